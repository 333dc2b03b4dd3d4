"""The front page of a bill: its number, date, period, fees and total."""

import re
from collections.abc import Sequence
from contextlib import suppress
from datetime import date
from decimal import Decimal

from tracker.importers import limits
from tracker.importers.cells import figures
from tracker.importers.cells.words import fold
from tracker.importers.extract import Row, UnreadableError
from tracker.importers.tables import headers, titles
from tracker.importers.tables.signs import is_date
from tracker.model.invoices import Invoice, InvoiceFee
from tracker.model.money import ZERO
from tracker.model.times import Days

# The most binding first.
_TOTALS = [
    re.compile(pattern)
    for pattern in (
        r"\b(rechnungs(end|gesamt)?(betrag|summe)|invoice (total|amount)|bill total)\b",
        r"zu zahlen|zahl(ungs)?betrag|endbetrag|(amount|total) (due|payable|to pay)|einzugsbetrag",
        r"^(gesamt\w*|summe|total|brutto\w*|grand total)\b",
    )
]
_SUBTOTAL = re.compile(
    r"summe\b|^(netto|brutto)\w*|^gesamt|total\b|uebertrag|^(\w+ ){0,4}(mwst|ust|vat|tax)\b"
    r"|(mehrwert|umsatz)steuer|saldo|offener|bereits|zahlungseingang|previous|balance|guthaben"
)
_IS_INVOICE = re.compile(
    r"\b(mobilfunk)?rechnung|invoice|your (\w+ )?bill|\bbill (number|no|date)\b"
)
_IS_MOBILE = re.compile(
    r"mobil|handy|\b(sms|sim|lte|5g|allnet|flat|roaming|\d+ ?gb|calls)\b|rufnummer|datenvolumen"
    r"|verbindungen|gespraeche|telefonie|telekom|vodafone|telefonica|congstar|magenta|spusu"
    r"|servicepauschale"
)
_NUMBER = re.compile(
    r"(?:rechnungs?[- ]?(?:nummer|nr\.?)|(?:invoice|bill) (?:number|no\.?|#)"
    r"|rechnung(?= \S*\d vom))[:\s]*",
    re.I,
)
_ISSUED = re.compile(
    r"rechnungsdatum|rechnung (?:(?:nr\.? ?)?\S+ )?vom"
    r"|(?:invoice|bill|issue) date|date of issue|^dat(?:um|e)\b",
    re.I,
)
_AMOUNT = re.compile(
    r"(?<![\d.,])(?P<minus>[-−–] ?)?(?:€ ?|EUR )?"
    r"(?P<figure>-?\d{1,3}(?:[.,']?\d{3})*[.,]\d\d(?:\d\d)?)"
    r"(?![\d%]|[.,]\d|\. ?(?:-|–|bis)| %)\s*(?:€|EUR|Euro)?(?P<after>-)?"
)
_MOST_LINES = 600


def invoice_in(rows: Sequence[Row], stated: titles.Stated, itemised: bool) -> Invoice | None:
    """Beside an itemised part, a plain sum is that of the rows."""
    rows = [(line, "  ".join(cells).split("  ")) for line, cells in rows[:_MOST_LINES]]
    lines = ["  ".join(filter(None, cells))[:400] for _line, cells in rows]
    words = [fold(line) for line in lines]
    everything = " ".join(words)
    if not (_IS_INVOICE.search(everything) and _IS_MOBILE.search(everything)):
        return None
    number = _beside(_NUMBER, rows, r"(?:[A-Z]{1,4} )?[A-Z\d][\w/-]*\d(?: \d{2,}\b(?![.,/]))*")
    totals = _TOTALS[:2] if itemised else _TOTALS
    if (total := _total(lines, words, totals)) is None or "kwh" in everything.split():
        return None
    fees = _fees(lines, words, total, stated.net)
    return Invoice(number[:60], _issued(rows), _period(lines, stated), fees, total)


def _beside(label: re.Pattern[str], rows: Sequence[Row], value: str) -> str:
    """What follows a label, in its own cell, in the next, or in the row below."""
    for position, (_line, cells) in enumerate(rows):
        filled = [cell[:200] for cell in cells if cell]
        below = [cell for row in rows[position + 1 : position + 2] for cell in row[1] if cell]
        for at, cell in enumerate(filled):
            if found := label.search(cell):
                under = below[at - len(filled) :][:1] if len(below) >= len(filled) - at else []
                for text in (cell[found.end() :], *filled[at + 1 : at + 2], *under):
                    if said := re.match(value, text.strip(": ")):
                        return said[0]
    return ""


def _issued(rows: Sequence[Row]) -> date | None:
    text = _beside(_ISSUED, rows, r"\d.{5,20}|[A-Z][a-z]+ \d.{5,9}")
    return next(iter(titles.dates_in(text)), None)


def _period(lines: Sequence[str], stated: titles.Stated) -> Days | None:
    labelled = [line for line in lines if re.search("zeitraum|period", line, re.I)]
    runs = [days for line in labelled for days in titles.ranges_in(line)]
    return next(iter(runs or stated.periods or stated.months), None)


def _amount(line: str) -> Decimal | None:
    """The last one in the line."""
    for found in list(_AMOUNT.finditer(line))[-1:]:
        with suppress(UnreadableError):
            value = figures.decimal_of(found["figure"], "comma", "bad-billed")
            value = figures.within(value, -limits.EUROS, limits.EUROS, line)
            return -value if found["minus"] or found["after"] else value
    return None


def _total(
    lines: Sequence[str], words: Sequence[str], rules: Sequence[re.Pattern[str]]
) -> Decimal | None:
    for rule in rules:
        amounts = [
            amount
            for line, folded in zip(lines, words, strict=True)
            if rule.search(folded) and not headers.NET.search(folded)
            if (amount := _amount(line)) is not None
        ]
        if amounts:
            return max(amounts, key=abs)
    return None


def _fees(
    lines: Sequence[str], words: Sequence[str], total: Decimal, net: bool | None
) -> tuple[InvoiceFee, ...]:
    """The positions, up to where they give the total with or without VAT."""
    found: list[tuple[str, Decimal]] = []
    for line, folded in zip(lines, words, strict=True):
        amount, name = _amount(line), _name(line)
        is_total = _SUBTOTAL.search(folded) or any(rule.search(folded) for rule in _TOTALS)
        if amount is None or not name or titles.is_label(folded) or len(folded.split()) > 20:
            continue
        if not is_total and not line.rstrip().endswith("."):
            found.append((name, amount))
        elif is_total and (basis := _basis(found, total)) is not None:
            net = basis
            break
    else:
        basis = _basis(found, total)
        net = basis if basis is not None else net
    return tuple(InvoiceFee(name, amount, bool(net)) for name, amount in found)


def _basis(fees: Sequence[tuple[str, Decimal]], total: Decimal) -> bool | None:
    """Whether these fees give the total net; None if they do not give it at all."""
    added = sum((amount for _name, amount in fees), ZERO)
    for percent in (0, 19, 20, 16) if fees else ():
        if abs(added * (100 + percent) / 100 - total) <= Decimal("0.02"):
            return percent > 0
    return None


def _name(line: str) -> str:
    cells = [cell for cell in line.split("  ") if re.search(r"[^\W\d]{3}", _AMOUNT.sub("", cell))]
    cells = [cell for cell in cells if not is_date(cell.strip())]
    name = _AMOUNT.sub("", cells[0]).strip(" :.") if cells else ""
    return "".join(filter(str.isprintable, name))[: limits.TEXT_LENGTH]
