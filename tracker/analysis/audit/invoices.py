"""Finds an invoice's periods, and checks its total."""

from collections.abc import Sequence
from decimal import Decimal

from msgspec.structs import replace

from tracker.analysis.audit.names import Meaning, meaning_of
from tracker.analysis.audit.results import Check
from tracker.analysis.audit.setting import Setting
from tracker.model.invoices import Invoice, InvoiceFee
from tracker.model.money import CENT, ZERO, to_cent
from tracker.model.notes import note
from tracker.model.times import DAY, Days
from tracker.model.usage import Service
from tracker.rating.results import Charge, RatedPeriod
from tracker.tariffs.schema import Tariff

_LONGEST_MONTH = 31
_LONGEST_WAIT = 45 * DAY  # from a period's end to its invoice


def days_to_rate(invoice: Invoice) -> Days | None:
    """Days among which the invoice's periods lie."""
    if invoice.period or not invoice.issued:
        return invoice.period
    return Days(invoice.issued - _LONGEST_WAIT, invoice.issued)


def periods_of(invoice: Invoice, periods: Sequence[Days]) -> list[Days]:
    """Those that lie mostly in its own. If it states none, the last to end before its date."""
    if stated := invoice.period:
        mostly = [days for days in periods if 2 * len(days & stated) > len(days)]
        nearest = max(periods, key=lambda days: len(days & stated), default=None)
        return mostly or ([nearest] if nearest and nearest & stated else [])
    if not (near := days_to_rate(invoice)):
        return []
    return [days for days in periods if days.last in near][-1:]


def fees_of(invoice: Invoice, tariff: Tariff) -> tuple[InvoiceFee, ...]:
    """They are net, marked or not, if it takes a position for VAT to reach the total."""
    fees = invoice.fees
    vat = any(fee.amount and meaning_of(fee.name, tariff).kind == "vat" for fee in fees)
    if vat and sum(fee.amount for fee in fees) == invoice.total:
        return tuple(replace(fee, net=True) for fee in fees)
    return fees


def usage_is_known(periods: Sequence[RatedPeriod], invoice: Invoice, setting: Setting) -> bool:
    """Whether the records can account for all that the invoice asks for use."""
    days = Days(periods[0].days.first, periods[-1].days.last)
    charges = [charge for period in periods for charge in period.charges]
    if not charges or any(c.cost is None and c.record.billed is None for c in charges):
        return False
    itemised = [charge.record for charge in charges if charge.record.billed is not None]
    if invoice.source and any(record.source == invoice.source for record in itemised):
        return True
    # A bill without a single message tells that there were none. A phone's call log does not.
    services: tuple[Service, ...] = ("call", "data") if itemised else ("call", "sms", "data")
    return all(setting.knows(service, days) for service in services)


def is_shifted(invoice: Invoice, periods: Sequence[Days], all_periods: Sequence[Days]) -> bool:
    """It covers other days than just these periods. A first or last one may print a whole month."""
    if len(periods_of(invoice, all_periods)) != len(periods):
        return True  # as across a change of contract
    stated, days = invoice.period, Days(periods[0].first, periods[-1].last)
    longest = max(len(days), _LONGEST_MONTH * len(periods))
    return stated is not None and (stated & days != days or len(stated) > longest)


def check_total(
    total: Decimal,
    periods: Sequence[RatedPeriod],
    positions: Sequence[tuple[Check, Meaning]],
    unlisted: Decimal,
    lines: Sequence[Check],
    usage_known: bool,
) -> Check:
    """Against all that accounts for it as billed, so that no overcharge is counted twice."""
    listed = {id(check.charge) for check, _meaning in positions}
    billed = {id(check.charge): check.gross(check.billed) for check in lines}
    charges = (c for period in periods for c in period.charges if id(c) not in listed)
    use = sum((_most(charge, billed.get(id(charge))) for charge in charges), ZERO)
    fees = stated_use = ZERO
    for check, meaning in positions:
        gross = check.gross(check.billed)
        if meaning.kind == "usage" and not check.charge:
            stated_use += gross
        elif meaning.kind == "pack" and check.expected:  # the records have the packs that are due
            fees += max(ZERO, check.gross(check.excess))
        elif meaning.kind != "vat":  # a total within the contract is no overcharge
            fees += check.gross(check.expected or ZERO) if check.verdict == "lower" else gross
    expected = to_cent(unlisted + fees + (use if usage_known else max(use, stated_use)))
    # VAT is put on the sum of the net positions, each of them rounded.
    if abs(total - expected) <= CENT + CENT / 2 * sum(check.net for check, _meaning in positions):
        return Check(total, expected, "agrees")
    if total < expected:
        return Check(total, expected, "lower")
    return Check(total, expected, "finding" if usage_known else "doubtful", cause=note("total"))


def _most(charge: Charge, billed: Decimal | None) -> Decimal:
    """A bill may print a charge beside the record or only in its sums."""
    if billed is None or (billed >= 0 and charge.cost and charge.cost > billed):
        return charge.cost or ZERO
    return billed
