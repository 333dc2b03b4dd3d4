"""A period's state in words, for the Overview and for `status` alike."""

from collections.abc import Callable
from decimal import Decimal

from msgspec import Struct

from tracker.analysis.forecasting.forecast import Basis
from tracker.analysis.forecasting.gauges import Gauge, Measure
from tracker.analysis.status import Status
from tracker.model.times import LATEST
from tracker.model.usage import GB, MB
from tracker.wording import formats
from tracker.wording.messages import N_, _, ngettext
from tracker.wording.periods import caveats

MEASURE_NAMES: dict[Measure, str] = {
    "data": N_("Data"),
    "eu-data": N_("Data in the EU"),
    "minutes": N_("Minutes"),
    "sms": N_("SMS"),
    "units": N_("Minutes and SMS"),
}


class Figure(Struct, frozen=True):
    label: str
    value: str
    remark: str = ""


def time_left(status: Status) -> str:
    situation = status.situation
    if not situation.current:
        return _("ended") if situation.days.last < situation.today else _("not yet begun")
    if not situation.days_left:
        return _("last day")
    return ngettext("{n} day left", "{n} days left", situation.days_left)


def known_up_to(status: Status) -> str:
    days, data = status.situation.days, status.gauges[0]
    if (last := data.known_to) is None:
        return _("Data use not known")
    if missing := (last - days.first).days + 1 - len(data.known_days):
        return ngettext(
            "Known up to {day:day}, but for one day",
            "Known up to {day:day}, but for {n} days",
            missing,
            day=last,
        )
    return (
        _("Known for the whole period")
        if last == days.last
        else _("Known up to {day:day}", day=last)
    )


def figures(status: Status) -> list[Figure]:
    forecast, current = status.forecast, status.situation.current
    so_far, fixed = forecast.so_far, formats.money(forecast.usual)
    remark = _("fixed fees {amount}", amount=fixed) if forecast.usual else ""
    if not remark and any(fee.every == "year" for fee in status.situation.tariff.fees.values()):
        remark = _("paid by the year")
    found = [Figure(_("So far") if current else _("Total"), formats.money(so_far.total), remark)]
    if current and forecast.basis.kind == "nothing":
        found.append(Figure(_("Expected"), "?", _("no usage known")))
    elif current:
        between = _between(*forecast.total_range, formats.money)
        remark = _("plus what has no price") if forecast.expected.unpriced else between
        found.append(Figure(_("Expected"), formats.money(forecast.expected.total), remark))
        if forecast.usual or not forecast.chance or forecast.expected.total == so_far.total:
            more = so_far.total > forecast.usual
            label = _("Chance of further cost") if more else _("Chance of extra cost")
            found.append(Figure(label, _chance(status)))
    if status.situation.tariff.prepaid:
        found.append(_credit(status))
    return found


def _credit(status: Status) -> Figure:
    now, then = status.forecast.so_far, status.forecast.expected.credit
    if now.credit is None or then is None:
        return Figure(_("Credit"), "?", _("not entered yet"))
    amount = formats.money(max(now.credit, Decimal(0)))
    value = amount if now.credit_sure else _("at least {amount}", amount=amount)
    later = _("{amount:money} on {day:day}", amount=max(then, Decimal(0)), day=now.days.last)
    return Figure(_("Credit"), value, later if then != now.credit else "")


def _chance(status: Status) -> str:
    chance = status.forecast.chance
    unpriced = status.forecast.expected.unpriced > status.forecast.so_far.unpriced
    if (status.stale or unpriced) and chance < 0.5:
        return "?"
    if 0 < chance < 1:
        return formats.percent(chance)
    return _("very high") if chance else _("very low")


def _between(
    low: formats.Number, high: formats.Number, write: Callable[[formats.Number], str]
) -> str:
    if write(low) == write(high):
        return ""
    return _("{low} to {high}", low=write(low), high=write(high))


def gauge_name(gauge: Gauge) -> str:
    name = _(MEASURE_NAMES[gauge.measure])
    return f"{name} ({gauge.name})" if gauge.name else name


def gauge_amount(gauge: Gauge, amount: formats.Number) -> str:
    is_data = gauge.measure in ("data", "eu-data")
    return formats.volume(amount) if is_data else formats.number(amount, 0)


def rough_amount(gauge: Gauge, amount: formats.Number) -> str:
    """A forecast of data has two digits, so as not to look surer than it is."""
    if gauge.measure not in ("data", "eu-data"):
        return gauge_amount(gauge, amount)
    unit = GB if amount >= 1000 * MB else MB
    return formats.volume(Decimal(f"{amount / unit:.2g}") * unit)


def gauge_state(gauge: Gauge) -> str:
    size = gauge_amount(gauge, gauge.size) if gauge.size else None
    if gauge.used is None:
        return _("? of {size}", size=size) if size else _("not known")
    used = gauge_amount(gauge, gauge.used)
    if gauge.flat:
        return _("{used}, no limit", used=used)
    return _("{used} of {size}", used=used, size=size) if size else used


def gauge_outlook(gauge: Gauge) -> str:
    found = []
    if gauge.has_forecast and gauge.high[-1] > gauge.so_far[-1]:
        expected = _("expected {amount}", amount=rough_amount(gauge, gauge.expected[-1]))
        between = _between(gauge.low[-1], gauge.high[-1], lambda n: rough_amount(gauge, n))
        found.append(f"{expected} ({between})" if between else expected)
    if gauge.saved:
        found.append(_("with {amount} saved", amount=gauge_amount(gauge, gauge.saved)))
    return ", ".join(found)


def explanation(status: Status) -> list[str]:
    """What the figures rest on, and what they leave out."""
    forecast, situation = status.forecast, status.situation
    found = _basis(forecast.basis) if situation.current else []
    if situation.current and any(
        trip.days.last > situation.today and trip.days & situation.days for trip in situation.trips
    ):
        found.append(_("Your planned trip is included."))
    if status.outruns_reading:
        found.append(_("Your imported records show more than your reading, so they count."))
    elif any(gauge.read_days for gauge in status.gauges):
        found.append(_("Between readings, use is spread evenly over the days."))
    if forecast.basis.kind != "nothing" and status.calls_unknown:
        found.append(_("Nothing is known about your calls, so they are not included."))
    if forecast.expected.unpriced > forecast.so_far.unpriced:
        found.append(_("Some of the expected use has no price, and is not in the expected total."))
    return found + (caveats(forecast.so_far) if forecast.so_far.has_data else [])


def _basis(basis: Basis) -> list[str]:
    if basis.kind == "nothing":
        return []
    if basis.kind == "credit":
        found = [_("The forecast goes by how fast your credit has fallen.")]
    elif basis.kind == "pace":
        found = [_("There is no history yet, so the forecast continues your pace so far.")]
    elif basis.kind == "history":
        found = [
            ngettext(
                "The forecast weighs this period against one earlier day.",
                "The forecast weighs this period against the {n} days before it.",
                basis.days_before,
            )
        ]
    else:
        found = [_("Nothing is known of this period yet, so the forecast goes by earlier ones.")]
    found.append(_("Its range should hold four times in five."))
    if basis.by_credit and basis.kind != "credit":
        found.append(_("Other use is judged by how fast your credit has fallen."))
    if (stay := basis.stay) and stay.days.last == LATEST:
        found.append(_("Your stay ({country:country}) is taken to go on.", country=stay.country))
    elif basis.commutes:
        found.append(_("Use abroad is expected as often as in recent weeks."))
    return found
