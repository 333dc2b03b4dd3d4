"""The commands that look for a cheaper tariff and for the way out of a contract."""

import re
from argparse import ArgumentTypeError, Namespace

from msgspec.structs import asdict

from tracker.analysis.comparing.compare import Candidate
from tracker.analysis.leaving.switching import Switch
from tracker.analysis.leaving.way_out import WayOut
from tracker.cli.arguments import Answer, Commands, add_contract, contract_of, iso_date
from tracker.cli.commands.files import add_files, files_of, problems_json
from tracker.cli.tables import table
from tracker.services.comparing import Advice, WhatIf, advise, contest_of_files
from tracker.services.leaving import way_out_of
from tracker.services.rating import plan_of
from tracker.services.tariffs import open_library
from tracker.services.workspace import Workspace
from tracker.wording import comparing, formats, leaving
from tracker.wording.messages import _
from tracker.wording.problems import describe_problem
from tracker.wording.tariff_names import tariff_caveats, tariff_name


def register(commands: Commands) -> None:
    parser = commands.add("compare", _("price the usage in files on other tariffs"), _compare)
    add_files(parser)
    add_contract(parser)
    add = parser.add_argument
    add(
        "--with",
        dest="others",
        action="append",
        default=[],
        metavar=_("ID_OR_FILE"),
        help=_("compare with just this tariff; may be repeated"),
    )
    add(
        "--usage",
        type=_percent,
        default=100,
        metavar=_("PERCENT"),
        help=_("more or less usage: 150 is half as much again"),
    )
    add("--accept-throttling", action="store_true", help=_("let a tariff fit that throttles more"))

    parser = commands.add("exit", _("show when and at what price a contract can be left"), _exit)
    add_contract(parser)
    parser.add_argument(
        "--notice-on",
        type=iso_date,
        metavar=_("DATE"),
        help=_("the day on which notice reaches the provider; by default today"),
    )


def _percent(text: str) -> int:
    if not re.fullmatch(r"([1-9][0-9]{0,2}|1000) ?%?", text):
        raise ArgumentTypeError(_("“{text}” is not a whole number from 1 to 1000", text=text))
    return int(text.rstrip(" %"))


def _compare(options: Namespace, workspace: Workspace) -> Answer:
    library = open_library(workspace)
    plan = plan_of(library, contract_of(options))
    files = files_of(options, workspace, plan.tariff.country)
    contest = contest_of_files(files.records, plan, library, workspace.today, options.others)
    advice = advise(contest, WhatIf(options.usage, options.accept_throttling))
    found = advice.comparison

    def data() -> object:
        return {
            "start": found.basis.days.first,
            "end": found.basis.days.last,
            "needs": asdict(found.needs),
            "pays_below": f"{found.pays_below:f}",
            "tariffs": [_candidate_json(each, found.best) for each in found.tariffs],
            "options": [_candidate_json(each, found.best) for each in found.options],
            "switch": advice.switch and _switch_json(advice.switch),
            "problems": problems_json(files.problems),
            "notes": problems_json(files.notes),
        }

    remarks = files.notes + files.problems
    return Answer(data, lambda: "\n".join([_advice_text(advice), *map(describe_problem, remarks)]))


def _candidate_json(candidate: Candidate, best: Candidate | None) -> dict[str, object]:
    replay = candidate.replay
    return {
        "id": replay.tariff.id,
        **(asdict(candidate.change) if candidate.change else {"own": candidate.own}),
        "total": f"{replay.total:f}",
        "per_month": f"{replay.per_month:f}",
        "per_year": f"{replay.per_year:f}",
        "one_off": f"{replay.one_off_total:f}",
        "blocked": replay.blocked,
        "unpriced": replay.unpriced,
        "throttled_kb": replay.throttled_kb,
        "fits": candidate.fits,
        "recommended": candidate is best,
        "made_up": replay.tariff.made_up,
        "list_date": replay.tariff.list_date,
    }


def _switch_json(switch: Switch) -> dict[str, object]:
    return {
        "id": switch.tariff.id,
        "leave_on": switch.last_day,
        "upfront": f"{switch.upfront:f}",
        "pays_from": switch.pays_from,
    }


def _advice_text(advice: Advice) -> str:
    found = advice.comparison
    answer = [
        comparing.needs_answer(found),
        *comparing.needs_remarks(found),
        comparing.verdict(found),
        *comparing.verdict_remarks(found),
    ]
    if advice.switch:
        answer += [leaving.switch_answer(advice.switch), *leaving.switch_details(advice.switch)]
    header = [_("Tariff"), _("Per month"), _("Per year"), _("One-off"), _("Your usage")]
    rows = (
        [
            comparing.dated_name(each),
            *map(
                formats.money,
                (each.replay.per_month, each.replay.per_year, each.replay.one_off_total),
            ),
            comparing.fit(each),
        ]
        for each in found.ranked
    )
    details = [
        f"{comparing.candidate_name(each)}: {' '.join(said)}"
        for each in found.ranked
        if (said := comparing.candidate_details(each))
    ]
    blocks = (
        answer,
        [table(header, rows, (1, 2, 3))],
        details,
        comparing.basis_remarks(found.basis),
    )
    return "\n\n".join("\n".join(block) for block in blocks if block)


def _exit(options: Namespace, workspace: Workspace) -> Answer:
    way = way_out_of(workspace, contract_of(options), options.notice_on or workspace.today)

    def data() -> object:
        items = way.early.items if way.early else ()
        return {
            "ends_on": way.ends_on,
            "notice_by": way.notice.notice_by if way.ends_on == way.notice.ends_on else None,
            "early_exit_cost": way.early and f"{way.early.cost:f}",
            "early_exit_items": [
                {"kind": each.kind, "amount": f"{each.amount:.2f}"} for each in items
            ],
            "law": way.notice.law or None,
        }

    return Answer(data, lambda: _exit_text(way))


def _exit_text(way: WayOut) -> str:
    rows = leaving.early_rows(way.early) if way.early else []
    blocks = (
        [tariff_name(way.tariff), *tariff_caveats(way.tariff)],
        [leaving.notice_answer(way), *leaving.notice_remarks(way)],
        [leaving.early_answer(way), *(f"  {name}: {amount}" for name, amount in rows)],
    )
    return "\n\n".join(filter(None, map("\n".join, blocks)))
