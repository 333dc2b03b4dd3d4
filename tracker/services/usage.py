"""A line's records with their charges, for looking through."""

from collections.abc import Sequence
from datetime import date
from decimal import Decimal
from itertools import takewhile

from msgspec import Struct

from tracker.model.contracts import Line
from tracker.model.money import ZERO
from tracker.model.sources import Coverage
from tracker.model.times import Days
from tracker.model.usage import Service
from tracker.rating.periods import periods
from tracker.rating.results import Charge, Status
from tracker.services.rating import plans_of, rate_line
from tracker.services.workspace import Workspace
from tracker.tariffs.schema import Tariff
from tracker.wording.entered import item_name
from tracker.wording.import_rows import place_name


class Row(Struct, frozen=True, gc=False):
    charge: Charge
    tariff: Tariff


class Listing(Struct, frozen=True):
    days: Days
    rows: list[Row]  # the newest first
    coverage: Coverage


class Sieve(Struct, frozen=True):
    service: Service | None = None
    status: Status | None = None
    abroad: bool | None = None
    words: str = ""


class Totals(Struct):
    count: int = 0
    kb: Decimal = ZERO
    seconds: int = 0  # of outgoing calls
    sms: int = 0
    cost: Decimal = ZERO
    unpriced: int = 0


class Spans(Struct, frozen=True):
    whole: Days
    periods: list[Days]  # the newest first


def spans_of(workspace: Workspace, line: Line) -> Spans | None:
    """None if the line has no records."""
    with workspace.open() as history:
        if not (whole := history.imports.extent(line.id)):
            return None
        plans = plans_of(history, line)
        if any(plan.tariff.renews_from_credit for plan in plans):  # bookings move its periods
            found = [period.days for _plan, period in rate_line(history, line).periods]
        else:
            found = [
                period.days
                for plan in plans
                for period in takewhile(
                    lambda period: period.days.first <= whole.last,
                    periods(plan.contract, plan.tariff),
                )
            ]
    return Spans(whole, [days for days in reversed(found) if days & whole])


def first_day_before_contracts(workspace: Workspace, line: Line) -> date | None:
    """The day of the line's first record, if no contract had begun by then."""
    with workspace.open() as history:
        whole = history.imports.extent(line.id)
    return whole.first if whole and whole.first < line.contracts[0].start else None


def listing_of(workspace: Workspace, line: Line, days: Days) -> Listing:
    with workspace.open() as history:
        rated, nearest = rate_line(history, line, days), plans_of(history, line)[0].tariff
    rows = [
        Row(charge, plan.tariff)
        for plan, period in rated.periods
        for charge in period.charges
        if charge.record.day in days
    ]
    if rated.strays:
        rows += [Row(charge, nearest) for charge in rated.strays]
        rows.sort(key=lambda row: row.charge.record.at)
    return Listing(days, rows[::-1], rated.coverage)


def sift(rows: Sequence[Row], sieve: Sieve) -> tuple[Sequence[Row], Totals]:
    if sieve != Sieve():
        words = sieve.words.strip().casefold()
        rows = [row for row in rows if _fits(row, sieve) and (not words or _mentions(row, words))]
    return rows, _totals(rows)


def _fits(row: Row, sieve: Sieve) -> bool:
    charge, record = row.charge, row.charge.record
    # Throttled or blocked use can have cost something too.
    has_status = bool(charge.cost) if sieve.status == "charged" else sieve.status == charge.status
    return (
        sieve.service in (None, record.service)
        and (sieve.status is None or has_status)
        and sieve.abroad in (None, record.country not in (None, "", row.tariff.country))
    )


def _mentions(row: Row, words: str) -> bool:
    record = row.charge.record
    if words.replace(" ", "") in record.number.replace(" ", ""):
        return True
    item = item_name(record, row.tariff) if record.item else ""
    return words in f"{item}\n{place_name(record.country)}".casefold()


def _totals(rows: Sequence[Row]) -> Totals:
    totals = Totals(len(rows))
    for row in rows:
        cost, record = row.charge.cost, row.charge.record
        if cost is None:
            totals.unpriced += 1
        elif cost:
            totals.cost += cost
        if record.service == "data":
            totals.kb += record.kb or 0
        elif record.direction == "out" and record.service == "call":
            totals.seconds += record.seconds or 0
        elif record.direction == "out" and record.service == "sms":
            totals.sms += record.count
    return totals
