"""The command that prices files."""

from argparse import Namespace

from msgspec import Struct

from tracker.cli.arguments import Answer, Commands, add_contract, contract_of
from tracker.cli.commands.files import add_files, files_of, problems_json
from tracker.cli.tables import table
from tracker.rating.results import Charge, RatedPeriod
from tracker.services.rating import plan_of
from tracker.services.tariffs import open_library
from tracker.services.workspace import Workspace
from tracker.tariffs.schema import Tariff
from tracker.wording import formats
from tracker.wording.charges import explain, explain_all
from tracker.wording.import_rows import row_cells
from tracker.wording.messages import _
from tracker.wording.periods import caveats, describe_strays, events, fee_name
from tracker.wording.problems import describe_problem
from tracker.wording.tariff_names import tariff_caveats, tariff_name


def register(commands: Commands) -> None:
    parser = commands.add("rate", _("price the usage in files, and store nothing"), _rate)
    add_files(parser)
    add_contract(parser)


def period_json(period: RatedPeriod) -> dict[str, object]:
    return {
        "start": period.days.first,
        "end": period.days.last,
        "total": f"{period.total:f}",
        "fees": [{"name": fee_name(fee), "amount": f"{fee.amount:f}"} for fee in period.fees],
        "has_data": period.has_data,
        "throttled_kb": period.throttled_kb,
        "blocked": period.blocked,
        "unpriced": period.unpriced,
        "auto_topups": period.auto_topups,
        "bonus_kb": period.bonus_kb,
        "eu_limit_kb": period.eu_limit_kb,
        "credit": f"{period.credit:f}" if period.credit_sure else None,
    }


class _RecordJson(Struct, gc=False):
    file: str
    line: int
    cost: str | None
    status: str
    upper_bound: bool
    why: str


def _records_json(charges: list[Charge], tariff: Tariff) -> list[_RecordJson]:
    return [
        _RecordJson(
            charge.record.file,
            charge.record.line,
            f"{charge.cost:.4f}" if charge.cost else None if charge.cost is None else "0.0000",
            charge.status,
            charge.upper_bound,
            why,
        )
        for charge, why in zip(charges, explain_all(charges, tariff), strict=True)
    ]


def _rate(options: Namespace, workspace: Workspace) -> Answer:
    plan = plan_of(open_library(workspace), contract_of(options))
    tariff = plan.tariff
    files = files_of(options, workspace, tariff.country)
    rating = plan.rate(files.records)

    def data() -> object:
        return {
            "periods": [period_json(period) for period in rating.periods],
            "records": _records_json(rating.charges, tariff),
            "problems": problems_json(files.problems),
            "notes": problems_json(files.notes),
        }

    def text() -> str:
        blocks = [_period_text(period, tariff) for period in rating.periods]
        remarks = [*tariff_caveats(tariff), *map(describe_problem, files.notes + files.problems)]
        if outside := sum(each.record.day not in plan.contract.days for each in rating.charges):
            remarks.append(describe_strays(outside))
        return "\n\n".join(filter(None, [tariff_name(tariff), *blocks, "\n".join(remarks)]))

    return Answer(data, text)


def _period_text(period: RatedPeriod, tariff: Tariff) -> str:
    """Included records are left out: they are most, and cost nothing."""
    rows = [[fee_name(fee), formats.money(fee.amount), ""] for fee in period.fees]
    for charge in period.charges:
        if charge.cost is None or charge.cost or charge.status == "blocked":
            cost = "?" if charge.cost is None else formats.price(charge.cost)
            what = "  ".join(filter(None, row_cells(charge.record)[:3]))
            rows.append([what, cost, explain(charge, tariff)])
    head = [formats.days(period.days), formats.money(period.total), ""]
    indented = ([f"  {what}", *rest] for what, *rest in rows)
    remarks = (f"  {remark}" for remark in (*events(period), *caveats(period)))
    return "\n".join([table(head, indented, (1,)), *remarks])
