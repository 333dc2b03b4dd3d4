"""Builds a line's history, and asks for its status as of any day."""

from datetime import date, datetime, time, timedelta
from decimal import Decimal
from itertools import chain

from tracker.analysis.alerts.stories import worst_first
from tracker.model.contracts import Contract
from tracker.model.readings import Reading
from tracker.model.times import Days, instant
from tracker.model.usage import MB
from tracker.services.alerts import all_statuses
from tracker.services.importing import import_files
from tracker.services.lines import add_line, find_line
from tracker.services.readings import Typed, change_typed, credit_on, end_of
from tracker.services.status import status_of
from tracker.services.workspace import Workspace
from tracker.wording.alerts import describe_alert

HEADER = "time,service,number,country,seconds,kb,billed,item"
PREPAID_PACK = """
name = "Four weeks"
extends = "base-de"
prepaid = true
period = { starts = "contract-day", days = 28, prorate = false }
fees.package.price = 9.99
pools.data.size = "3 GB"
rules = [
    { service = "data", lapsed = false, use = "data", then = "throttle" },
    { service = "data", price = 0.03 },
    { service = ["call", "sms"], to = "home", price = 0.09 },
]
"""


def march(day):
    """Of 2026. Days past 31 and below 1 run on into the neighbouring months."""
    return date(2026, 3, 1) + timedelta(day - 1)


def during(first, last):
    return Days(march(first), march(last))


def data(days, mb, country=""):
    return [f"{day} 12:00,data,,{country},,{mb * MB}" for day in days]


def calls(days, minutes, number, country=""):
    return [f"{day} 18:00,call,{number},{country},{minutes * 60}," for day in days]


def top_up(day, euros):
    return [f"{day} 08:00,credit,,,,,{euros}"]


def plain(text):
    return text.replace("\u00a0", " ")


class Phone:
    def __init__(
        self, workspace, tariff="de-allnet-6gb", start=date(2025, 1, 1), name="Phone", **terms
    ):
        self.workspace, self.name = Workspace(workspace.path, date(2030, 1, 1)), name
        if "\n" in tariff:
            (path := workspace.path.with_name("own.toml")).write_text(tariff)
            tariff = str(path)
        add_line(workspace, name, Contract(tariff, start, **terms))

    @property
    def line(self):
        return find_line(self.workspace, self.name)

    def uses(self, *groups, header=HEADER):
        """One file with all of these rows."""
        path = self.workspace.path.with_name("usage.csv")
        rows = (row + "," * (header.count(",") - row.count(",")) for row in chain(*groups))
        path.write_text("\n".join([header, *rows]))
        import_files(self.workspace, self.line, [path])
        return self

    def reads(self, day, amount, shows="used", meter="data", hour=None):
        """Data in MB."""
        at = end_of(day) if hour is None else instant(datetime.combine(day, time(hour)))
        amount = Decimal(amount) * (MB if meter.endswith("data") else 1)
        change_typed(self.workspace, self.line, Typed((Reading(at, meter, amount, shows),)))
        return self

    def has_credit(self, day, euros):
        change_typed(self.workspace, self.line, Typed((), (credit_on(day, Decimal(euros)),)))
        return self

    def enters(self, entry):
        line = self.line
        with self.workspace.open() as history:
            history.entries.add(entry, line.id)
        return self

    def on(self, day):
        return Workspace(self.workspace.path, day)

    def status(self, day):
        return status_of(self.on(day), self.line)

    def kinds(self, day):
        return {alert.kind for alert in self.status(day).alerts}

    def alert(self, day, kind):
        (found,) = [alert for alert in self.status(day).alerts if alert.kind == kind]
        return found

    def message(self, day, kind):
        return plain(describe_alert(self.alert(day, kind)))

    def first_warned(self, kind, days):
        return next((day for day in days if kind in self.kinds(day)), None)


def open_alerts(workspace):
    """Of all lines, worst first, without the dismissed ones."""
    statuses = all_statuses(workspace).statuses
    found = [(line, alert) for line, status in statuses for alert in status.alerts]
    return sorted(found, key=lambda pair: worst_first(pair[1]))
