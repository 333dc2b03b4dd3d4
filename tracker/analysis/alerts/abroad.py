"""Use abroad: the EU data limit, countries outside the EU, and the cut-off."""

from collections import defaultdict
from collections.abc import Iterator
from decimal import Decimal

from tracker.analysis.alerts.events import (
    SOON,
    budget,
    cost_of,
    event_of,
    first_with,
    parts_of,
    reaching,
    sentences,
)
from tracker.analysis.forecasting.forecast import Forecast
from tracker.analysis.forecasting.gauges import Gauge
from tracker.analysis.forecasting.situation import Situation
from tracker.model.alerts import Alert, Urgency
from tracker.model.money import ZERO, to_cent
from tracker.model.notes import Note, note
from tracker.model.usage import MB, VESSELS
from tracker.rating.parts import Part
from tracker.rating.results import Charge

NOTICE_AT = Decimal("0.8")  # of a cut-off


def abroad_alerts(situation: Situation, forecast: Forecast, gauges: list[Gauge]) -> list[Alert]:
    found = [_eu_limit(situation, forecast, gauges), _cut_off(situation, forecast)]
    found.append(_surcharges(situation, forecast) if situation.current else None)
    return [*filter(None, found), *_outside_eu(situation, forecast)]


def _is_past_limit(part: Part) -> bool:
    return part.name == "eu-limit"


def _eu_limit(situation: Situation, forecast: Forecast, gauges: list[Gauge]) -> Alert | None:
    gauge = next((each for each in gauges if each.measure == "eu-data"), None)
    limit = forecast.expected.eu_limit_kb
    if gauge is None or limit is None:
        return None
    event = event_of(forecast, first_with(_is_past_limit))
    event = event or event_of(forecast, reaching(limit + 1, _delivered_in_eu))
    if not event:
        return None
    parts = [*filter(_is_past_limit, parts_of(forecast.expected))]
    cost, stops = to_cent(cost_of(parts)), situation.tariff.eu_limit.then == "block"
    then = None
    if stops:  # at the limit of that day, which the law may raise within the period
        before = (c for c in forecast.expected.charges if c.record.at <= event.charge.record.at)
        limit = min(limit, sum(map(_delivered_in_eu, before)))
        then = note("then-eu-blocked", last=situation.days.last)
    elif parts:
        then = note("then-eu-surcharge", price=to_cent(parts[-1].price), cost=cost)
    elif situation.tariff.surcharges.data is None:
        then = note("then-unpriced")
    what = note(event.kind("eu-limit"), limit=limit, when=event.when)
    return Alert(
        "eu-limit",
        event.urgency(situation.today),
        sentences(what, then) or what,
        (None if event.happened else budget(situation, gauge, limit)) or note("use-wifi-abroad"),
        event.day,
        cost if parts else None,
        str(situation.days.first),
        event.happened,
    )


def _delivered_in_eu(charge: Charge) -> int:
    counts = charge.record.service == "data" and charge.terms and charge.terms.in_eu
    return charge.amount("pool", "saved", "pack", "price", "throttled", "free") if counts else 0


def _cost_abroad(charge: Charge) -> Decimal | None:
    return charge.cost if charge.record.service == "data" and charge.record.country else None


def _surcharges(situation: Situation, forecast: Forecast) -> Alert | None:
    """The contract says that they run, whatever the four-month test makes of the history."""
    if not (event := event_of(forecast, first_with(_is_fair_use))):
        return None
    cost = to_cent(cost_of(filter(_is_fair_use, parts_of(forecast.expected))))
    total = note("extra-ahead", cost=cost)
    what, action = sentences(note("fair-use-running"), total) or total, note("use-wifi-abroad")
    return Alert("fair-use", "warning", what, action, event.day, cost, "running", event.happened)


def _is_fair_use(part: Part) -> bool:
    return part.kind == "surcharge" and part.name == "fair-use"


