"""Prepaid credit: when it runs out, and what the next renewal needs."""

from collections.abc import Iterable, Iterator
from datetime import date
from decimal import ROUND_CEILING, Decimal

from msgspec.structs import replace

from tracker.analysis.alerts.events import sentences, urgency_of
from tracker.analysis.forecasting.forecast import Forecast
from tracker.analysis.forecasting.situation import Situation
from tracker.model.alerts import Alert
from tracker.model.money import CENT, ZERO, to_cent
from tracker.model.notes import Note, note
from tracker.model.times import DAY, Days
from tracker.rating.fees import price_on
from tracker.rating.results import RatedPeriod
from tracker.tariffs.schema import PACKAGE


def credit_alerts(situation: Situation, forecast: Forecast) -> list[Alert]:
    if not situation.tariff.prepaid or not situation.current or forecast.so_far.credit is None:
        return []
    if forecast.so_far.lapsed:
        return [_lapsed(situation, forecast)]
    empty, renewal = _running_out(situation, forecast), _renewal(situation, forecast)
    if empty and renewal and empty.date == renewal.date:
        return [renewal]  # which is what would empty it
    return [*filter(None, [empty, renewal])]


def _up(amount: Decimal) -> Decimal:
    return amount.quantize(CENT, ROUND_CEILING)


def _unsure(forecast: Forecast) -> Note | None:
    return None if forecast.so_far.credit_sure else note("credit-unsure")


def _lapsed(situation: Situation, forecast: Forecast) -> Alert:
    fee = situation.tariff.fees[PACKAGE]
    price = price_on(situation.today, PACKAGE, fee, situation.contract) or ZERO
    missing = _up(price - max(forecast.so_far.credit or ZERO, ZERO))
    action = note("top-up-and-book", amount=missing) if missing > 0 else note("book-package")
    return Alert(
        "credit",
        "urgent",
        note("package-lapsed"),
        sentences(action, note("enter-top-up")),
        situation.days.first,
        max(missing, ZERO),
        f"{situation.days.first}:lapsed",
        True,
    )


def _balances(period: RatedPeriod, since: date) -> Iterator[tuple[date, Decimal]]:
    """The credit after each charge, counted back from the end, the latest first."""
    credit = period.credit or ZERO
    for charge in reversed(period.charges):
        if charge.record.day < since or charge.record.service == "credit":
            return
        yield charge.record.day, credit
        credit += charge.cost or ZERO


def _empty_on(periods: Iterable[RatedPeriod], since: date) -> date | None:
    for period in periods:
        if period.credit is not None and period.credit < 0 and not period.lapsed:
            days = (day for day, credit in _balances(period, since) if credit < 0)
            return min(days, default=max(since, period.days.first))
    return None


def _running_out(situation: Situation, forecast: Forecast) -> Alert | None:
    today, periods = situation.today, (forecast.expected, *forecast.later)
    stated = [each.day for each in situation.contract.balances if each.kind == "credit"]
    since = max(stated, default=date.min)
    day = _empty_on(periods, since)
    if day is None:
        return None
    happened = (forecast.so_far.credit or ZERO) < 0
    period = next(each for each in periods if day in each.days)
    if (forecast.so_far.opening.account.credit or ZERO) < 0 and day == situation.days.first:
        day = _empty_on(situation.earlier, since) or day
    last = min(period.days.last, forecast.horizon)
    missing = _up(-(period.credit or ZERO))
    if day <= situation.days.last and PACKAGE in situation.tariff.fees and forecast.later:
        missing = _up(missing + _renewal_price(situation, forecast))
        last = forecast.later[0].days.first
    kind = "credit-empty" if happened else "credit-probably" if day < today else "credit-ahead"
    what = note(kind, day=day)
    by = note("top-up-by", amount=missing, by=day - DAY, last=last)
    return Alert(
        "credit",
        urgency_of(day, today),
        sentences(what, _unsure(forecast)) or what,
        by if day > today else note("top-up-now", amount=missing, last=last),
        day,
        missing,
        f"{situation.days.first}:empty",
        happened,
    )


def _renewal_price(situation: Situation, forecast: Forecast) -> Decimal:
    """The next period's fees, as they would be if the credit covered them."""
    following = forecast.later[0]
    paid_up = replace(following.opening, account=replace(following.opening.account, credit=None))
    first = following.days.first
    return situation.rate([], Days(first, first), paid_up)[0].fixed


def _renewal(situation: Situation, forecast: Forecast) -> Alert | None:
    if PACKAGE not in situation.tariff.fees or not forecast.later:
        return None
    price, credit = _renewal_price(situation, forecast), forecast.expected.credit or ZERO
    if credit >= price:
        return None
    day, missing = forecast.later[0].days.first, _up(price - credit)
    what = note("renewal-short", day=day, price=price, credit=to_cent(max(credit, ZERO)))
    return Alert(
        "credit",
        urgency_of(day, situation.today),
        sentences(what, _unsure(forecast)) or what,
        note("top-up-for-renewal", amount=missing, by=day - DAY),
        day,
        missing,
        f"{day}:renewal",
    )
