"""What the lines around a table state: its period, whose it is, its units, net or gross."""

import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from datetime import date
from functools import lru_cache

from msgspec import Struct

from tracker.importers.cells import moments
from tracker.importers.cells.parties import dialled
from tracker.importers.cells.quantities import Dimension, Unit, units_in
from tracker.importers.cells.words import fold
from tracker.importers.tables.headers import GROSS, NET
from tracker.model.times import ALWAYS, Days, month_end

_LABEL = re.compile(
    r"(rechnungs ?(datum|nummer|nr|monat)|kunden ?(nummer|nr|konto)"
    r"|(abrechnungs|leistungs)?zeitraum"
    r"|erstellt|gedruckt|exportiert|stand|druckdatum|faellig\w*|vertrags ?(nummer|nr)|rechnung vom"
    r"|(invoice|bill|billing|customer|account|statement) (date|number|no|period)|period|created"
    r"|printed|exported|generated|due date|iban|bic|ust id\w*)\b"
)
_OWNER = re.compile(
    r"(?P<label>(?:ruf|mobilfunk|handy|mobil|telefon|mobilfunkruf|karten)-?(?:nummer|nr\.?)"
    r"|anschluss|teilnehmer|msisdn|sim(?:-karte)?|\bnummer|\bnumber|\bline|\bmobile|\bfür|\bfor"
    r"|karte|\bcard|nachweis|verbindungen|\busage|nutzer|\buser)(?: \d\d?\b)?"
    r"[^\d+(]{0,25}?(?P<number>(?:\+|\(?0)[\d ()/-]{6,22}[\dxX*]+)(?!\d|[.,:]\d)",
    re.I,
)
_NOT_OWNER = re.compile(r"kunden|rechnungs ?n|konto|service|hotline|fax|fragen|customer|account")
_MOBILE = re.compile(r"(\+|00)(491|436)|0(1[567]|6[5-9])")
_DATE = (
    rf"\d{{4}}-\d\d-\d\d|\d\d?[./]\s?\d\d?(?:[./](?:\d{{4}}|\d\d(?![\d:.]))|\.)"
    rf"|\d\d?(?:\.|st|nd|rd|th)?\s?(?:{moments.MONTH})\b\.?(?:,?\s\d{{4}})?"
    rf"|\b(?:{moments.MONTH})\.?\s\d\d?(?:st|nd|rd|th)?\b(?:,?\s\d{{4}})?"
)
_UNTIL = r"(?:\s\d\d:\d\d(?::\d\d)?)?\s*(?:[-–—]|bis(?: zum)?:?|to:?|until|through)\s*"
_RANGE = re.compile(rf"(?P<first>{_DATE}|\b\d\d?\.?){_UNTIL}(?P<last>{_DATE})", re.I)
_MONTH = re.compile(
    rf"\b(?P<name>{moments.MONTH})\.?[\s_-]?(?P<y>20\d\d)|(?<![\d./])(?P<m>[01]\d)[/.](?P<y2>20\d\d)",
    re.I,
)
_STILL_OPEN = re.compile(
    r"laeuft noch|vorlaeufig|zwischenstand|nicht abgeschlossen|unbilled|interim"
)
_ABOUT_PRICES = re.compile(r"preise|betraege|angaben|entgelte|kosten|prices|amounts|charges|costs")
_UNIT_STATED = re.compile(
    r"(?:dauer|volumen|duration|volumes?|daten\w*|data) (?:(?:\w+ ){0,2}?in (\w+)|([kmg]b)$)"
    rf"|\b(?:{_ABOUT_PRICES.pattern}) (?:sind |are )?in (\w+)$"
)
_UTC = re.compile(r"(?<![a-z])(utc|gmt)(?![a-z]| ?[-+])", re.I)


class Stated(Struct):
    periods: list[Days] = []  # as from and to
    months: list[Days] = []  # as in a title, where it may be the month of the invoice
    dates: list[date] = []
    still_open: bool = False
    in_utc: bool = False
    net: bool | None = None
    units: dict[Dimension, Unit] = {}


