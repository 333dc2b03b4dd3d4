"""Dates and times of day in their usual German and English spellings."""

import re
from collections.abc import Iterable
from contextlib import suppress
from datetime import UTC, date, datetime, time, timedelta, timezone
from functools import lru_cache

from msgspec import Struct

from tracker.importers.choices import ANSWERS
from tracker.importers.extract import UnreadableError
from tracker.model.times import DAY, EARLIEST, LATEST, instant, start_of

ORDERS = ANSWERS["dates"]
_MONTH_NAMES = (
    "jan januar january jän jänner jaenner|feb februar february feber|"
    "mar mär mrz märz maerz march|apr april|mai may|jun juni june|jul juli july|aug august|"
    "sep sept september|okt oct oktober october|nov november|dez dec dezember december"
)
MONTHS = {
    name: number
    for number, names in enumerate(_MONTH_NAMES.split("|"), 1)
    for name in names.split()
}
MONTH = "|".join(sorted(MONTHS, key=len, reverse=True))
_WEEKDAY = r"(?:(?:mo|di|mi|do|fr|sa|so|tu|we|th|su)[a-z]{0,8}\.?,?\s*)?"
_YEAR = r"(?:\d{4}|\d\d)(?![\d:]|\.\d\d(?!\d|\.))"
_DATE_FORMS = (
    rf"(?P<y>\d{{4}})[-/.](?:(?P<m>\d\d?)|(?P<n>{MONTH}))[-/.](?P<d>\d\d?)(?!\d)",
    rf"(?P<d>\d\d?)\. ?(?P<m>\d\d?)(?:\.(?P<y>{_YEAR})|\. (?P<y4>20\d\d)\b|\.(?!\d)|(?=\s+\d\d?:))",
    rf"(?P<a>\d\d?)[-/](?P<b>\d\d?)(?:[-/](?P<y>{_YEAR})|(?![\d/-]))",
    rf"(?P<d>\d\d?)(?:\.|st|nd|rd|th)?(?: of)?[-/\s]?(?P<n>{MONTH})(?![a-z])\.?"
    rf"(?:,?[-/\s]?(?P<y>{_YEAR}))?",
    rf"(?P<n>{MONTH})\.?\s(?P<d>\d\d?)(?:st|nd|rd|th)?\b(?:,?\s(?P<y>{_YEAR}))?",
    r"(?P<y>20\d\d)(?P<m>[01]\d)(?P<d>[0-3]\d)(?=$|\D|\d{4}$|\d{6}$)",
)
_DATES = [re.compile(_WEEKDAY + form, re.I | re.A) for form in _DATE_FORMS]
_CLOCK = re.compile(
    r"(?:(?P<h>\d\d?)(?:[:.](?P<m>\d\d)(?:[:.](?P<s>\d\d)(?:[.,:]\d+)?)?|(?= ?(?:uhr|[ap]m)))"
    r"|(?P<packed>\d{4}|\d{6}))"
    r"\s*(?:(?P<half>[ap])\.?m\.?|uhr|h)?\s*"
    r"\(?(?P<zone>z|utc|gmt|me[s]?z|ce[s]?t)?\s*(?P<offset>[-+]\d\d?(?::?\d\d)?)?\)?(?: ce[s]?t)?",
    re.I | re.A,
)
_TIME_FIRST = re.compile(r"^(\d\d?:\d\d(?::\d\d)?(?: Uhr| [AP]M)?),? (\d\d?[./ ].{2,18})$")
_YEAR_LAST = re.compile(r"(?<=[a-z] \d\d) (\d\d:\d\d:\d\d(?: [A-Z]{3,4})?) (20\d\d)$")
_BETWEEN = re.compile(r"(?:[\s,;/T_|–-]|um\b|at\b|\([a-z]{2,10}\.?\))*", re.I)
# A time with its end. "08:15-05:00" may have an offset instead.
_UNTIL = re.compile(r"(?<=:\d\d)(?: - | ?– ?| bis )\d\d?:\d\d(?::\d\d)?(?= Uhr|$)")
_ZONE_HOURS = {"z": 0, "utc": 0, "gmt": 0, "mez": 1, "cet": 1, "mesz": 2, "cest": 2}
_FIRST, _END = start_of(EARLIEST), start_of(LATEST + DAY)


class Written(Struct, frozen=True):
    """A date as it stands. With `swappable`, day and month may be the other way round."""

    year: int | None
    month: int
    day: int
    swappable: bool
    rest: str

    def date(self, order: str, year: int | None = None) -> date:
        month, day = self.month, self.day
        if self.swappable and order == "month-first":
            month, day = day, month
        return date(self.year or year or 0, month, day)


