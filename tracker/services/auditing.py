"""Checking bills: loose files, or a line's whole history."""

from collections.abc import Iterable, Sequence
from datetime import date
from itertools import groupby
from typing import TYPE_CHECKING

from msgspec.structs import replace

from tracker.analysis.audit.audit import audit
from tracker.analysis.audit.deadlines import deadline_alert, is_near, open_bills
from tracker.analysis.audit.doubts import draws_on_allowance
from tracker.analysis.audit.invoices import days_to_rate
from tracker.analysis.audit.results import Audit, Bill, Finding
from tracker.model.alerts import Alert
from tracker.model.contracts import Line
from tracker.model.invoices import Invoice
from tracker.model.notes import note
from tracker.model.sources import Coverage
from tracker.model.times import DAY, Days
from tracker.rating.results import Rating
from tracker.services.files import Files
from tracker.services.rating import LineRating, Plan, rate_line
from tracker.tariffs.library import shipped_law
from tracker.tariffs.schema import Tariff

if TYPE_CHECKING:
    from tracker.store.history import History


def audit_files(
    files: Files, plan: Plan, today: date, received: date | None = None, whole: bool = True
) -> Audit:
    """With `whole`, the files are taken as all the usage that there was."""
    used = [Days(record.day, record.day) for record in files.records]
    rating = plan.rate(files.records, hull([*used, *map(days_to_rate, files.invoices)]))
    invoices = [replace(each, received=received or each.received) for each in files.invoices]
    if received:
        invoices += [Invoice(period=each.days, received=received) for each in rating.periods]
    coverage = None if whole else files.coverage
    found = audit([(plan.tariff, rating)], invoices, plan.law, today, coverage)
    if any(_rests_on_guess(finding, files.coverage) for finding in found.findings):
        return replace(found, doubts=(*found.doubts, note("taken-as-whole")))
    return found


def _rests_on_guess(finding: Finding, coverage: Coverage) -> bool:
    charge = finding.check.charge
    if charge is None or not draws_on_allowance(charge, finding.bill.tariff):
        return False
    day = charge.record.day
    return not coverage.knows(charge.record.service, Days(day, day))


def hull(runs: Iterable[Days | None]) -> Days | None:
    known = [run for run in runs if run]
    return Days(min(r.first for r in known), max(r.last for r in known)) if known else None


def audit_rated(rated: LineRating, invoices: Sequence[Invoice], today: date) -> Audit:
    ratings: list[tuple[Tariff, Rating]] = []
    for plan, pairs in groupby(rated.periods, lambda pair: pair[0]):
        periods = [period for _plan, period in pairs]
        strays = [] if ratings else rated.strays
        charges = [*strays, *(charge for period in periods for charge in period.charges)]
        ratings.append((plan.tariff, Rating(periods, charges)))
    return audit(ratings, invoices, shipped_law(), today, rated.coverage)


def contestable_bills(history: "History", line: Line, today: date) -> list[Bill]:
    """Those with findings and time left to object. Older periods are not loaded."""
    law = shipped_law()
    longest = max((row.months or 0) * 31 + (row.weeks or 0) * 7 for row in law.objection)
    recent = Days(today - (longest + 1) * DAY, today)
    invoices = list(history.entries.find(Invoice, line.id).values())
    current = [each for each in invoices if _may_be_open(each, recent.first)]
    bills = (source for source in history.imports.sources(line.id) if source.kind != "phone")
    # The time runs from a period's end, which may lie a month after its last record.
    since = Days(recent.first - 31 * DAY, today)
    itemised = [source.days & since for source in bills if source.days]
    if not (days := hull([*itemised, *map(days_to_rate, current)])):
        return []
    return open_bills(audit_rated(rate_line(history, line, days), invoices, today))


def _may_be_open(invoice: Invoice, since: date) -> bool:
    day = invoice.received or invoice.issued or (invoice.period.last if invoice.period else None)
    return day is not None and day >= since


def objection_alerts(history: "History", line: Line, today: date) -> list[Alert]:
    alerts = (deadline_alert(bill, today) for bill in contestable_bills(history, line, today))
    return [alert for alert in alerts if is_near(alert, today)]
