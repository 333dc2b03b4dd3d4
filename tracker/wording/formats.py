"""Numbers, money, volumes and dates as the current language writes them."""

from collections.abc import Callable, Iterable
from datetime import date, datetime
from decimal import ROUND_HALF_UP, Decimal
from functools import cache, lru_cache
from typing import TYPE_CHECKING, Any

from tracker.model.text import Text
from tracker.model.times import Days
from tracker.model.usage import GB, MB
from tracker.wording.language import Language, language

if TYPE_CHECKING:
    from babel import Locale

Number = int | float | Decimal
NBSP = "\u00a0"
LOCALES: dict[Language, str] = {"de": "de_DE", "en": "en_GB"}


@cache
def _locale(code: Language) -> "Locale":
    from babel import Locale  # Babel is loaded when first needed, which is after the first paint

    return Locale.parse(LOCALES[code])


def locale() -> "Locale":
    return _locale(language())


@cache
def _marks(code: Language) -> dict[int, str]:
    """Babel's marks for Python's. Its own formatter is too slow for every record of ten years."""
    from babel import numbers

    known = _locale(code)
    return {ord(","): numbers.get_group_symbol(known), ord("."): numbers.get_decimal_symbol(known)}


def decimal_mark(code: Language) -> str:
    return _marks(code)[ord(".")]


def number(value: Number, most: int = 2, least: int = 0) -> str:
    """Rounded half up to at most `most` decimals, of which `least` always show."""
    if type(value) is int and not least:  # the usual case, five times as fast
        return f"{value:,}".translate(_marks(language()))
    exact = Decimal(str(value)) if isinstance(value, float) else Decimal(value)
    rounded = exact.quantize(Decimal(1).scaleb(-most), ROUND_HALF_UP) + 0  # "+ 0" ends a -0
    whole, _, decimals = f"{rounded:,f}".partition(".")
    decimals = decimals.rstrip("0").ljust(least, "0")
    return (f"{whole}.{decimals}" if decimals else whole).translate(_marks(language()))


def money(amount: Number) -> str:
    return f"{number(amount, 2, 2)}{NBSP}€"


def price(amount: Number) -> str:
    """A unit price or a record's cost, with the digits below the cent that it has."""
    return f"{number(amount, 6, 2)}{NBSP}€"


def volume(kb: Number) -> str:
    """Kilobytes in the handiest unit, to about three digits."""
    unit, size = ("GB", GB) if kb >= 1000 * MB else ("MB", MB) if kb >= 1000 else ("kB", 1)
    value = Decimal(str(kb)) / size
    return f"{number(value, 2 if value < 10 else 1 if value < 100 else 0)}{NBSP}{unit}"


def kilobytes(kb: Number) -> str:
    return f"{number(kb)}{NBSP}kB"


def duration(seconds: int) -> str:
    minutes, rest = divmod(seconds, 60)
    if not minutes:
        return f"{rest}{NBSP}s"
    return f"{number(minutes)}:{rest:02}{NBSP}min" if rest else f"{number(minutes)}{NBSP}min"


def percent(share: Number) -> str:
    from babel import numbers

    return str(numbers.format_percent(share, locale=locale()))


@lru_cache(maxsize=4096)
def _skeleton(day: date, skeleton: str, code: Language) -> str:
    from babel import dates

    return str(dates.format_skeleton(skeleton, day, locale=_locale(code)))


def day(value: date) -> str:
    """Such as "21 March"."""
    return _skeleton(value, "MMMMd", language()).replace(" ", NBSP)


def short_day(value: date) -> str:
    return _skeleton(value, "MMMd", language())


def month(value: date) -> str:
    return _skeleton(value, "yMMMM", language())


def short_month(value: date) -> str:
    return _skeleton(value, "yMMM", language())


def long_date(value: date) -> str:
    from babel import dates

    return str(dates.format_date(value, "long", locale())).replace(" ", NBSP, 1)


@lru_cache(maxsize=4096)
def _medium_date(value: date, code: Language) -> str:
    from babel import dates

    return str(dates.format_date(value, "medium", _locale(code)))


def short_date(value: date) -> str:
    return _medium_date(value, language())


def moment(value: datetime) -> str:
    return f"{short_date(value.date())}, {value:%H:%M}"


def days(run: Days) -> str:
    """Such as "1–31 March 2026"."""
    if run.first == run.last:
        return long_date(run.first)
    if run.first.year != run.last.year:
        return f"{long_date(run.first)} – {long_date(run.last)}"
    if run.first.month != run.last.month:
        return f"{day(run.first)} – {long_date(run.last)}"
    return f"{long_date(run.first).partition(NBSP)[0]}–{long_date(run.last)}"


def country(code: str) -> str:
    return str(locale().territories.get(code, code))


def text(words: Text) -> str:
    return words.de if language() == "de" else words.en


def listed(items: Iterable[object]) -> str:
    from babel import lists

    return str(lists.format_list([str(item) for item in items], locale=locale()))


def either(items: Iterable[object]) -> str:
    from babel import lists

    return str(lists.format_list([str(item) for item in items], "or", locale()))


# What a message may put after the colon in "{name:format}".
FORMATS: dict[str, Callable[[Any], str]] = {
    "": str,
    "number": number,
    "money": money,
    "price": price,
    "volume": volume,
    "kb": kilobytes,
    "duration": duration,
    "percent": percent,
    "day": day,
    "date": long_date,
    "month": month,
    "moment": moment,
    "days": days,
    "country": country,
    "text": text,
    "list": listed,
    "either": either,
}
