"""Limits on money and use: the user's own, and Austria's stop for data at home."""

from collections.abc import Iterator
from decimal import ROUND_DOWN, Decimal

from tracker.analysis.alerts.abroad import NOTICE_AT
from tracker.analysis.alerts.events import Event, budget, event_of, quantity, reaching, sentences
from tracker.analysis.forecasting.forecast import Forecast
from tracker.analysis.forecasting.gauges import Gauge
from tracker.analysis.forecasting.situation import Situation
from tracker.model.alerts import Alert
from tracker.model.money import CENT, ZERO, to_cent
from tracker.model.notes import Note, note
from tracker.model.readings import Threshold
from tracker.model.times import DAY
from tracker.rating.results import Charge


def limit_alerts(situation: Situation, forecast: Forecast, gauges: list[Gauge]) -> list[Alert]:
    found = [_spending_limit(situation, forecast), _home_stop(situation, forecast)]
    for threshold in situation.thresholds:
        if threshold.meter == "bill":
            found.append(_bill_threshold(situation, forecast, threshold.amount))
        else:
            found += _use_threshold(situation, gauges, threshold)
    return [*filter(None, found)]


def _spending(forecast: Forecast, limit: Decimal) -> Event | None:
    return event_of(forecast, reaching(limit, lambda charge: charge.cost))


def _money_budget(situation: Situation, forecast: Forecast, event: Event, limit: Decimal) -> Note:
    until_today = (c for c in forecast.expected.charges if c.record.day <= situation.today)
    left = limit - sum((charge.cost or ZERO for charge in until_today), ZERO)
    if event.happened or left <= 0 or not situation.days_left:
        return note("see-usage" if event.happened else "check-now")
    return note("budget-money", amount=(left / situation.days_left).quantize(CENT, ROUND_DOWN))


def _fixed_fees(forecast: Forecast) -> Decimal:
    """Without a minimum spend, which shrinks as use grows."""
    return sum((fee.amount for fee in forecast.so_far.fees if fee.kind != "minimum-spend"), ZERO)


def _minimum_spend(situation: Situation, forecast: Forecast) -> Decimal:
    """It is due anyway, so use up to that much is no extra cost."""
    return forecast.usual - _fixed_fees(forecast) if situation.tariff.minimum_spend else ZERO


def _spending_limit(situation: Situation, forecast: Forecast) -> Alert | None:
    limit, paid_for = situation.contract.spending_limit, _minimum_spend(situation, forecast)
    if limit is None or not (event := _spending(forecast, limit + paid_for)):
        return None
    extra = forecast.expected.extra - paid_for
    what = note(event.kind("spending-limit"), limit=limit, when=event.when)
    total = note("extras-ahead" if situation.current else "extras-past", cost=extra)
    return Alert(
        "spending-limit",
        event.urgency(situation.today),
        sentences(what, total) or what,
        _money_budget(situation, forecast, event, limit + paid_for),
        event.day,
        extra,
        str(situation.days.first),
        event.happened,
    )


def _bill_threshold(situation: Situation, forecast: Forecast, mark: Decimal) -> Alert | None:
    fixed = _fixed_fees(forecast)
    subject, total = f"{situation.days.first}:bill:{mark}", forecast.expected.total
    if forecast.usual > mark:
        what = note("bill-mark-fees", mark=mark, fees=forecast.usual)
        return Alert("threshold", "notice", what, None, situation.days.first, total, subject, True)
    if not (event := _spending(forecast, mark - fixed)):
        return None
    return Alert(
        "threshold",
        event.urgency(situation.today),
        note(event.kind("bill-mark"), mark=mark, when=event.when),
        _money_budget(situation, forecast, event, mark - fixed),
        event.day,
        total,
        subject,
        event.happened,
    )


def _use_threshold(
    situation: Situation, gauges: list[Gauge], threshold: Threshold
) -> Iterator[Alert]:
    mark = float(threshold.amount)
    shared = threshold.meter in ("minutes", "sms")
    fitting = (threshold.meter, "units") if shared else (threshold.meter,)
    gauge = next((each for each in gauges if each.measure in fitting), None)
    if gauge is None or gauge.expected[-1] < mark:
        return
    happened = gauge.so_far[-1] >= mark
    course = zip(situation.days, gauge.so_far if happened else gauge.expected, strict=True)
    day = next(day for day, used in course if used >= mark)
    when = note("on" if happened and day not in gauge.read_days else "around", day=day)
    stem = "eu-mark" if gauge.measure == "eu-data" else "mark"
    kind = f"{stem}-{'past' if happened else 'ahead'}"
    yield Alert(
        "threshold",
        "warning" if happened else "notice",
        note(kind, mark=quantity(gauge.measure, mark), when=when),
        budget(situation, gauge, (gauge.size or 0) if happened else mark),
        day,
        None,
        f"{situation.days.first}:{threshold.meter}:{threshold.amount}",
        happened,
    )


def _home_stop(situation: Situation, forecast: Forecast) -> Alert | None:
    """Not confirmed to be in force, so it is warned of and never applied."""
    stop, home = situation.book.law.home_data_stop, (None, "", situation.tariff.country)
    if not stop or situation.tariff.prepaid:
        return None

    def cost(charge: Charge) -> Decimal | None:
        counts = charge.record.service == "data" and charge.record.country in home
        return charge.cost if counts else None

    cap = stop.stops[0]
    spent = to_cent(sum(filter(None, map(cost, forecast.so_far.charges)), ZERO))
    event = event_of(forecast, reaching(cap, cost))
    if not event and spent < cap * NOTICE_AT:
        return None
    if event:
        what = note(event.kind("home-stop"), cap=cap, when=event.when)
    else:
        what = note("home-stop-near", spent=spent)
    return Alert(
        "cost-cap",
        event.urgency(situation.today) if event else "warning",
        sentences(what, note("home-stop-unsure", cap=cap)) or what,
        note("save-data", day=situation.days.last + DAY),
        event.day if event else None,
        to_cent(sum(filter(None, map(cost, forecast.expected.charges)), ZERO)),
        f"{situation.days.first}:home",
        bool(event and event.happened),
    )
