"""The commands that check bills."""

from argparse import Namespace
from collections.abc import Iterable, Sequence
from decimal import Decimal

from tracker.analysis.audit.causes import GROUP_OF
from tracker.analysis.audit.results import Audit, Bill, Check, Finding, Unordered, refund
from tracker.cli.arguments import Answer, Commands, add_contract, add_line, contract_of, iso_date
from tracker.cli.commands.files import add_files, files_of, problems_json
from tracker.cli.tables import table
from tracker.services.auditing import audit_files
from tracker.services.bills import bills_of
from tracker.services.lines import find_line
from tracker.services.rating import plan_of
from tracker.services.tariffs import open_library
from tracker.services.workspace import Workspace
from tracker.wording import audits, checks, formats
from tracker.wording.messages import _
from tracker.wording.problems import describe_problem
from tracker.wording.spending import state
from tracker.wording.tariff_names import tariff_caveats


def register(commands: Commands) -> None:
    audit = commands.add("audit", _("check bills against a tariff, and store nothing"), _audit)
    add_files(audit)
    add_contract(audit)
    audit.add_argument(
        "--received", type=iso_date, metavar=_("DATE"), help=_("the day on which the bill arrived")
    )
    add_line(commands.add("bills", _("list a line's periods, and check all its bills"), _bills))


def _audit(options: Namespace, workspace: Workspace) -> Answer:
    plan = plan_of(open_library(workspace), contract_of(options))
    files = files_of(options, workspace, plan.tariff.country)
    audit = audit_files(files, plan, workspace.today, options.received, options.complete != "no")

    def data() -> object:
        remarks = {"problems": problems_json(files.problems), "notes": problems_json(files.notes)}
        return _audit_json(audit) | remarks

    def text() -> str:
        notes = map(describe_problem, files.notes + files.problems)
        return _audit_text(audit, [*tariff_caveats(plan.tariff), *notes])

    return Answer(data, text)


def _bills(options: Namespace, workspace: Workspace) -> Answer:
    bills = bills_of(workspace, find_line(workspace, options.line))

    def data() -> object:
        periods = [
            {
                "start": each.days.first,
                "end": each.days.last,
                "total": _money(each.period.total),
                "shares": {purpose: _money(share) for purpose, share in each.shares.items()},
                "complete": each.complete,
                "unpriced": each.period.unpriced,
            }
            for each in bills.periods
        ]
        return {"periods": periods, **_audit_json(bills.audit)}

    def text() -> str:
        header = [_("Period"), _("Computed"), _("Check"), _("Remark")]
        rows = [
            [
                formats.days(each.days),
                formats.money(each.period.total),
                audits.bill_verdict(bills.bill_of(each.days)),
                state(each),
            ]
            for each in bills.periods
        ]
        listing = [table(header, rows, (1,))] if rows else []
        return "\n\n".join([*listing, _audit_text(bills.audit)])

    return Answer(data, text)


def _money(amount: Decimal | None) -> str | None:
    if amount is None:
        return None
    return f"{amount:f}" if amount % 1 else f"{amount:.2f}"


def _audit_json(audit: Audit) -> dict[str, object]:
    doubtful = ((check, bill) for bill in audit.bills for check in bill.having("doubtful"))
    return {
        "findings": [_finding_json(finding) for finding in audit.findings],
        "overcharged": _money(audit.overcharged),
        "net": audit.net,
        "overcharged_gross": _money(refund(finding.check for finding in audit.findings)),
        "doubtful": [_check_json(check, bill) for check, bill in doubtful],
        "did_you_order": [_unordered_json(item) for item in audit.unordered],
        "checked": audit.count("agrees", "lower", "finding"),
        "unpriced": audit.count("unpriced"),
        "summary": audits.headline(audit),
        "remarks": audits.remarks(audit),
    }


def _check_json(check: Check, bill: Bill) -> dict[str, object]:
    record = check.charge.record if check.charge else None
    return {
        "file": record.file if record else None,
        "line": record.line if record else None,
        "what": checks.subject(check),
        "billed": _money(check.billed),
        "expected": _money(check.expected),
        "net": check.net,
        "why": checks.why(check, bill.tariff),
    }


def _finding_json(finding: Finding) -> dict[str, object]:
    cause, deadline = finding.check.cause, finding.bill.deadline
    return _check_json(finding.check, finding.bill) | {
        "cause": GROUP_OF[cause.kind] if cause else None,
        "deadline": deadline.last_day,
        "deadline_estimated": deadline.estimated,
        "past_deadline": finding.late,
    }


def _unordered_json(item: Unordered) -> dict[str, object]:
    days = {"first": item.days.first, "last": item.days.last}
    what = {"kind": item.kind, "name": item.name, "count": item.count}
    return {**what, **days, "amount": _money(item.amount)}


def _audit_text(audit: Audit, more: Sequence[str] = ()) -> str:
    blocks = [
        [audits.headline(audit)],
        _section(_("You can still object to these:"), map(_finding_text, audit.open)),
        _section(_("Past the deadline:"), map(_finding_text, audit.late)),
        _section(_("Did you order this?"), map(_unordered_text, audit.unordered)),
        [*audits.remarks(audit), *more],
    ]
    return "\n\n".join("\n".join(block) for block in blocks if block)


def _section(title: str, entries: Iterable[str]) -> list[str]:
    lines = [f"  {line}" for entry in entries for line in entry.split("\n")]
    return [title, *lines] if lines else []


def _finding_text(finding: Finding) -> str:
    check = finding.check
    where = formats.days(finding.bill.days)
    if check.charge:
        record = check.charge.record
        place = {"file": record.file, "line": record.line, "cause": checks.when(check)}
        where = _("{file}, line {line}: {cause}", **place) if record.line else checks.when(check)
    amounts = _(
        "Billed {billed}, computed {expected}. Deadline: {day}",
        billed=checks.amount(check, check.billed),
        expected=checks.amount(check, check.expected),
        day=checks.deadline_day(finding.bill.deadline),
    )
    why = checks.why(check, finding.bill.tariff)
    return f"{where}, {checks.subject(check)}\n  {amounts}\n  {why}"


def _unordered_text(item: Unordered) -> str:
    name, kind = audits.unordered_name(item), audits.unordered_kind(item)
    return f"{item.count} × {name} ({kind}): {audits.unordered_amount(item)}"
