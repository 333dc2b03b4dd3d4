"""An allowance runs out, and what follows: automatic packs, a price, a throttle or a stop."""

from collections.abc import Iterator
from functools import partial

from tracker.analysis.alerts.events import (
    Event,
    budget,
    cost_of,
    event_of,
    first_with,
    parts_of,
    quantity,
    sentences,
)
from tracker.analysis.forecasting.forecast import Forecast
from tracker.analysis.forecasting.gauges import Gauge, counted_parts
from tracker.analysis.forecasting.situation import Situation
from tracker.model.alerts import Alert
from tracker.model.money import to_cent
from tracker.model.notes import Note, note
from tracker.model.times import DAY
from tracker.model.usage import MB
from tracker.rating.parts import Part
from tracker.rating.results import Charge, RatedPeriod
from tracker.tariffs.values import MINUTE, UNLIMITED

_WITHIN = ("pool", "saved", "nothing", "free", "connection-fee", "surcharge")


def allowance_alerts(situation: Situation, forecast: Forecast, gauges: list[Gauge]) -> list[Alert]:
    found = [
        _allowance(situation, forecast, gauge) for gauge in gauges if gauge.pools and gauge.size
    ]
    found += _automatic_packs(situation, forecast, gauges)
    return [*filter(None, found), *filter(None, [_throttle(situation, forecast, gauges[0])])]


def subject_of(situation: Situation, gauge: Gauge) -> str:
    return f"{situation.days.first}:{gauge.name or gauge.measure}"


def _beyond(charge: Charge, gauge: Gauge) -> Part | None:
    return next((p for p in counted_parts(charge, gauge.pools) if p.kind not in _WITHIN), None)


def _running_out(gauge: Gauge, step: int, period: RatedPeriod) -> Charge | None:
    """A pack that is drawn on before the allowance is no sign that it has run out."""
    pools = [pool for pool in period.pools if pool.name in gauge.pools]
    least = {"kb": step, "units": MINUTE}  # a smaller rest holds no further step
    if any(pool.size + pool.saved - pool.used >= least.get(pool.unit, 1) for pool in pools):
        return None
    drawing = [
        charge
        for charge in period.charges
        if any(part.kind in ("pool", "saved") for part in counted_parts(charge, gauge.pools))
    ]
    return drawing[-1] if drawing else None


def _allowance(situation: Situation, forecast: Forecast, gauge: Gauge) -> Alert | None:
    running_out = partial(_running_out, gauge, situation.tariff.steps.data.later)
    if not gauge.size or not (event := event_of(forecast, running_out)):
        return None
    after = [c for c in forecast.expected.charges if c.record.at >= event.charge.record.at]
    overflow = next(((c, part) for c in after if (part := _beyond(c, gauge))), None)
    cost = to_cent(cost_of(p for c in after for p in counted_parts(c, gauge.pools)))
    probable = not event.happened and event.day < situation.today
    kind = "allowance-probably" if probable else event.kind("allowance")
    what = note(kind, allowance=quantity(gauge.measure, gauge.size), when=event.when)
    then = _then(situation, *overflow, event.happened) if overflow else None
    priced = overflow and overflow[1].kind == "price" and cost
    total = (
        note("extra-ahead" if situation.current else "extra-past", cost=cost) if priced else None
    )
    stops = overflow and overflow[1].kind == "blocked"
    harmless = not overflow or all(p.kind == "pack" for c in after if (p := _beyond(c, gauge)))
    return Alert(
        "allowance",
        "notice" if harmless and not situation.days_left else event.urgency(situation.today),
        sentences(what, then, total) or what,
        _allowance_action(situation, forecast, gauge, event, bool(priced or stops)),
        event.day,
        cost,
        subject_of(situation, gauge),
        event.happened,
    )


def _allowance_action(
    situation: Situation, forecast: Forecast, gauge: Gauge, event: Event, needs_more: bool
) -> Note | None:
    is_data = gauge.measure == "data"
    saving = note("save-data" if is_data else "save-calls", day=situation.days.last + DAY)
    if not event.happened:
        unsure = gauge.known_to != situation.today
        saving = budget(situation, gauge, gauge.size or 0) or (
            note("check-now") if unsure else saving
        )
    return sentences(saving, _pack_offer(situation, forecast) if needs_more and is_data else None)


