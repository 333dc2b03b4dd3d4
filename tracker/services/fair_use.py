"""A line's four-month test, and the provider's notice."""

from collections.abc import Sequence
from datetime import date, timedelta
from decimal import Decimal
from typing import TYPE_CHECKING

from msgspec import Struct
from msgspec.structs import replace

from tracker.analysis.alerts.fair_use import WARN_DAYS, Stakes, fair_use_alert, needs_warning
from tracker.analysis.forecasting.daily_use import rounded_use
from tracker.analysis.trips.costs import Backdrop, legs_of, surcharge_option, surcharged
from tracker.analysis.trips.fair_use import FourMonthTest, Monitor
from tracker.analysis.trips.presence import Area, Calendar, calendar_of, usual_day
from tracker.model.alerts import Alert
from tracker.model.amendments import Stay
from tracker.model.contracts import Line
from tracker.model.notes import refusal
from tracker.model.times import DAY, Days, add_months, month_end
from tracker.model.trips import DailyUse, FairUseNotice, Trip
from tracker.model.usage import Record
from tracker.rating.matching import Use
from tracker.rating.rulebook import Rulebook
from tracker.rating.rulebooks import Rulebooks
from tracker.rating.timeline import between
from tracker.services.rating import Plan, plan_of
from tracker.services.records import usage_of
from tracker.services.tariffs import library_of
from tracker.services.workspace import Workspace

if TYPE_CHECKING:
    from tracker.store.history import History

_MARGIN_MONTHS = 2  # a day without a record takes after the last day with one
_PLANS_AHEAD = timedelta(366)


class FairUseStatus(Struct, frozen=True):
    monitor: Monitor
    alert: Alert | None


def fair_use_alerts(
    history: "History", line: Line, today: date, loaded: Sequence[Record] | None = None
) -> list[Alert]:
    """`loaded` are the records of at least the last half year, where the caller has them."""
    status = _status(history, line, today, loaded, only_to_warn=True)
    return [status.alert] if status and status.alert else []


def fair_use_status(workspace: Workspace, line: Line) -> FairUseStatus | None:
    """None where there is no test: without a contract, without roaming, or outside the law."""
    with workspace.open() as history:
        return _status(history, line, workspace.today, None, only_to_warn=False)


def _status(
    history: "History", line: Line, today: date, loaded: Sequence[Record] | None, only_to_warn: bool
) -> FairUseStatus | None:
    plan = plan_of(library_of(history), line.contract_near(today))
    test = four_month_test(plan, line.contracts[0].start, today)
    if not test or today > plan.contract.days.last:
        return None
    trips, warned_on = stated_trips(history, line), _warned_on(history, line, today)
    near = (trip.days.last for trip in trips if trip.days.first <= today + _PLANS_AHEAD)
    last = max([test.horizon(today), *near])
    span = Days(first_day_needed(plan, today), last)
    past = Days(span.first, today)
    records = usage_of(history, line.id, past).records if loaded is None else between(loaded, past)
    calendar = presence_of(plan, records, trips, today, span)
    soon = Days(today, today + timedelta(WARN_DAYS))
    if only_to_warn and not warned_on and not test.first_failure(calendar, soon):
        return None
    monitor = test.monitor(calendar, today, warned_on)
    if not needs_warning(monitor):
        return FairUseStatus(monitor, None)
    return FairUseStatus(monitor, fair_use_alert(monitor, _stakes(plan, calendar, today)))


def four_month_test(plan: Plan, line_start: date, day: date) -> FourMonthTest | None:
    book = _book(plan, day)
    if not book.law.fair_use:
        return None
    uses = (Use(service, "out", _somewhere(book), None) for service in ("data", "call"))
    terms = [book.terms(use)[0] for use in uses]
    roams = any(each.use or each.then != "block" for each in terms)
    return FourMonthTest(book.law.fair_use, line_start) if roams else None


def first_day_needed(plan: Plan, day: date) -> date:
    months = max(rule.months for rule in plan.law.fair_use)
    return add_months(day, -months - _MARGIN_MONTHS)


def presence_of(
    plan: Plan, records: Sequence[Record], trips: Sequence[Trip], today: date, span: Days
) -> Calendar:
    return calendar_of(records, trips, Area(plan.law, plan.tariff.country), today, span)


def stated_trips(history: "History", line: Line, but: int | None = None) -> list[Trip]:
    """The saved trips, and the past stays that the user has marked."""
    stays = history.entries.find(Stay, line.id).values()
    trips = [trip for key, trip in history.entries.find(Trip, line.id).items() if key != but]
    return [*(Trip(stay.country, stay.days, DailyUse()) for stay in stays), *trips]


def set_notice(workspace: Workspace, line: Line, day: date | None) -> None:
    """The day on which the provider warned, or None to take it back."""
    if day and day > workspace.today:
        raise refusal("notice-in-future", day=day)
    with workspace.open() as history, history.writing():
        history.entries.clear(FairUseNotice, line.id)
        if day:
            history.entries.add(FairUseNotice(day), line.id)


def _warned_on(history: "History", line: Line, today: date) -> date | None:
    notices = history.entries.find(FairUseNotice, line.id).values()
    return max((notice.day for notice in notices if notice.day <= today), default=None)


def _book(plan: Plan, day: date) -> Rulebook:
    return Rulebooks(plan.contract, plan.tariff, plan.law).on(day)


def _somewhere(book: Rulebook) -> str:
    return min(book.law.area - {book.tariff.country})


def _stakes(plan: Plan, calendar: Calendar, today: date) -> Stakes:
    if not surcharge_option(plan.tariff):
        return Stakes(surcharges=False)
    book = _book(plan, today)
    planned = [each for day, each in calendar.items() if day > today and each.abroad]
    typical = planned[0] if planned else usual_day(calendar, abroad=True)
    month = Days(month_end(today) + DAY, month_end(month_end(today) + DAY))
    trip = Trip(_somewhere(book), month, rounded_use(*typical.used_abroad))
    return Stakes(True, _surcharges(plan, trip), book.fair_use)


def _surcharges(plan: Plan, trip: Trip) -> Decimal | None:
    """What they would add to a trip, even one that the contract's dates do not reach."""
    contract = replace(plan.contract, start=min(plan.contract.start, trip.days.first), end=None)
    backdrop = Backdrop(contract, plan.tariff, plan.law)
    without, charged = (legs_of(trip, [surcharged(backdrop, d)]) for d in (None, trip.days.first))
    if any(leg.count("unpriced") for leg in charged):
        return None
    return sum(
        (a.extra_cost - b.extra_cost for a, b in zip(charged, without, strict=True)), Decimal()
    )
