"""Histories with days at home and abroad."""

from datetime import date, timedelta
from decimal import Decimal

from msgspec.structs import replace

from tracker.model.contracts import Contract
from tracker.model.times import Days
from tracker.model.trips import DailyUse, Trip
from tracker.model.usage import MB
from tracker.services.importing import import_files
from tracker.services.lines import add_line

ALLNET = Contract("de-allnet-6gb", date(2024, 1, 1))


def days(first, count):
    start = date.fromisoformat(first)
    return Days(start, start + timedelta(count - 1))


def trip(country, first, count, mb=100, minutes=0, sms=0):
    return Trip(country, days(first, count), DailyUse(*map(Decimal, (mb * MB, minutes, sms))))


def data_rows(country, first, count, mb=100, every=1):
    """With None for a country, the rows lack the column."""
    place = "" if country is None else f",{country}"
    return [f"{day} 12:00:00,data,{mb * MB}{place}" for day in list(days(first, count))[::every]]


def add_rows(workspace, line, rows, header="time,service,kb,country"):
    path = workspace.path.with_name("usage.csv")
    path.write_text("\n".join([header, *rows]))
    import_files(workspace, line, [path])


def line_with(workspace, rows=(), contract=ALLNET, name="Phone"):
    line = add_line(workspace, name, contract)
    if rows:
        add_rows(workspace, line, rows)
    return line


def on(workspace, day):
    return replace(workspace, fixed_today=date.fromisoformat(str(day)))