def _then(situation: Situation, charge: Charge, part: Part, happened: bool) -> Note | None:
    """Packs that have started and the throttle have warnings of their own to tell of it."""
    if part.kind == "pack-start" and not happened:
        limit = situation.tariff.packs[part.name].limit
        if limit is None:
            return note("then-packs", price=part.price)
        return note("then-packs-up-to", n=limit, price=part.price)
    if part.kind == "pack" and part.name not in situation.book.automatic:
        return note("then-booked", name=situation.tariff.packs[part.name].name)
    if part.kind == "price" and part.per and charge.terms:
        unit = charge.terms.unit
        per = {"kb": MB, "seconds": MINUTE}.get(unit, 1)
        return note(f"then-price-{unit}", price=part.price * per / part.per)
    if part.kind == "blocked":
        return note("then-blocked", last=situation.days.last)
    return note("then-unpriced") if part.kind == "unpriced" else None


def _automatic_packs(
    situation: Situation, forecast: Forecast, gauges: list[Gauge]
) -> Iterator[Alert]:
    for name, pack in situation.tariff.packs.items():
        starts = partial(_starts, name)
        if not pack.automatic or not (event := event_of(forecast, first_with(starts))):
            continue
        done, expected = forecast.so_far.packs.get(name, 0), forecast.expected.packs.get(name, 0)
        cost = cost_of(filter(starts, parts_of(forecast.expected)))
        paid = cost_of(filter(starts, parts_of(forecast.so_far)))
        first = note(
            event.kind("packs"), n=done or expected, when=event.when, cost=paid if done else cost
        )
        more = note("packs-more", n=expected - done, cost=cost - paid)
        gauge = next((g for g in gauges if any(counted_parts(event.charge, g.pools))), None)
        saving = budget(situation, gauge, gauge.size) if gauge and gauge.size and not done else None
        yield Alert(
            "auto-topup",
            event.urgency(situation.today),
            sentences(first, more if 0 < done < expected else None) or first,
            sentences(saving, _switching_off(situation, name)) or note("save-data-now"),
            event.day,
            to_cent(cost),
            subject_of(situation, gauge) if gauge else f"{situation.days.first}:{name}",
            event.happened,
        )


def _starts(name: str, part: Part) -> bool:
    return part.kind == "pack-start" and part.name == name


def _switching_off(situation: Situation, pack: str) -> Note | None:
    options, following = situation.tariff.options, situation.days.last + DAY
    switches = {key for key, option in options.items() if pack in option.without}
    booked = (each for each in situation.contract.options if each.name in switches)
    if not switches or any((each.last or following) >= following for each in booked):
        return None
    by = situation.days.last - DAY
    return (
        note("switch-off", by=by, day=following)
        if situation.today <= by
        else note("switch-off-later")
    )


def _throttled(since: int, period: RatedPeriod) -> Charge | None:
    return next((c for c in period.charges if c.record.at >= since and c.amount("throttled")), None)


def _throttle(situation: Situation, forecast: Forecast, gauge: Gauge) -> Alert | None:
    # A booked pack ends a slowdown, so what matters now is the next one.
    charges = forecast.so_far.charges if situation.current else []
    booked = (c.record.at for c in charges if c.record.service == "booking" and c.amount("booking"))
    if not (event := event_of(forecast, partial(_throttled, max(booked, default=0)))):
        return None
    mark = next((mark.amount for mark in gauge.marks if mark.then == "throttle"), None)
    saving = None
    if not event.happened:  # staying within the allowance, or failing that, within the packs
        saving = budget(situation, gauge, gauge.size or 0)
        if not saving and (later := budget(situation, gauge, mark or 0)):
            saving = Note(f"{later.kind}-throttle", later.figures)
    what = note(event.kind("throttle"), when=event.when, day=event.day, last=situation.days.last)
    ends = note("throttle-ends", day=situation.days.last + DAY)
    return Alert(
        "throttle",
        event.urgency(situation.today),
        sentences(what, ends if event.happened and situation.current else None) or what,
        sentences(saving, _pack_offer(situation, forecast))
        or note("save-data", day=situation.days.last + DAY),
        event.day,
        None,
        subject_of(situation, gauge),
        event.happened,
    )


def _pack_offer(situation: Situation, forecast: Forecast) -> Note | None:
    """The cheapest data pack that can still be booked."""
    packs, booked = situation.tariff.packs, forecast.so_far.packs
    offers = [
        (pack.price, size.value, pack.name)
        for name in situation.terms("data").use
        if (pack := packs.get(name)) and not pack.automatic and pack.price is not None
        if pack.limit is None or booked.get(name, 0) < pack.limit
        for size in pack.size
        if size.unit == "kb"
    ]
    if not offers:
        return None
    price, kb, name = min(offers, key=lambda offer: offer[:2])
    return note("book-pass" if kb >= UNLIMITED else "book-pack", name=name, size=kb, price=price)
