"""Durations, volumes, counts and amounts, with or without their units."""

import re
from decimal import Decimal
from functools import lru_cache
from typing import Literal

from msgspec import Struct

from tracker.importers.cells.figures import FIGURE, Exact
from tracker.importers.cells.words import fold, is_blank

Dimension = Literal["seconds", "kb", "count", "euros"]


class Unit(Struct, frozen=True):
    dimension: Dimension
    size: Decimal


_KIB = Decimal(1024)
_UNIT_WORDS: tuple[tuple[Dimension, Decimal | int, str], ...] = (
    ("seconds", Decimal("0.001"), "ms millisekunden milliseconds"),
    ("seconds", 1, "s sek sec secs sekunde sekunden second seconds"),
    ("seconds", 60, "m min mins minute minuten minutes"),
    ("seconds", 3600, "h hr hrs std stunde stunden hour hours"),
    ("kb", 1 / _KIB, "b byte bytes"),
    ("kb", 1, "kb kib kbyte kbytes kilobyte kilobytes"),
    ("kb", _KIB, "mb mib mbyte mbytes megabyte megabytes"),
    ("kb", _KIB**2, "gb gib gbyte gbytes gigabyte gigabytes"),
    ("kb", _KIB**3, "tb tib"),
    ("count", 1, "x st stk stck stueck anz anzahl sms mms pc pcs piece pieces msg msgs text texts"),
    ("count", 1, "nachricht nachrichten message messages ereignis event events item items teile"),
    ("euros", 1, "eur euro euros"),
    ("euros", Decimal("0.01"), "ct cent cents eurocent"),
)
UNITS = {
    word: Unit(dimension, Decimal(size))
    for dimension, size, words in _UNIT_WORDS
    for word in words.split()
}
EURO = UNITS["eur"]
_FREE = re.compile(
    r"(inkl|incl|inklusiv|included|inclusive|kostenlos|kostenfrei|gratis|frei|free|flat"
    r"|enthalten|im (tarif|paket)|in (plan|bundle|allowance)|no charge)\w*( [^\d]*)?"
)
_PART = re.compile(
    r"(?P<clock>[0-9]+:[0-9]{1,2}(?::[0-9]{1,2})?)(?:[.,][0-9]+)?"
    r"(?:\s*(?P<of>h|hrs?|std|stunden|m|mins?|minute[ns]|s|se[kc])\b\.?)?"
    rf"|(?P<sign>[-−–+]?)\s*(?P<euro>€|eur\b)?\s*(?P<sign2>[-−–]?)"
    rf"(?P<figure>{FIGURE}(?:e[-+]?[0-9]{{1,2}})?)(?:[,.][-–]+)?"
    r"\s*(?P<unit>€|[^\W\d_]+\.?)?(?P<after>\s?[-−–]$)?",
    re.I,
)
_FILLER = re.compile(
    r"(?:[\s/|;()*↑↓¹²³<~]|, |\b(?:und|and|up(?:load)?|down(?:load)?|ca)\b[:.]?"
    r"|k\. ?a\.|n/a|[-–—](?=\s*/|$))*",
    re.I,
)
# What follows a figure and is no part of it: its basis, or the same in other terms.
_REMARK = re.compile(
    r"\s\(?(netto|brutto|net|gross|frei|flat|(in[kc]l|ex[kc]l|zzgl)\w*\.?( (mwst|ust|vat)\.?)?)\)?$"
    r"|(?<=[\w.])\s?\([\d.,: ]+(s|se[kc]|min|[kmg]b|bytes?)\.?\)$|(?<=:\d\d)\s?\(\d+:[\d:]+\)$",
    re.I,
)
_FOOTNOTE = re.compile(r"(?<=[0-9€]) (\(?[0-9a-z]\)|[ACDFGIJLNOPQRTVWZ])$")
_WITHIN = re.compile(
    r"(?<![\w:.,])(?:[0-9]+(?::[0-9]{2}){1,2}(?! ?Uhr)"
    rf"|(?:{FIGURE} ?(?:[kmg]b|min|sek|sec|s|h)\b\.? ?)+)",
    re.I,
)
_AS_TIME_OF_DAY = re.compile(r"([0-9]{1,2})((?::[0-9]{2}){2})\sAM")
_PRIMES = re.compile(r"([0-9]+)['′’] ?([0-9]{1,2})(?:\"|″|''|”)")