def _cut_off(situation: Situation, forecast: Forecast) -> Alert | None:
    cap, spent = forecast.so_far.cut_off, to_cent(forecast.so_far.roaming_data_cost)
    if not cap:
        return None
    event = event_of(forecast, first_with(lambda part: part.name == "cut-off"))
    near = note("cut-off-near", spent=spent, cap=cap) if spent >= cap * NOTICE_AT else None
    subject, last = f"{situation.days.first}:abroad", situation.days.last
    if not event:
        passed = reaching(cap * NOTICE_AT, _cost_abroad)(forecast.so_far)
        if not (near and passed):
            return None
        action = note("roaming-off")
        return Alert("cost-cap", "warning", near, action, passed.record.day, cap, subject)
    what = note(event.kind("cut-off"), cap=cap, when=event.when, last=last)
    return Alert(
        "cost-cap",
        event.urgency(situation.today),
        sentences(None if event.happened else near, what) or what,
        note("after-cut-off" if event.happened else "roaming-off"),
        event.day,
        cap,
        subject,
        event.happened,
    )


def _outside_eu(situation: Situation, forecast: Forecast) -> Iterator[Alert]:
    """One for each country in which use costs extra, is blocked or has no price."""
    past = _by_country(situation, forecast.so_far.charges)
    periods = (forecast.expected, *forecast.later)
    expected = _by_country(situation, [charge for period in periods for charge in period.charges])
    stay = forecast.basis.stay
    if stay and situation.current and situation.is_outside_eu(stay.country):
        terms = situation.terms("data", stay.country)
        if terms.price or (terms.price is None and not terms.use):
            expected.setdefault(stay.country, [])  # nothing has cost yet, but data would
    for country, charges in expected.items():
        staying = bool(stay and stay.country == country and situation.today in stay.days)
        so_far = past.get(country, [])
        if not so_far and not staying and not _is_entered(situation, country):
            charges = [charge for charge in charges if charge.record.day in situation.days]
        if charges or staying:
            yield _country(situation, country, so_far, charges, staying)


def _is_entered(situation: Situation, country: str) -> bool:
    """Only then is a visit in the next period more than a habit."""
    ahead = [trip.country for trip in situation.trips if trip.days.last > situation.today]
    return country in ahead


def _by_country(situation: Situation, charges: list[Charge]) -> dict[str, list[Charge]]:
    found = defaultdict(list)
    for charge in charges:
        country = charge.record.country
        if country and charge.status != "covered" and situation.is_outside_eu(country):
            found[country].append(charge)
    return found


def _country(
    situation: Situation, country: str, past: list[Charge], charges: list[Charge], staying: bool
) -> Alert:
    today, days = situation.today, situation.days
    coming = [c for c in charges if c.record.estimated and c.record.day >= today]
    day = charges[0].record.day if charges else today
    planned = not past and not staying and day > today and _is_entered(situation, country)
    counted = charges if planned else [c for c in charges if c.record.day in days]
    paid, cost = _total(past), _total(counted)
    urgency: Urgency = "warning" if coming else "notice"
    if staying or (coming and not past and (day - today).days <= SOON):
        urgency = "urgent"
    where = note("outside-vessel" if country in VESSELS else "outside", country=country)
    what = sentences(
        note("outside-from", day=day) if planned else None,
        where,
        _prices(situation, country),
        note("outside-paid" if situation.current else "extra-past", cost=paid) if paid else None,
        note("outside-trip" if planned else "outside-expected", cost=cost) if cost > paid else None,
    )
    action = note("roaming-off" if coming or staying else "choose-network")
    subject = f"{day if planned else days.first}:{country}"
    amount = cost if any(charge.cost is not None for charge in counted) else None
    return Alert("outside-eu", urgency, what or where, action, day, amount, subject, bool(past))


def _total(charges: list[Charge]) -> Decimal:
    return to_cent(sum((charge.cost or ZERO for charge in charges), ZERO))


def _prices(situation: Situation, country: str) -> Note | None:
    data, call = situation.terms("data", country), situation.terms("call", country)
    if data.use:
        return None
    if data.price is None:
        return note("outside-blocked" if data.then == "block" else "outside-unpriced")
    per_mb = data.price * MB / (data.per or MB)
    per_mb = to_cent(per_mb) if per_mb >= 1 else per_mb
    if call.price and call.per:
        return note("outside-prices", data=per_mb, call=call.price * 60 / call.per)
    return note("outside-price", data=per_mb)
