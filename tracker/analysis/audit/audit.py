"""Audits any number of bills, each period under its own contract."""

from collections import Counter
from collections.abc import Iterator, Sequence
from datetime import date
from itertools import groupby

from msgspec.structs import replace

from tracker.analysis.audit.bill import BillCheck
from tracker.analysis.audit.doubts import Tally
from tracker.analysis.audit.invoices import is_shifted, periods_of
from tracker.analysis.audit.names import meaning_of
from tracker.analysis.audit.results import Audit, Bill, Finding
from tracker.analysis.audit.setting import Setting
from tracker.analysis.audit.unordered import Suspect, gathered, suspect_fee, suspect_use
from tracker.model.invoices import Invoice
from tracker.model.notes import Note, note
from tracker.model.sources import Coverage
from tracker.model.times import EARLIEST, Days
from tracker.rating.results import Charge, RatedPeriod, Rating
from tracker.tariffs.law import Law
from tracker.tariffs.schema import Tariff


def audit(
    ratings: Sequence[tuple[Tariff, Rating]],
    invoices: Sequence[Invoice],
    law: Law,
    today: date,
    coverage: Coverage | None = None,
) -> Audit:
    """A rating for each contract. Without `coverage`, the records are the whole usage."""
    all_days = [period.days for _tariff, rating in ratings for period in rating.periods]
    by_period = _invoices_by_period(invoices, all_days)
    bills: list[Bill] = []
    suspects: list[Suspect] = []
    for tariff, rating in ratings:
        setting = Setting(tariff, law, coverage)
        groups = _by_invoice(rating.periods, by_period, all_days)
        runs = [BillCheck(*group, setting) for group in groups]
        overall = sum((run.tally for run in runs), Tally())
        bills += [run.result(overall) for run in runs]
        suspects += [suspect for run in runs for suspect in run.suspects()]
        suspects += [*suspect_use(rating.charges, setting), *_unpriced_fees(rating, tariff)]
    findings = [
        Finding(check, bill, bill.deadline.last_day < today)
        for bill in bills
        for check in bill.having("finding")
    ]
    findings.sort(key=lambda each: -each.check.gross(each.check.excess))
    doubts = (*_outside(ratings), *_unchecked(invoices, all_days))
    return Audit(bills, findings, gathered(suspects), doubts)


def _invoices_by_period(
    invoices: Sequence[Invoice], periods: Sequence[Days]
) -> dict[Days, Invoice]:
    """A later invoice for a period replaces an earlier one, but keeps its day of receipt."""
    found: dict[Days, Invoice] = {}
    for invoice in sorted(invoices, key=_precedence):
        for days in periods_of(invoice, periods):
            earlier = found.get(days)
            inherits = earlier and earlier.received and not invoice.received
            found[days] = (
                replace(invoice, received=earlier.received) if earlier and inherits else invoice
            )
    return found


def _has_amounts(invoice: Invoice) -> bool:
    return invoice.total is not None or bool(invoice.fees)


def _precedence(invoice: Invoice) -> tuple[bool, bool, date]:
    """What the user typed beats what was read."""
    return _has_amounts(invoice), not invoice.source, invoice.issued or EARLIEST


def _by_invoice(
    periods: Sequence[RatedPeriod], invoices: dict[Days, Invoice], all_days: Sequence[Days]
) -> Iterator[tuple[list[RatedPeriod], Invoice | None, bool]]:
    """Each bill's periods, its invoice, and whether that covers other days than they do."""
    for _key, group in groupby(periods, lambda period: invoices.get(period.days) or period.days):
        together = list(group)
        days = [period.days for period in together]
        if (invoice := invoices.get(days[0])) is None:
            yield together, None, False
            continue
        shifted = is_shifted(invoice, days, all_days)
        if any(later > days[-1] and each == invoice for later, each in invoices.items()):
            invoice = replace(invoice, fees=(), total=None)  # they show once, with its last period
        yield together, invoice, shifted


def _is_outside(charge: Charge) -> bool:
    return charge.cost is None and charge.parts[0].name == "outside-contract"


def _unpriced_fees(rating: Rating, tariff: Tariff) -> Iterator[Suspect]:
    """Those with no amount at all, and those outside the contract, which are on no bill."""
    for charge in rating.charges:
        record = charge.record
        if charge.cost is None and record.service in ("fee", "booking"):
            days, amount = Days(record.day, record.day), None if record.net else record.billed
            yield from suspect_fee(record.item, meaning_of(record.item, tariff), days, amount)


def _outside(ratings: Sequence[tuple[Tariff, Rating]]) -> Iterator[Note]:
    charges = (charge for _tariff, rating in ratings for charge in rating.charges)
    if count := sum(_is_outside(each) and each.record.billed is not None for each in charges):
        yield note("outside-contract", n=count)


def _unchecked(invoices: Sequence[Invoice], periods: Sequence[Days]) -> Iterator[Note]:
    if count := sum(not periods_of(invoice, periods) for invoice in invoices):
        yield note("invoice-unplaced", n=count)
    billed = Counter(tuple(periods_of(each, periods)) for each in invoices if _has_amounts(each))
    if count := sum(copies - 1 for days, copies in billed.items() if days):
        yield note("invoice-replaced", n=count)
