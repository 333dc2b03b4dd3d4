from datetime import date

from icalendar import Calendar

from tests.travelling import add_rows, data_rows, line_with, on
from tracker.documents.calendar_file import Appointment
from tracker.model.contracts import Contract
from tracker.services.deadlines import coming_deadlines, deadline_calendar
from tracker.services.fair_use import set_notice


def events(appointments, today=date(2026, 5, 10)):
    return Calendar.from_ical(deadline_calendar(appointments, today)).events


def titles(workspace, day):
    return {each.title: each.day for each in coming_deadlines(on(workspace, day))}


def test_the_deadlines_of_all_lines(workspace):
    line_with(workspace, contract=Contract("de-allnet-6gb", date(2025, 1, 1)))
    line_with(workspace, contract=Contract("spusu-jahrestarif-5-fix", date(2025, 9, 3)), name="AT")
    found = [(each.title, each.day) for each in coming_deadlines(on(workspace, "2026-05-10"))]
    assert ("AT: Yearly payment", date(2026, 9, 3)) in found
    assert ("Phone: Price change", date(2027, 1, 1)) in found
    assert "Phone: Last day for notice" in dict(found)


def test_the_last_day_to_object(workspace):
    rows = [f"2026-04-{day:02} 10:00:00,call,030123456,60,0" for day in range(1, 31)]
    rows[4] = "2026-04-05 10:00:00,call,030123456,60,3.00"
    add_rows(workspace, line_with(workspace), rows, "time,service,number,seconds,billed")
    assert titles(workspace, "2026-05-10")["Phone: Last day to object"] > date(2026, 6, 24)


def test_the_end_of_the_two_weeks(workspace):
    line = line_with(workspace, data_rows("ES", "2026-01-01", 130))
    assert not titles(workspace, "2026-05-10")  # the test has failed, which is no deadline
    set_notice(workspace, line, date(2026, 5, 8))
    assert titles(workspace, "2026-05-10") == {"Phone: Fair use": date(2026, 5, 22)}


def test_an_event_is_a_whole_day_and_keeps_its_identity_when_it_moves():
    (soon,), (later,) = (events([Appointment("k", date(2026, 5, day), "", "")]) for day in (15, 30))
    assert (soon.start, soon.end, soon["uid"]) == (
        date(2026, 5, 15),
        date(2026, 5, 16),
        later["uid"],
    )
    assert [len(each.walk("VALARM")) for each in (soon, later)] == [1, 2]


def test_text_stays_text():
    name = "a;b,c\r\nEND:VEVENT\r\nBEGIN:VEVENT\u2028ü" * 5
    (event,) = events([Appointment("k", date(2026, 6, 1), name, name)])
    assert event["summary"] == event["description"] == "a;b,c  END:VEVENT  BEGIN:VEVENT ü" * 5
