"""Planning a trip, and keeping it."""

from collections.abc import Iterator, Sequence
from datetime import date, timedelta
from decimal import Decimal
from itertools import groupby
from typing import TYPE_CHECKING

from msgspec import Struct

from tracker.analysis.daily_use import EXAMPLE_DAY, mean_per_day, rounded_use
from tracker.analysis.planned import day_records, trip_days
from tracker.analysis.trip_costs import Backdrop
from tracker.analysis.trip_outlook import TripOutlook, outlook_of
from tracker.importers.cells.places import country_codes, place_of
from tracker.model.contracts import Line
from tracker.model.money import ZERO
from tracker.model.notes import refusal
from tracker.model.sources import Cover, Coverage
from tracker.model.times import DAY, EARLIEST, LATEST, Days
from tracker.model.trips import LONGEST_TRIP, DailyUse, Trip
from tracker.model.usage import VESSELS, Record, Service
from tracker.rating.options import check_contract
from tracker.rating.results import RatedPeriod
from tracker.services.fair_use import first_day_needed, four_month_test, presence_of, stated_trips
from tracker.services.rating import Plan, plan_of, rate_line
from tracker.services.records import coverage_of, usage_of
from tracker.services.tariffs import library_of
from tracker.services.workspace import Workspace

if TYPE_CHECKING:
    from tracker.store.history import History

_SERVICES: tuple[Service, ...] = ("data", "call", "sms")
_USUAL_DAYS = timedelta(89)


class UsualUse(Struct, frozen=True):
    """`own` has the services that the history knows. The others are only an example."""

    use: DailyUse = EXAMPLE_DAY
    own: tuple[Service, ...] = ()


def destinations() -> list[str]:
    return [*sorted(country_codes()), *VESSELS]


def destination(name: str) -> str:
    if not (code := place_of(name)):
        raise refusal("trip-no-country", name=name)
    return code


def checked(trip: Trip) -> Trip:
    if not trip.days:
        raise refusal("trip-ends-first")
    if len(trip.days) > LONGEST_TRIP:
        raise refusal("trip-too-long", most=LONGEST_TRIP)
    if trip.days.last > LATEST:
        raise refusal("trip-too-late", day=LATEST)
    return trip


def saved_trips(workspace: Workspace, line: Line) -> dict[int, Trip]:
    with workspace.open() as history:
        return history.entries.find(Trip, line.id)


def save_trip(workspace: Workspace, line: Line, trip: Trip, trip_id: int | None = None) -> int:
    """With the id of a saved trip, it takes that one's place."""
    with workspace.open() as history, history.writing():
        if trip_id is None or trip_id not in history.entries.find(Trip, line.id):
            return history.entries.add(checked(trip), line.id)
        history.entries.replace(trip_id, checked(trip))
        return trip_id


def remove_trip(workspace: Workspace, trip_id: int) -> None:
    with workspace.open() as history, history.writing():
        history.entries.remove(trip_id)


def usual_use(workspace: Workspace, line: Line) -> UsualUse:
    with workspace.open() as history:
        return _usual_use(history, line, workspace.today)


def _usual_use(history: "History", line: Line, today: date) -> UsualUse:
    coverage = coverage_of(history, line.id)
    known: dict[Service, Decimal] = {}
    records: dict[Days, list[Record]] = {}
    for service in _SERVICES:
        if last := coverage.last_known(service, Days(EARLIEST, today)):
            if (days := Days(last - _USUAL_DAYS, last)) not in records:
                records[days] = usage_of(history, line.id, days).records
            known[service] = mean_per_day(records[days], coverage, service, days)
    example = (EXAMPLE_DAY.kb, EXAMPLE_DAY.minutes, EXAMPLE_DAY.sms)
    return UsualUse(rounded_use(*map(known.get, _SERVICES, example)), tuple(known))


def plan_on_contract(plan: Plan, trip: Trip) -> TripOutlook:
    """With no history: the trip is all the use of its periods, and comes after time at home."""
    check_contract(plan.contract, plan.tariff)
    notice = _earliest_notice(plan, plan.contract.start, checked(trip), [], [], trip.days.first)
    return outlook_of(trip, [Backdrop(plan.contract, plan.tariff, plan.law)], notice)


def plan_on_line(
    workspace: Workspace, line: Line, trip: Trip, trip_id: int | None = None
) -> TripOutlook:
    """Among the line's known use, its other trips and its usual use on all other days."""
    with workspace.open() as history:
        others = stated_trips(history, line, but=trip_id)
        usual = _usual_use(history, line, workspace.today)
        rating = rate_line(history, line, checked(trip).days)
        backdrops = [
            _backdrop(
                plan, [period for _plan, period in group], rating.coverage, usual, others, trip
            )
            for plan, group in groupby(rating.periods, lambda each: each[0])
        ]
        notice = _notice_on_line(history, line, trip, others, workspace.today)
    return outlook_of(trip, backdrops, notice)


def _backdrop(
    plan: Plan,
    periods: Sequence[RatedPeriod],
    coverage: Coverage,
    usual: UsualUse,
    others: Sequence[Trip],
    trip: Trip,
) -> Backdrop:
    days = Days(periods[0].days.first, periods[-1].days.last)
    elsewhere = {day: each for day, each in trip_days(others, days).items() if day not in trip.days}
    records = [charge.record for period in periods for charge in period.charges]
    for service in _SERVICES:
        unknown = (day for gap in coverage.gaps(service, days) for day in gap)
        expected = _expected(unknown, elsewhere, usual)
        records += [record for record in expected if record.service == service]
    known = Coverage([*coverage.covers, *(Cover(service, days) for service in usual.own)])
    return Backdrop(plan.contract, plan.tariff, plan.law, records, known, periods[0].opening)


def _expected(days: Iterator[date], trips: dict[date, Trip], usual: UsualUse) -> Iterator[Record]:
    amounts = (usual.use.kb, usual.use.minutes, usual.use.sms)
    pairs = zip(_SERVICES, amounts, strict=True)
    own = DailyUse(*(amount if service in usual.own else ZERO for service, amount in pairs))
    for day in days:
        trip = trips.get(day)
        use = trip.use if trip and trip.use != DailyUse() else own
        yield from day_records(day, trip.country if trip else "", use, since=EARLIEST)


def _notice_on_line(
    history: "History", line: Line, trip: Trip, others: Sequence[Trip], today: date
) -> date | None:
    plan = plan_of(library_of(history), line.contract_near(trip.days.first))
    start, known_to = line.contracts[0].start, min(today, trip.days.first - DAY)
    before = Days(first_day_needed(plan, trip.days.first), known_to)
    records = usage_of(history, line.id, before).records if before else []
    return _earliest_notice(plan, start, trip, others, records, known_to)


def _earliest_notice(
    plan: Plan,
    line_start: date,
    trip: Trip,
    others: Sequence[Trip],
    records: Sequence[Record],
    known_to: date,
) -> date | None:
    first, last = trip.days.first, trip.days.last
    test = four_month_test(plan, line_start, first) or four_month_test(plan, line_start, last)
    if not test:
        return None
    span = Days(first_day_needed(plan, first), last)
    calendar = presence_of(plan, records, [*others, trip], known_to, span)
    return test.first_failure(calendar, (day for day in trip.days if calendar[day].abroad))
