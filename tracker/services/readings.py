"""Storing what the user reads off the phone or the provider's app."""

from collections.abc import Iterable
from datetime import date, datetime, time
from decimal import Decimal
from typing import TYPE_CHECKING

from msgspec import Struct
from msgspec.structs import replace

from tracker.analysis.forecasting.meters import allowance_of, booked_before
from tracker.model.contracts import Balance, Line
from tracker.model.notes import refusal
from tracker.model.readings import Meter, Reading
from tracker.model.times import ALWAYS, DAY, HOME_ZONE, Days, day_of, instant, month_end
from tracker.model.usage import GB
from tracker.services.rating import period_on, rate_line
from tracker.services.workspace import Workspace

if TYPE_CHECKING:
    from tracker.store.history import History

# Far above real use, a counter that has run for years included.
_MOST: dict[Meter, int] = {
    "data": 100_000 * GB,
    "eu-data": 100_000 * GB,
    "minutes": 1_000_000,
    "sms": 1_000_000,
}
_MOST_CREDIT = 100_000
_PAST_PERIODS = 6


class Typed(Struct, frozen=True):
    """Readings and stated credit, as one step that can be undone."""

    readings: tuple[Reading, ...] = ()
    credits: tuple[Balance, ...] = ()


def end_of(day: date) -> int:
    return instant(datetime.combine(day, time(23, 59)))


def now(workspace: Workspace) -> int:
    """A day that was given in place of the clock counts as complete."""
    fixed = workspace.fixed_today
    return end_of(fixed) if fixed else instant(datetime.now(HOME_ZONE))


def credit_on(day: date, amount: Decimal) -> Balance:
    return Balance(day, "credit", amount)


def typed_for(workspace: Workspace, line: Line) -> Typed:
    with workspace.open() as history:
        contracts = _as_stored(history, line).contracts
        readings = history.entries.find(Reading, line.id).values()
    credits = (each for c in contracts for each in c.balances if each.kind == "credit")
    return Typed(tuple(readings), tuple(credits))


def change_typed(
    workspace: Workspace, line: Line, add: Typed, remove: Typed | None = None
) -> Typed:
    """A figure takes the place of one for the same moment. Returns all that was taken away."""
    remove = remove or Typed()
    with workspace.open() as history, history.writing():
        line = _as_stored(history, line)
        for reading in add.readings:
            _check(history, line, reading, workspace.today)
        for credit in add.credits:
            _check_credit(history, line, credit, workspace.today)
        return Typed(
            _change_readings(history, line, add.readings, remove.readings),
            _change_credits(history, line, add.credits, remove.credits),
        )


def past_periods(workspace: Workspace, line: Line) -> list[Days]:
    """Those that totals can be typed for, the latest first. Before any contract they are months."""
    today = workspace.today
    with workspace.open() as history:
        rated = rate_line(history, line, Days(today - DAY * 31 * _PAST_PERIODS, today)).periods
    found = [period.days for _plan, period in reversed(rated) if period.days.last < today]
    start = line.contracts[0].start
    last = min(start, today.replace(day=1) if start > today else start) - DAY
    while len(found) < _PAST_PERIODS and (not found or found[-1].first == last + DAY):
        found.append(Days(last.replace(day=1), min(last, month_end(last))))
        last = last.replace(day=1) - DAY
    return found[:_PAST_PERIODS]


def _as_stored(history: "History", line: Line) -> Line:
    return next((each for each in history.lines.all() if each.id == line.id), line)


def _check_day(day: date, today: date) -> None:
    if day > today:
        raise refusal("reading-in-future", day=day, today=today)
    if day not in ALWAYS:
        raise refusal("reading-too-early")


def _check(history: "History", line: Line, reading: Reading, today: date) -> None:
    day = day_of(reading.at)
    _check_day(day, today)
    if not 0 <= reading.amount <= _MOST[reading.meter]:
        raise refusal("reading-out-of-range")
    if reading.shows == "left":
        plan, period = period_on(history, line, day)
        size = allowance_of(period, reading.meter) if day in period.days else None
        if size is None:
            raise refusal("reading-no-allowance")
        size += booked_before(reading, period, plan.tariff)
        if reading.amount > size:
            is_data = reading.meter in ("data", "eu-data")
            raise refusal("reading-more-data" if is_data else "reading-more-left", size=size)


def _check_credit(history: "History", line: Line, credit: Balance, today: date) -> None:
    _check_day(credit.day, today)
    if not 0 <= credit.amount <= _MOST_CREDIT:
        raise refusal("reading-out-of-range")
    plan, period = period_on(history, line, credit.day)
    if not plan.tariff.prepaid or credit.day not in period.days:
        raise refusal("reading-not-prepaid", day=credit.day)


def _change_readings(
    history: "History", line: Line, add: Iterable[Reading], remove: tuple[Reading, ...]
) -> tuple[Reading, ...]:
    moments = {(each.at, each.meter, each.shows == "counter") for each in add}
    gone = {
        entry_id: old
        for entry_id, old in history.entries.find(Reading, line.id).items()
        if old in remove or (old.at, old.meter, old.shows == "counter") in moments
    }
    for entry_id in gone:
        history.entries.remove(entry_id)
    for reading in add:
        history.entries.add(reading, line.id)
    return tuple(gone.values())


def _change_credits(
    history: "History", line: Line, add: tuple[Balance, ...], remove: tuple[Balance, ...]
) -> tuple[Balance, ...]:
    if not add and not remove:
        return ()
    days = {each.day for each in (*add, *remove)}
    stated = [each for contract in line.contracts for each in contract.balances]
    gone = tuple(each for each in stated if each.kind == "credit" and each.day in days)
    contracts = []
    for contract in line.contracts:
        kept = [each for each in contract.balances if each not in gone]
        kept += [each for each in add if each.day in contract.days]
        contracts.append(replace(contract, balances=tuple(sorted(kept, key=lambda b: b.day))))
    history.lines.set_contracts(line.id, contracts)
    return gone