def is_label(words: str) -> bool:
    """Starts one of the lines at the head of a page, such as the invoice's date."""
    return bool(_LABEL.match(words))


def says_utc(text: str) -> bool:
    """ "UTC+1" is the time at home."""
    return bool(_UTC.search(text))


def owner_in(text: str) -> str:
    """The user's own number, where a heading names it."""
    text = text[:300]
    for found in _OWNER.finditer(text):
        lead = fold(text[max(0, found.start() - 12) : found.start("number")])
        number = dialled(found["number"])
        if number and _MOBILE.match(number) and not _NOT_OWNER.search(lead):
            return number
    alone = dialled(re.sub(r"\s*[(–-]?\s*[^\W\dxX][^\d]*$", "", text)) or ""
    return alone if len(alone) > 9 and _MOBILE.match(alone) and ":" not in text else ""


@lru_cache(maxsize=1 << 12)
def owner_key(number: str) -> str:
    """One spelling, with or without the country code or the leading zero."""
    bare = dialled(number)
    if not bare or len(bare) < 7:
        return number
    return "0" + re.sub(r"^(\+|00)4[39]0?|^4[39](?=[16]\d{8})|^0", "", bare)


def same_owner(one: str, other: str) -> bool:
    return owner_key(one) == owner_key(other)


def stated_in(texts: Iterable[str]) -> Stated:
    stated, bases = Stated(), set()
    for text in dict.fromkeys(text[:400] for text in texts):
        words = fold(text)
        ranges = list(ranges_in(text))
        stated.periods += ranges
        stated.dates += dates_in(text)
        stated.months += [] if ranges or dates_in(text) else months_in(text)
        stated.still_open |= bool(_STILL_OPEN.search(words))
        stated.in_utc |= says_utc(text) and bool(re.search(r"zeiten|zone|\btimes\b", words))
        about_prices = _ABOUT_PRICES.search(words) or re.search(r"^\*|\((netto|brutto)\)$", text)
        if about_prices and not re.search(r"\d[.,]\d\d\b(?!\.)", text):
            bases |= {rule is NET for rule in (NET, GROSS) if rule.search(words)}
        for found in _UNIT_STATED.finditer(words):
            stated.units |= units_in(found[1] or found[2] or found[3])
    stated.net = bases.pop() if len(bases) == 1 else None
    return stated


def ranges_in(text: str) -> Iterator[Days]:
    """With slashes, only where one order of day and month makes a period of about a month."""
    for found in _RANGE.finditer(text):
        first, last = moments.written_date(found["first"]), moments.written_date(found["last"])
        if not last or not last.year:
            continue
        readings = set()
        for order in moments.ORDERS:
            with suppress(ValueError):
                end = last.date(order)
                day = found["first"].rstrip(".")
                start = first.date(order, end.year) if first else end.replace(day=int(day))
                if start > end and first and not first.year:
                    start = start.replace(year=end.year - 1)
                if start <= end and start in ALWAYS and end in ALWAYS:
                    readings.add(Days(start, end))
        if len(readings) > 1:
            readings = {days for days in readings if 27 <= len(days) <= 32}
        if len(readings) == 1:
            yield readings.pop()


def dates_in(text: str) -> list[date]:
    """The whole dates that can be read in only one way."""
    dates = []
    for found in re.finditer(_DATE, text, re.I):
        if (written := moments.written_date(found[0])) and written.year:
            readings = set()
            for order in moments.ORDERS:
                with suppress(ValueError):
                    readings.add(written.date(order))
            dates += [day for day in readings if len(readings) == 1 and day in ALWAYS]
    return dates


def months_in(text: str) -> list[Days]:
    months = []
    for found in _MONTH.finditer(text):
        month = moments.MONTHS.get((found["name"] or "").lower()) or int(found["m"] or 0)
        if 1 <= month <= 12:
            first = date(int(found["y"] or found["y2"]), month, 1)
            months.append(Days(first, month_end(first)))
    return months
