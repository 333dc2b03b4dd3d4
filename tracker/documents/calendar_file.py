"""Deadlines as an iCalendar file, which any calendar can import."""

import hashlib
from collections.abc import Iterable
from datetime import UTC, date, datetime, time, timedelta

from msgspec import Struct

from tracker.model.times import DAY

_REMINDERS = (timedelta(days=14), timedelta(days=2))
_MORNING = timedelta(hours=9)


class Appointment(Struct, frozen=True):
    key: str  # stays the same when the day moves, so that importing again updates the event
    day: date
    title: str
    text: str


def calendar_file(appointments: Iterable[Appointment], name: str, today: date) -> bytes:
    from icalendar import Alarm, Calendar, Event

    calendar = Calendar()
    calendar.add("prodid", "-//Tariff Tracker//Deadlines//EN")
    calendar.add("version", "2.0")
    calendar.add("x-wr-calname", _plain(name))
    for each in appointments:
        event = Event()
        event.add("uid", f"{hashlib.sha256(each.key.encode()).hexdigest()[:32]}@tariff-tracker")
        event.add("dtstamp", datetime.combine(today, time(), UTC))
        event.add("dtstart", each.day)
        event.add("dtend", each.day + DAY)
        event.add("summary", _plain(each.title))
        event.add("description", _plain(each.text))
        event.add("transp", "TRANSPARENT")
        for ahead in (ahead for ahead in _REMINDERS if each.day - ahead >= today):
            alarm = Alarm()
            alarm.add("action", "DISPLAY")
            alarm.add("description", _plain(each.title))
            alarm.add("trigger", _MORNING - ahead)
            event.add_component(alarm)
        calendar.add_component(event)
    return bytes(calendar.to_ical())


def _plain(text: str) -> str:
    """One line with no control characters. The library escapes the rest."""
    return "".join(c if c.isprintable() or c == "\u00a0" else " " for c in text)
