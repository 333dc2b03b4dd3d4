"""Planning a trip, and keeping it."""

from collections.abc import Sequence
from datetime import date
from itertools import groupby
from typing import TYPE_CHECKING

from tracker.analysis.forecasting.daily_use import UsualUse, unrecorded_use, usual_use_of
from tracker.analysis.forecasting.meters import Ledgers, ledgers_of
from tracker.analysis.forecasting.planned import trip_days
from tracker.analysis.trips.costs import Backdrop
from tracker.analysis.trips.outlook import TripOutlook, outlook_of
from tracker.importers.cells.places import place_of
from tracker.model.contracts import Line
from tracker.model.notes import refusal
from tracker.model.sources import Cover, Coverage
from tracker.model.times import DAY, LATEST, Days
from tracker.model.trips import LONGEST_TRIP, Trip
from tracker.model.usage import Record
from tracker.rating.options import check_contract
from tracker.rating.results import RatedPeriod
from tracker.services.fair_use import first_day_needed, four_month_test, presence_of, stated_trips
from tracker.services.rating import Plan, plan_of, rate_line
from tracker.services.records import usage_of
from tracker.services.situations import situation_of
from tracker.services.tariffs import library_of
from tracker.services.workspace import Workspace

if TYPE_CHECKING:
    from tracker.store.history import History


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
        return usual_use_of(_ledgers(history, line, workspace.today, workspace.today))


def _ledgers(history: "History", line: Line, today: date, day: date) -> Ledgers:
    return ledgers_of(situation_of(history, line, today, day))


def plan_on_contract(plan: Plan, trip: Trip) -> TripOutlook:
    """With no history: the trip is all the use of its periods, and comes after time at home."""
    check_contract(plan.contract, plan.tariff)
    notice = _earliest_notice(plan, plan.contract.start, checked(trip), [], [], trip.days.first)
    return outlook_of(trip, [Backdrop(plan.contract, plan.tariff, plan.law)], notice)


def plan_on_line(
    workspace: Workspace, line: Line, trip: Trip, trip_id: int | None = None
) -> TripOutlook:
    """Among the line's known use, its other trips and its usual use on all other days."""
    today = workspace.today
    with workspace.open() as history:
        others = stated_trips(history, line, but=trip_id)
        rating = rate_line(history, line, checked(trip).days)
        ledgers = _ledgers(history, line, today, min(today, trip.days.last))
        notice = _notice_on_line(history, line, trip, others, today)
    backdrops = [
        _backdrop(plan, [period for _plan, period in group], ledgers, others, trip)
        for plan, group in groupby(rating.periods, lambda each: each[0])
    ]
    return outlook_of(trip, backdrops, notice)


def _backdrop(
    plan: Plan, periods: Sequence[RatedPeriod], ledgers: Ledgers, others: Sequence[Trip], trip: Trip
) -> Backdrop:
    days = Days(periods[0].days.first, periods[-1].days.last)
    elsewhere = {day: each for day, each in trip_days(others, days).items() if day not in trip.days}
    records = [charge.record for period in periods for charge in period.charges]
    records += unrecorded_use(ledgers, days, elsewhere)
    known = Coverage(Cover(service, days) for service in usual_use_of(ledgers).own)
    return Backdrop(plan.contract, plan.tariff, plan.law, records, known, periods[0].opening)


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
