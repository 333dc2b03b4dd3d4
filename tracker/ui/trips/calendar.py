"""The monitor's days, as the calendar chart takes them."""

from datetime import date
from functools import partial

from tracker.analysis.trips.fair_use import Monitor
from tracker.charts.canvas import Draw
from tracker.charts.presence import Cell, Flag, Mark, draw_presence
from tracker.model.times import Days, add_months, month_end
from tracker.wording import formats
from tracker.wording.fair_use import day_text
from tracker.wording.messages import _

_MONTHS_AHEAD, _MOST_MONTHS_AHEAD = 1, 5


def calendar_chart(monitor: Monitor) -> tuple[Draw, int]:
    """With the number of its rows. It goes on to the day on which the test would fail."""
    today = monitor.today
    last = max(add_months(today, _MONTHS_AHEAD), monitor.fails_on or today)
    last = month_end(min(last, add_months(today, _MOST_MONTHS_AHEAD)))
    days = Days(min(today, monitor.tally.days.first).replace(day=1), last)
    months = {day: formats.short_month(day) for day in days if day.day == 1}
    flags: dict[Flag, date] = {"today": today}
    if monitor.fails_on and not monitor.failed and monitor.fails_on in days:
        flags["fails"] = monitor.fails_on
    names: dict[Mark | Flag, str] = {
        "home": _("at home"),
        "abroad": _("abroad"),
        "home-ahead": _("expected at home"),
        "abroad-ahead": _("expected abroad"),
        "unknown": _("not known"),
        "today": _("today"),
        "fails": _("limit reached"),
    }
    cells = [_cell(day, monitor) for day in days & Days(days.first, max(monitor.calendar))]
    return partial(draw_presence, cells, months, flags, names), len(months)


def _cell(day: date, monitor: Monitor) -> Cell:
    presence, ahead = monitor.calendar.get(day), day > monitor.today
    mark: Mark = "unknown"
    if presence and presence.abroad:
        mark = "abroad-ahead" if ahead or presence.basis == "assumed" else "abroad"
    elif presence and (ahead or presence.basis != "assumed"):
        mark = "home-ahead" if ahead else "home"
    recorded = presence is not None and presence.basis == "records"
    text = day_text(day, presence, monitor.today)
    return Cell(day, mark, text, day < monitor.tally.days.first, recorded)
