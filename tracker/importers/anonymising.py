"""A copy of a file's table that shows its layout, and nothing about a person."""

import csv
import io
import re
from collections.abc import Sequence
from itertools import pairwise

from tracker.importers.cells import moments
from tracker.importers.cells.quantities import UNITS, parts_of
from tracker.importers.cells.words import fold
from tracker.importers.extract import Row
from tracker.importers.tables import headers
from tracker.importers.tables.signs import is_date

_TOKENS = re.compile(r"\S+@\S+|[^\W\d_]+|\+?\d(?:[\d ()/-]*\d)?(?:[.,:]\d+)*")
_PREFIX = re.compile(r"(\+\d\d|00\d\d|0\d\d?)?")
_TRADE_WORDS = frozenset(
    fold(
        "abgehend abrechnungszeitraum amount ankommend anruf anrufe art ausgehend ausland "
        "beginn betrag bis brutto call calls charge cost data date daten datum dauer dienst "
        "duration eingehend einzelverbindungsnachweis eu festnetz gesamt gespräch gespräche "
        "gross im in incoming inland ins international internet invoice kosten kundennummer "
        "land mailbox mobile mobilfunk nach national net netto number nummer outgoing page "
        "period preis rechnung rechnungsbetrag rechnungsdatum rechnungsnummer roaming rufnummer "
        "seite service sprache summe telefonie time to total typ type uhr uhrzeit verbindung "
        "verbindungen voice vom volume volumen von zeit ziel zielrufnummer zone zwischensumme "
        "übertrag "
    ).split()
)


def anonymised(rows: Sequence[Row]) -> str:
    """Headers, dates, figures and the trade's words stay. Any other word may be a name."""
    header = _unknown_header(rows)
    text = io.StringIO()
    writer = csv.writer(text, delimiter=";", lineterminator="\n")
    for at, (_line, cells) in enumerate(rows):
        names = at == header or headers.is_header(cells)
        writer.writerow(_inert(_cell(cell, names)) for cell in cells)
    return text.getvalue()


def _unknown_header(rows: Sequence[Row]) -> int | None:
    """Three or more words, without a digit, above the first row that is as wide and has one."""
    for at, ((_line, cells), (_next, below)) in enumerate(pairwise(rows)):
        if len(below) - list(below).count("") >= 3 and any(map(is_date, below)):
            named = len(cells) == len(below) and all(cells[:3])
            return at if named and not re.search(r"\d|@", "".join(cells)) else None
    return None


def _cell(cell: str, is_name: bool) -> str:
    cell = cell.strip()
    if is_date(cell) and not cell.isdigit():
        return cell
    if parts_of(cell) and not re.search(
        r"\d{5}|^[+0]\d\d|\d[ /-]+\d", re.sub(r"[.,]\d+", "", cell)
    ):
        return cell
    return _TOKENS.sub(lambda found: _token(found[0], is_name), cell)


def _token(token: str, is_name: bool) -> str:
    if "@" in token:
        return "xxxx@example.org"
    if token[0].isalpha():
        word = fold(token)
        known = word in _TRADE_WORDS or word in UNITS or not word.strip("x")
        return token if is_name or known else "X" + "x" * (len(token) - 1)
    if re.fullmatch(r"\d+[.,]\d{1,4}|\d+(:\d\d)+", token) or (
        "." in token and moments.written_date(token)
    ):
        return token
    prefix = _PREFIX.match(token)
    kept = prefix.end() if prefix and len(token) > 7 else 0
    return token[:kept] + re.sub(r"\d", "5", token[kept:])


def _inert(cell: str) -> str:
    return f"'{cell}" if cell.startswith(("=", "+", "-", "@")) else cell