@lru_cache(maxsize=1 << 13)
def written_date(text: str) -> Written | None:
    """The date that the text starts with."""
    text = _TIME_FIRST.sub(r"\2 \1", " ".join(text.split()))
    text = _YEAR_LAST.sub(r" \2 \1", text)
    for form in _DATES:
        if found := form.match(text.replace("Ä", "ä")):
            parts = {name: value for name, value in found.groupdict().items() if value}
            year = parts.get("y") or parts.get("y4")
            name = parts.get("n", "").lower()
            month = MONTHS.get(name) or int(parts.get("m") or parts.get("b") or 0)
            day = int(parts.get("d") or parts["a"])
            full_year = None if year is None else int(year) + 2000 * (len(year) == 2)
            rest = text[found.end() :]
            return Written(full_year, month, day, "a" in parts, _BETWEEN.sub("", rest, 1))
    return None


def orders_possible(cells: Iterable[str]) -> tuple[list[str], str]:
    """The orders of day and month that the cells allow, and a cell on which they differ."""
    day_first = month_first = False
    doubtful = ""
    for cell in cells:
        if "/" not in cell and "-" not in cell[:3]:
            continue
        if (found := written_date(cell)) and found.swappable:
            day_first |= found.day > 12 >= found.month
            month_first |= found.month > 12 >= found.day
            if found.day != found.month:
                doubtful = doubtful or cell
    if not doubtful or day_first != month_first:
        return [ORDERS[month_first]], doubtful
    return list(ORDERS), doubtful


@lru_cache(maxsize=1 << 17)
def clock_of(text: str) -> time | None:
    text = _UNTIL.sub("", text.replace("\u202f", " ").replace("\u00a0", " "))
    if not (found := _CLOCK.fullmatch(text)):
        return None
    packed = found["packed"]
    parts = (packed[:2], packed[2:4], packed[4:]) if packed else found.group("h", "m", "s")
    hour, minute, second = (int(part or 0) for part in parts)
    if found["half"] and hour <= 12:
        hour = hour % 12 + 12 * (found["half"].lower() == "p")
    if (hour, minute, second) == (24, 0, 0):  # still the day that it is listed under
        hour, minute, second = 23, 59, 59
    try:
        return time(hour, minute, second, tzinfo=_zone(found["zone"], found["offset"]))
    except ValueError:
        return None


def _zone(name: str | None, offset: str | None) -> timezone | None:
    if offset:
        digits = offset[1:].replace(":", "")
        hours, minutes = (digits[:-2], digits[-2:]) if len(digits) > 2 else (digits, "0")
        shift = timedelta(hours=int(hours), minutes=int(minutes))
        return timezone(-shift if offset[0] == "-" else shift)
    return timezone(timedelta(hours=_ZONE_HOURS[name.lower()])) if name else None


def moment_of(text: str, order: str, year: int | None = None, clock: str = "") -> int:
    """The instant of a date with its time of day, which follows it or stands in `clock`."""
    if text[4:5] == "-" and not clock:
        with suppress(ValueError, OverflowError):
            return checked(instant(datetime.fromisoformat(text)), text)
    found = written_date(text)
    if found is None:
        raise UnreadableError("bad-time", text)
    said = clock or found.rest
    start = clock_of(said) if said else time()
    try:
        if start is not None:
            return checked(instant(datetime.combine(found.date(order, year), start)), text)
    except (ValueError, OverflowError):
        pass
    raise UnreadableError("bad-time", f"{text} {clock}".strip())


def epoch_of(text: str) -> int:
    """Seconds or milliseconds since 1970."""
    text = re.sub(r"\.[0-9]*$", "", text)
    if not (text.isascii() and text.isdigit() and len(text) < 15):
        raise UnreadableError("bad-time", text)
    return checked(int(text) // 1000 if len(text) > 11 else int(text), text)


def serial_of(days: float) -> str:
    """A spreadsheet's count of days, as an ISO time."""
    moment = datetime(1899, 12, 30, tzinfo=UTC) + timedelta(seconds=round(days * 86_400))
    return f"{moment:%Y-%m-%d %H:%M:%S}" if days % 1 else f"{moment:%Y-%m-%d}"


def spelt_out(text: str) -> str:
    """A spreadsheet may have left a date as its count of days."""
    if re.fullmatch(r"[3-7][0-9]{4}([.,][0-9]+)?", text):
        return serial_of(float(text.replace(",", ".")))
    return text


def checked(at: int, text: str) -> int:
    if not _FIRST <= at < _END:
        raise UnreadableError("time-out-of-range", text)
    return at
