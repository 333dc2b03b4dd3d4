"""A row of a file in words, as it was understood."""

from collections import defaultdict
from collections.abc import Iterable

from tracker.model.invoices import Invoice
from tracker.model.sources import Cover
from tracker.model.times import Days
from tracker.model.usage import MAILBOX, MESSAGES, ROAMING, SERVICES, Record, Service
from tracker.wording import formats
from tracker.wording.messages import N_, _

SERVICE_NAMES = {
    "call": N_("Call"),
    "video": N_("Video call"),
    "sms": N_("SMS"),
    "mms": N_("MMS"),
    "data": N_("Data"),
    "forward": N_("Forwarded call"),
    "callback": N_("Call from the mailbox"),
    "booking": N_("Booking"),
    "fee": N_("Fee"),
    "credit": N_("Top-up"),
}
_VESSELS = {"ship": N_("On a ship"), "plane": N_("On a plane")}


def row_headers() -> list[str]:
    return [_("Time"), _("Service"), _("Number"), _("Country"), _("Quantity"), _("Billed")]


def row_cells(record: Record) -> list[str]:
    service = _(SERVICE_NAMES[record.service])
    if record.direction == "in":
        service = _("{service}, incoming", service=service)
    party = _("Mailbox") if record.number == MAILBOX else record.number or record.item
    time = formats.short_date(record.day) if record.span else formats.moment(record.time)
    place = place_name(record.country)
    if record.item == ROAMING:
        party, place = party.removesuffix(ROAMING), place or _("Abroad")
    return [time, service, party, place, _quantity(record), _billed(record)]


def place_name(code: str | None) -> str:
    return _(_VESSELS[code]) if code in _VESSELS else formats.country(code) if code else ""


def describe_covers(covers: Iterable[Cover]) -> str:
    """Such as "Call and SMS: 1–31 March 2026; Data: 4–28 March 2026"."""
    runs: dict[Service, list[Days]] = defaultdict(list)
    for cover in covers:
        runs[cover.service].append(cover.days)
    alike: dict[tuple[Days, ...], list[str]] = defaultdict(list)
    for service in sorted(runs, key=SERVICES.index):
        alike[tuple(runs[service])].append(_(SERVICE_NAMES[service]))
    parts = (
        f"{formats.listed(names)}: {', '.join(map(formats.days, days))}"
        for days, names in alike.items()
    )
    return "; ".join(parts) or _("No day in full")


def invoice_lines(invoice: Invoice) -> list[str]:
    lines = [_("Invoice {number}", number=invoice.number).strip()]
    if invoice.issued:
        lines.append(_("Dated {day:date}", day=invoice.issued))
    if invoice.period:
        lines.append(_("For {days:days}", days=invoice.period))
    for fee in invoice.fees:
        amount = (
            _("{amount:price} net", amount=fee.amount) if fee.net else formats.price(fee.amount)
        )
        lines.append(f"{fee.name}: {amount}")
    if invoice.total is not None:
        lines.append(_("Total with VAT: {total:money}", total=invoice.total))
    return lines


def _quantity(record: Record) -> str:
    if record.service in MESSAGES:
        return formats.number(record.count)
    if record.kb is not None:
        return formats.volume(record.kb)
    return "" if record.seconds is None else formats.duration(record.seconds)


def _billed(record: Record) -> str:
    if record.billed is None:
        return ""
    return (
        _("{amount:price} net", amount=record.billed)
        if record.net
        else formats.price(record.billed)
    )
