"""A gauge as the plain data and the labels of its chart."""

from datetime import date
from functools import partial

from tracker.analysis.forecasting.gauges import Gauge, Measure
from tracker.analysis.status import Status
from tracker.charts.course import Course, CourseDay
from tracker.model.times import Days
from tracker.model.usage import GB, MB, Service
from tracker.wording import formats
from tracker.wording.messages import N_, _
from tracker.wording.status import gauge_amount, rough_amount

_SERVICES: dict[Measure, Service] = {
    "data": "data",
    "eu-data": "data",
    "minutes": "call",
    "sms": "sms",
}
_MARKS = {
    "packs": N_("{amount}: packs start"),
    "price": N_("{amount}: extra charges start"),
    "throttle": N_("{amount}: throttled"),
    "block": N_("{amount}: blocked"),
    "limit": N_("{amount}: limit"),
}


def course_of(status: Status, gauge: Gauge) -> Course:
    situation, amount = status.situation, partial(gauge_amount, gauge)
    limits = [
        (mark.amount, _(_MARKS[mark.then], amount=amount(mark.amount))) for mark in gauge.marks
    ]
    if gauge.size and (not limits or limits[0][0] > gauge.size) and gauge.measure != "eu-data":
        limits.insert(0, (gauge.size, _("{amount}: included", amount=amount(gauge.size))))
    # The axis has round figures only in the unit that it shows.
    top = max([gauge.expected[-1], *(limit for limit, _words in limits)])
    unit = 1 if _SERVICES.get(gauge.measure) != "data" else GB if top >= GB else MB
    suffix = {GB: " GB", MB: " MB"}.get(unit, "")
    days = [
        CourseDay(
            formats.short_day(day),
            _hover(gauge, day, n),
            day in gauge.known_days,
            gauge.so_far[n] / unit,
            gauge.low[n] / unit,
            gauge.expected[n] / unit,
            gauge.high[n] / unit,
            _target(gauge, day),
        )
        for n, day in enumerate(situation.days)
    ]
    today = (situation.today - situation.days.first).days
    return Course(
        days,
        [(limit / unit, words) for limit, words in limits],
        lambda value: f"{formats.number(value)}{suffix}",
        (_("So far"), _("Expected"), _("Likely range")),
        gauge.has_forecast,
        (today, _("today")) if situation.current else None,
    )


def _hover(gauge: Gauge, day: date, n: int) -> str:
    amount, lines = partial(gauge_amount, gauge), [formats.day(day)]
    if day in gauge.known_days:
        own = amount(gauge.so_far[n] - (gauge.so_far[n - 1] if n else 0))
        read = day in gauge.read_days
        lines.append(
            _("About {amount} that day, by your readings", amount=own)
            if read
            else _("{amount} that day", amount=own)
        )
        lines.append(_("{amount} so far", amount=amount(gauge.so_far[n])))
    elif gauge.has_forecast:
        amount = partial(rough_amount, gauge)
        lines.append(_("Expected by then: {amount}", amount=amount(gauge.expected[n])))
        lines.append(_("{low} to {high}", low=amount(gauge.low[n]), high=amount(gauge.high[n])))
    else:
        lines.append(_("not known"))
    return "\n".join(lines)


def _target(gauge: Gauge, day: date) -> dict[str, object] | None:
    if day not in gauge.known_days - gauge.read_days:
        return None
    service = _SERVICES.get(gauge.measure)
    return {"days": Days(day, day), **({"service": service} if service else {})}
