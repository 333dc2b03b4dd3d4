"""A period as it stands and as it is expected to end, each priced by the rating engine."""

from bisect import bisect_left
from collections.abc import Callable, Sequence
from datetime import date, timedelta
from decimal import Decimal
from functools import cache
from typing import Literal

from msgspec import Struct
from msgspec.structs import replace

from tracker.analysis.forecasting.estimates import Estimate, Estimator
from tracker.analysis.forecasting.habits import Habits
from tracker.analysis.forecasting.ledger import Ledger
from tracker.analysis.forecasting.meters import STREAMS, Ledgers, Stream, ledgers_of
from tracker.analysis.forecasting.projection import HIGH, LOW, MIDDLE
from tracker.analysis.forecasting.situation import Situation
from tracker.analysis.forecasting.whereabouts import Visit, whereabouts
from tracker.model.sources import Cover, Coverage
from tracker.model.times import DAY, Days
from tracker.rating.account import Opening
from tracker.rating.results import RatedPeriod
from tracker.rating.timeline import between

_LOOK_PAST_THE_END = timedelta(14)  # for a trip or an empty account early in the next period
_LONGEST_FOLLOWED = timedelta(62)
_CHANCE_STEPS = 20


class Range(Struct, frozen=True):
    """At the period's end. Four times in five it lies between `low` and `high`."""

    low: float
    expected: float
    high: float


class Basis(Struct, frozen=True):
    """What the forecast of data, or else of calls, rests on."""

    kind: Literal["nothing", "credit", "pace", "history", "history-only"]
    days_before: int = 0
    stay: Visit | None = None  # with the days that it is taken to last
    commutes: bool = False
    by_credit: bool = False  # its fall stands in for use that is not known


class Forecast(Struct, frozen=True):
    """For a period that is not the current one, all four ratings are the same."""

    so_far: RatedPeriod  # records and readings
    low: RatedPeriod
    expected: RatedPeriod
    high: RatedPeriod
    later: list[RatedPeriod]  # what follows `expected`, with use up to `horizon` only
    horizon: date
    usual: Decimal  # what the period costs if nothing is used
    chance: float  # that the bill will still rise
    amounts: dict[Stream, Range]  # of the streams about which anything is known
    ledgers: Ledgers
    basis: Basis

    @property
    def total_range(self) -> tuple[Decimal, Decimal]:
        """More use can give a lower total, by making a record unpriced."""
        totals = [period.total for period in (self.low, self.expected, self.high)]
        return min(totals), max(totals)


def forecast(situation: Situation) -> Forecast:
    days, ledgers = situation.days, ledgers_of(situation)
    where = whereabouts(situation.records, situation.tariff.country, situation.today)
    estimator, habits = Estimator(situation, ledgers, where), Habits(situation, where)
    opening = _opening(situation, ledgers["data"], estimator, habits)
    read = estimator.read(days)
    ahead = estimator.expected(days) if situation.current else []
    known = [*between(situation.records, days), *habits.records(read)]
    so_far = situation.rate(known, days, opening)[0]

    @cache
    def rated_at(quantile: float) -> RatedPeriod:
        more = habits.records(each.at(quantile) for each in ahead)
        return situation.rate([*known, *more], days, opening)[0] if more else so_far

    horizon = _horizon(situation)
    later: list[RatedPeriod] = []
    if situation.current and (after := Days(days.last + DAY, horizon) & situation.contract.days):
        records = [*known, *habits.records(ahead), *habits.records(estimator.expected(after))]
        later = situation.rate(records, Days(days.first, after.last), opening)[1:]
    return Forecast(
        so_far=so_far,
        low=rated_at(LOW),
        expected=rated_at(MIDDLE),
        high=rated_at(HIGH),
        later=later,
        horizon=horizon,
        usual=situation.rate([], days, opening)[0].total,
        chance=_chance(lambda quantile: rated_at(quantile).total > so_far.total),
        amounts=_amounts(situation, ledgers, [*read, *ahead]),
        ledgers=ledgers,
        basis=_basis(situation, ledgers, [*read, *ahead], estimator.stay, where.commutes),
    )


def _horizon(situation: Situation) -> date:
    """A trip that begins by then is followed to its end."""
    horizon = max(situation.days.last + DAY, situation.today + _LOOK_PAST_THE_END)
    ends = (trip.days.last for trip in situation.trips if trip.days.first <= horizon)
    return min(max([horizon, *ends]), horizon + _LONGEST_FOLLOWED)


def _opening(situation: Situation, data: Ledger, estimator: Estimator, habits: Habits) -> Opening:
    """Prepaid credit and saved data also go on the use that no record of earlier periods shows."""
    opening, contract = situation.period.opening, situation.contract
    stated = [each.day for each in contract.balances if each.kind == "credit"]
    since = max((day for day in stated if day < situation.days.first), default=date.min)
    earlier = [
        period
        for period in situation.earlier
        if period.days.last >= since and period.days.first >= contract.start
    ]
    has_credit, saves = opening.account.credit is not None, _saves_by_readings(situation)
    if not earlier or not (has_credit or saves):
        return opening
    before = Days(earlier[0].days.first, situation.days.first - DAY)
    estimates = [*estimator.read(before), *(estimator.expected(before) if has_credit else ())]
    span = Days(before.first, situation.days.first)
    records = [*between(situation.records, span), *habits.records(estimates)]
    if saves:
        read = (Cover("data", Days(day, day)) for day in before if data.knows(day))
        situation = replace(situation, coverage=Coverage([*situation.coverage.covers, *read]))
    return situation.rate(records, span, earlier[0].opening)[-1].opening


def _saves_by_readings(situation: Situation) -> bool:
    """What "so much is left" means depends on the saved data, so it cannot also set it."""
    shown = {reading.shows for reading in situation.readings if reading.meter == "data"}
    return shown == {"used"} and any(pool.rollover for pool in situation.tariff.pools.values())


def _chance(holds_at: Callable[[float], bool]) -> float:
    """To the nearest twentieth. What holds with less use holds with more."""
    quantiles = [(step + 0.5) / _CHANCE_STEPS for step in range(_CHANCE_STEPS)]
    return (_CHANCE_STEPS - bisect_left(quantiles, True, key=holds_at)) / _CHANCE_STEPS


def _amounts(
    situation: Situation, ledgers: Ledgers, estimates: Sequence[Estimate]
) -> dict[Stream, Range]:
    found = {}
    for stream in STREAMS:
        ledger, own = ledgers[stream], [each for each in estimates if each.stream == stream]
        recorded = sum(ledger.recorded.get(day, 0.0) for day in situation.days)
        if ledger.last_known or (stream == "data" and ledgers["eu-data"].last_known):
            sums = (sum(each.at(q).amount for each in own) for q in (LOW, MIDDLE, HIGH))
            found[stream] = Range(*(recorded + amount for amount in sums))
    return found


def _basis(
    situation: Situation,
    ledgers: Ledgers,
    estimates: Sequence[Estimate],
    stay: Visit | None,
    commutes: bool,
) -> Basis:
    meters = (ledgers["data"], ledgers["minutes"], ledgers["sms"], ledgers["eu-data"])
    known = next(filter(None, (ledger.known_days() for ledger in meters)), [])
    by_credit = any(each.stream == "spending" for each in estimates)
    if not known:
        return Basis("credit" if by_credit else "nothing", stay=stay, by_credit=by_credit)
    now = sum(day.day in situation.days for day in known)
    before = len(known) - now
    if not before:
        return Basis("pace", 0, stay, commutes, by_credit)
    return Basis("history" if now else "history-only", before, stay, commutes, by_credit)
