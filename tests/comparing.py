"""Histories for the tests that compare tariffs."""

from datetime import date

from tests.importing import written
from tracker.model.contracts import Contract
from tracker.model.times import Days
from tracker.model.usage import MB
from tracker.services.importing import import_files
from tracker.services.lines import add_line

AUTUMN = Days(date(2020, 9, 1), date(2020, 11, 30))
TODAY = date(2020, 12, 10)


def line_on(workspace, tariff, start=date(2020, 1, 1), **more):
    return add_line(workspace, "Phone", Contract(tariff, start, **more))


def use_daily(workspace, line, days=AUTUMN, mb=64, seconds=60):
    """One data session and one call a day. None leaves that service unknown."""
    rows = [f"{day} 10:00:00,data,,,{mb * MB}" for day in days if mb]
    rows += [f"{day} 11:00:00,call,06641234567,{seconds}," for day in days if seconds]
    content = "\n".join(["time,service,number,seconds,kb", *rows])
    import_files(workspace, line, [written(workspace.path.parent, content, f"{days.first}.csv")])