class Part(Struct, frozen=True):
    """One figure of a cell. A `clock` such as 1:35 has no unit, unless one follows it."""

    figure: str
    unit: Unit | None = None
    clock: bool = False


def parts_of(text: str) -> tuple[Part, ...] | None:
    """None unless the whole cell is made of figures and units."""
    return (Part(text),) if isinstance(text, Exact) else _parts_of(text)


@lru_cache(maxsize=1 << 15)
def _parts_of(text: str) -> tuple[Part, ...] | None:
    if is_blank(text):
        return ()
    if len(text) > 80:
        return None
    text = re.sub(r"^\((.*)\)$", r"-\1", _PRIMES.sub(r"\1 min \2 s", text))
    text = re.sub(r"^[-–—]\s*/|^PT(?=\d)", "", _REMARK.sub("", text))
    text = _FOOTNOTE.sub("", text)
    if found := _AS_TIME_OF_DAY.fullmatch(text):  # as an English spreadsheet saves a duration
        text = f"{int(found[1]) % 12}{found[2]}"
    parts, at = [], _past_filler(text, 0)
    while at < len(text):
        found = _PART.match(text, at)
        if not found or not (part := _part(found)):
            return None
        parts.append(part)
        at = _past_filler(text, found.end())
    return tuple(parts) if sum(part.clock for part in parts) < 2 else None


def _past_filler(text: str, at: int) -> int:
    found = _FILLER.match(text, at)
    return found.end() if found else at


def _part(found: re.Match[str]) -> Part | None:
    if found["clock"]:
        return Part(found["clock"], UNITS.get((found["of"] or "").lower()), clock=True)
    word = "eur" if found["euro"] else fold(found["unit"] or "")
    if word and word not in UNITS:
        return None
    negative = found["sign"].strip("+") or found["sign2"] or found["after"]
    return Part("-" * bool(negative) + found["figure"], UNITS.get(word))


def quantity_and_amount(text: str) -> tuple[tuple[Part, ...] | None, tuple[Part, ...] | None]:
    """The quantity and the amount of a cell such as "00:01:35 / 0,04"."""
    quantity, slash, amount = text.rpartition("/")
    if slash and says_free(amount):
        return parts_of(quantity.strip()), (Part("0"),)
    if (parts := parts_of(text)) is None or not parts:
        return parts, parts
    last = parts[-1]
    is_amount = last.unit.dimension == "euros" if last.unit else not last.clock
    return (parts[:-1], parts[-1:]) if is_amount else (parts, ())


def quantity_within(text: str) -> str:
    """The duration or volume in a text such as "Datennutzung 12,5 MB"."""
    found = _WITHIN.search(text[:200])
    return found[0].strip() if found else ""


def says_free(text: str) -> bool:
    """Such as "inklusive", where an amount would stand."""
    return bool(_FREE.fullmatch(fold(text)))


@lru_cache(maxsize=1024)
def units_in(text: str) -> dict[Dimension, Unit]:
    """The units that a header or a unit's own cell names. "10 KB" is a unit of ten kilobytes."""
    words = re.sub(r"(?<=\d)(?=[a-z])|(?<!milli)(?=minuten|sekunden)", " ", fold(text)).split()
    found: dict[Dimension, Unit] = {}
    for before, word in zip(["", *words], words, strict=False):
        if (unit := UNITS.get(word)) and not (len(words) > 1 and (before, word) in _NO_UNITS):
            times = int(before) if before.isascii() and before.isdigit() and len(before) < 5 else 1
            found.setdefault(unit.dimension, Unit(unit.dimension, unit.size * times))
    return found


_NO_UNITS = frozenset({("", "b"), ("", "m"), ("", "s")})  # as in "B-Nummer"


def clock_seconds(figure: str, first_is_hours: bool) -> int | None:
    """Of 0:01:35 or 1:35. None if it is no duration."""
    first, *rest = (int(each) for each in figure.split(":"))
    if any(each > 59 for each in rest):
        return None
    if len(rest) == 2:
        return first * 3600 + rest[0] * 60 + rest[1]
    return (first * 60 + rest[0]) * (60 if first_is_hours else 1)
