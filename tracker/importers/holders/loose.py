"""Copied text that has lost its columns: a line a row, a line a cell, or "label: value"."""

import re
from collections.abc import Iterator, Sequence

from tracker.importers.cells.parties import is_access_point
from tracker.importers.cells.quantities import UNITS, parts_of
from tracker.importers.cells.words import fold
from tracker.importers.extract import Row
from tracker.importers.tables import headers
from tracker.importers.tables.signs import is_date, is_furniture, is_sum

_NUMBER = re.compile(r"(?<![\w.,:])(?:\+|0)\d{2,}(?:[ /-]?[\dxX*]{2,})*(?![\d:,.]| ?[kKMG]B)")
_AMOUNT = re.compile(r"(?:€ ?)?(?<![\d.,:])-?\d+[.,]\d{2,6}(?: ?(?:€|EUR))?$")
_GERMAN, _ENGLISH = ("Datum", "Nummer", "Art", "Menge"), ("Date", "Number", "Type", "Quantity")
_LABELLED = re.compile(r"([^\d:]{2,30}):\s*(.*)")


def with_columns(rows: Sequence[Row]) -> list[Row]:
    lines = [(line, " ".join(filter(None, cells))[:400]) for line, cells in rows]
    if cards := _cards(lines):
        return cards
    if not any(_dated(text) for _line, text in lines):
        return list(rows)
    first = next(at for at, (_line, text) in enumerate(lines) if _dated(text))
    above = " ".join(text for _line, text in lines[:first][-12:] if not re.search(r"\d", text))
    amounts = _amount_headers(above)
    units = " ".join(word for word in fold(above).split() if word in UNITS and len(word) > 1)
    names = _GERMAN if re.search("(?i)datum|zeit", above) else _ENGLISH
    header = [*names[:3], f"{names[3]} {units}".replace("eur", "").strip(), *amounts]
    body = [(line, _cells(text, len(amounts))) for line, text in _gathered(lines[first:])]
    return [*rows[:first], (lines[first][0], header), *body]


def _cards(lines: Sequence[tuple[int, str]]) -> list[Row]:
    """Each record as a block of labelled lines, the first of which has its date."""
    cards: list[tuple[int, dict[str, str]]] = []
    for line, text in lines:
        if found := _LABELLED.fullmatch(text):
            label, value = found[1].strip(), found[2]
            if headers.meaning_of(label) == "date" and is_date(value):
                cards.append((line, {}))
            if cards:
                cards[-1][1][label] = value
    names = list(dict.fromkeys(label for _line, card in cards for label in card))[:50]
    if not headers.is_header(names):
        return []
    return [(cards[0][0], names), *((n, [card.get(k, "") for k in names]) for n, card in cards)]


def _dated(text: str) -> tuple[str, str] | None:
    """The date and time that a line starts with, and the rest."""
    words = text.split()
    for length in range(min(6, len(words)), 0, -1):
        date = " ".join(words[:length])
        if is_date(date) and not re.search(r" \d{4,6}$", date.partition(" ")[2] and date[8:]):
            return date, " ".join(words[length:])
    return None


def _gathered(lines: Sequence[tuple[int, str]]) -> Iterator[tuple[int, str]]:
    """Where a date has a line to itself, so has each of the other cells."""
    held: tuple[int, str] | None = None
    for line, text in lines:
        dated = _dated(text)
        if held and not dated and not is_sum([text]) and not is_furniture(text):
            held = held[0], f"{held[1]} {text}"[:400]
            continue
        if held:
            yield held
        held = (line, text) if dated and not dated[1] else None
        if not held:
            yield line, text
    if held:
        yield held


def _amount_headers(above: str) -> list[str]:
    words = fold(above)
    found = [
        (rule.search(words), name)
        for rule, name in ((headers.NET, "net"), (headers.GROSS, "gross"))
    ]
    return [name for _at, name in sorted((at.start(), name) for at, name in found if at)] or ["EUR"]


def _cells(text: str, amounts: int) -> list[str]:
    if not (dated := _dated(text)):
        return [text]
    date, rest = dated
    money: list[str] = []
    while len(money) < amounts and (found := _AMOUNT.search(rest)):
        money.insert(0, found[0])
        rest = rest[: found.start()].strip()
    number = found[0] if (found := _NUMBER.search(rest)) else ""
    words = rest.replace(number, " ", 1).split() if number else rest.split()
    figures = next(
        (at for at in range(len(words)) if _are_quantities(words[at:])),
        len(words),
    )
    others = [
        word for word in words[:figures] if is_access_point(word) or re.fullmatch(r"\d{3,}", word)
    ]
    number = number or next(iter(others), "")
    kind = " ".join(word for word in words[:figures] if word != number)
    return [date, number, kind, " ".join(words[figures:]), *money]


def _are_quantities(words: Sequence[str]) -> bool:
    """A bare figure before another is part of a name, as in "Zone 2 00:01:35"."""
    parts = parts_of(" ".join(words)) if words[0][0].isdigit() else None
    return bool(parts) and (len(parts or ()) == 1 or all(p.unit or p.clock for p in parts or ()))
