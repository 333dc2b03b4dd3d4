"""Tells what kind of row some cells are: a header, a heading, a sum, data, or page furniture."""

import re
from collections.abc import Sequence
from functools import lru_cache

from tracker.importers.cells import moments
from tracker.importers.cells.figures import Exact
from tracker.importers.cells.parties import dialled
from tracker.importers.cells.places import place_of
from tracker.importers.cells.quantities import parts_of
from tracker.importers.cells.words import fold
from tracker.importers.tables import headers, titles
from tracker.importers.tables.kinds import Said, said_by

_SUM = re.compile(
    r"(\w+ ){0,2}?(\w*summe|(ins)?gesamt\w*|zusammen|(sub|grand )?totals?|sum|uebertrag\w*"
    r"|vortrag|(carried|brought) (forward|over)|carry ?over|(rechnungs|end|netto|brutto)betrag)\b"
    r"|.* (gesamt|total)$|(\d+|alle?) (verbindungen|gespraeche|positionen|calls|items|records)$"
)
_TAX = re.compile(r"(zzgl |davon |enthaltene |plus |\d+ |prozent )*(mwst|ust|vat|\w*steuer)\b")
_PAGE = re.compile(r"\b(seite|page|blatt) \d+")
_UNSPLIT = re.compile(r"[\d./-]{5,10}\W+\d\d?:\d\d\W.*\d[.,:]\d\d")  # a whole row in one cell
_OTHER_HEADING = re.compile(
    r"(\w+ ){0,2}(sonder|servicen|mehrwert|sonstig|andere|festnetz|(mobilfunk|fremd)netz|landline"
    r"|other|special|premium)"
)
_NO_HEADING = re.compile(
    r"\b(gmbh|ag|ohg|kg|ltd|\w*strasse|str|postfach|tarif|tariff|plan|vertrag|hinweis|note|report"
    r"|erfundene|kundendaten|\w*(verbindungs|abrechnungs|rechnungs)daten|datenschutz\w*|sie|ihr"
    r"|einzel\w+|you|inkl|incl|\d{4,5} (?!sms|daten)[a-z]{3,}\w*)\b"
)


def is_sum(cells: Sequence[str]) -> bool:
    label = next((cell for cell in cells if re.search(r"[^\W\d]{3}", cell)), "")
    named = _SUM.match(fold(label[:80])) or "Σ" in cells or "∑" in cells
    return bool(named) and not any(map(_has_time_of_day, cells))


def _has_time_of_day(cell: str) -> bool:
    written = moments.written_date(cell[:40])
    return bool(written and written.rest and moments.clock_of(written.rest))


@lru_cache(maxsize=1 << 13, typed=True)
def is_date(cell: str) -> bool:
    """A date, perhaps with its time, and nothing else."""
    if not 3 < len(cell) < 50 or isinstance(cell, Exact):
        return False
    written = moments.written_date(cell)
    if written and not written.year and (written.day > 31 or written.day == written.month > 12):
        return False  # an increment such as 60/60
    return bool(written and (not written.rest or moments.clock_of(written.rest)))


def is_header(cells: Sequence[str]) -> bool:
    return not any(map(is_date, cells)) and headers.is_header(cells)


def is_only_a_country(text: str, above: Sequence[str]) -> bool:
    """As in an address, or in a name such as Jordan."""
    abroad = any(said_by(each).roaming or said_by(each).foreign for each in above)
    said = said_by(text)
    named = place_of(text[:60]) or (said.named and said == Said(named=said.named))
    return bool(named) and not abroad


def is_heading(text: str) -> bool:
    """Short, and no sentence, price or address."""
    words = fold(text)
    if len(words.split()) > 9 or is_furniture(text) or _NO_HEADING.search(words):
        return False
    if re.search(r"\d[.,]\d\d(?![.\d])|@|www\.|^#", text):
        return False
    return bool(said_by(text)) or bool(_OTHER_HEADING.match(words))


def is_furniture(cell: str) -> bool:
    words = fold(cell[:80])
    return bool(_PAGE.search(words) or titles.is_label(words))


def is_day_sum(label: str, cells: Sequence[str]) -> bool:
    """A day's data in one row is a record; the sum of a day's rows is not."""
    if not is_sum(cells) or "data" in said_by(label).services:
        return False
    return not any(map(_is_party, cells))


def _is_party(cell: str) -> bool:
    return len(cell) > 6 and not re.search("[.,]", cell) and bool(dialled(cell))


def looks_like_data(cells: Sequence[str]) -> bool:
    """Has a row's values, though its date is missing or misspelt."""
    filled = [cell for cell in cells if cell]
    if len(filled) == 1 and _UNSPLIT.match(filled[0]):
        return True
    if len(filled) < 2 or any(map(is_furniture, filled)) or _TAX.match(fold(filled[0])):
        return False
    party_first = len(filled) > 2 and dialled(filled[0])
    if filled[0].endswith(":") or (titles.owner_in(" ".join(filled[:2])) and not party_first):
        return False
    timed = any(is_date(cell) or re.fullmatch(r"\d+:\d\d(:\d\d)?( Uhr)?", cell) for cell in filled)
    timed |= bool(re.fullmatch(r"(\w{2,3}\W+)?\d\d?[./-]\w\w?\b.{0,15}", filled[0]))  # or nearly
    values = sum(bool(parts_of(cell) or dialled(cell)) for cell in filled)
    if not any(re.search(r"\d\d\d|\d[.,:]\d|\d ?[a-zA-Z]", cell) for cell in filled):
        return False  # such as the numbers of a portal's pages
    return (
        values >= 2 or (values >= 1 and (timed or len(filled) > 3)) or (timed and len(filled) > 2)
    )


def is_headless_data(cells: Sequence[str]) -> bool:
    filled = [cell for cell in cells if cell]
    others = [cell for cell in filled if not is_date(cell)]
    if len(others) == len(filled) or not others or any(map(is_furniture, others)):
        return False
    return any(parts_of(cell) or dialled(cell) for cell in others)


def names_columns(above: Sequence[str], cells: Sequence[str]) -> bool:
    """A header in words that are not known."""
    names = [cell for cell in above if cell]
    enough = len(names) >= max(2, len(cells) - cells.count(""))
    return enough and not any(parts_of(name) or is_date(name) for name in names)
