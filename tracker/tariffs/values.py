"""The values that a tariff file spells out in words, such as "6 GB" or "60/1"."""

import math
import re
from collections.abc import Callable
from datetime import date, datetime
from decimal import Decimal
from typing import Annotated, Literal

from msgspec import Struct

from tracker.model.text import Text
from tracker.model.times import ALWAYS
from tracker.model.usage import GB, MB

# "units" is one pool for minutes and SMS. It is counted in seconds, and a message takes 60.
Unit = Literal["seconds", "messages", "kb", "units"]
UNLIMITED = 10**15
MINUTE = 60
HOUR = 3600

_NUMBER = r"[0-9]{1,7}(?:[.,][0-9]{1,8})?"
_UNITS: dict[str, tuple[Unit, int]] = {
    **dict.fromkeys(("min", "minute", "minutes", "minuten"), ("seconds", MINUTE)),
    **dict.fromkeys(("sms", "mms", "message", "messages"), ("messages", 1)),
    **dict.fromkeys(("unit", "units", "einheiten"), ("units", MINUTE)),
    "s": ("seconds", 1),
    "kb": ("kb", 1),
    "mb": ("kb", MB),
    "gb": ("kb", GB),
}


class Amount(Struct, frozen=True):
    unit: Unit
    value: int

    @property
    def unlimited(self) -> bool:
        return self.value >= UNLIMITED


class Step(Struct, frozen=True):
    """An increment: the first step, and each later one."""

    unit: Unit
    first: int
    later: int

    def round_up(self, used: int) -> int:
        if used <= self.first:
            return self.first if used else 0
        return self.first + -(-(used - self.first) // self.later) * self.later


class Validity(Struct, frozen=True):
    kind: Literal["period", "day", "hours"]
    hours: int = 0


class Spelling(Struct, frozen=True):
    """How to read a value. `read` raises ValueError; `kind` names what is allowed."""

    kind: str
    read: Callable[[object], object]


def _words(value: object, pattern: str) -> tuple[str, ...]:
    text = f"{value:f}" if isinstance(value, Decimal) and abs(value.adjusted()) < 20 else str(value)
    if not (found := re.fullmatch(pattern, text.strip().casefold())):
        raise ValueError(value)
    return found.groups("")


def read_money(value: object) -> Decimal:
    (number,) = _words(value, rf"(?:€\s*)?({_NUMBER})\s*(?:€|eur)?")
    return Decimal(number.replace(",", "."))


def read_amount(value: object) -> Amount:
    if str(value).strip().casefold() == "unlimited data":
        return Amount("kb", UNLIMITED)
    # "1.000 MB" is a thousand to some and one to others.
    number, word = _words(
        value, rf"(?![1-9][0-9]{{0,2}}[.,][0-9]{{3}}\D)({_NUMBER}|unlimited)\s*([a-z]+)"
    )
    if word not in _UNITS:
        raise ValueError(value)
    unit, size = _UNITS[word]
    if number == "unlimited":
        return Amount(unit, UNLIMITED)
    return Amount(unit, math.ceil(Decimal(number.replace(",", ".")) * size))


def read_volume(value: object) -> Amount:
    if (amount := read_amount(value)).unit != "kb":
        raise ValueError(value)
    return amount


def read_step(value: object) -> Step:
    if "/" in str(value):
        first, later = _words(value, r"([1-9][0-9]{0,3})\s*/\s*([1-9][0-9]{0,3})")
        return Step("seconds", int(first), int(later))
    size = read_volume(value)
    if size.unlimited or not size.value:
        raise ValueError(value)
    return Step("kb", size.value, size.value)


def _read_per(value: object) -> Amount | Literal["call"]:
    word = str(value).strip().casefold()
    if word == "call":
        return "call"
    amount = read_amount(f"1 {word}" if word in _UNITS else value)
    if amount.unlimited or not amount.value or amount.unit == "units":
        raise ValueError(value)
    return amount


def _read_validity(value: object) -> Validity:
    word, number, unit = _words(value, r"(period|day)|([1-9][0-9]{0,3})\s*(h|hours?|days?)")
    if word:
        return Validity("period" if word == "period" else "day")
    return Validity("hours", int(number) * (24 if unit.startswith("d") else 1))


def _read_text(value: object) -> Text:
    if isinstance(value, str):
        value = {"en": value}
    if not isinstance(value, dict) or not value or not set(value) <= {"de", "en"}:
        raise ValueError(value)
    if not all(isinstance(words, str) and words.strip() for words in value.values()):
        raise ValueError(value)
    either = next(iter(value.values()))
    return Text(value.get("de", either), value.get("en", either))


def _read_date(value: object) -> date:
    if isinstance(value, str):
        spelling = "%d.%m.%Y" if "." in value else "%Y-%m-%d"
        value = datetime.strptime(value.strip(), spelling).date()
    if type(value) is not date or value not in ALWAYS:
        raise ValueError(value)
    return value


def _read_pattern(value: object) -> str:
    if not isinstance(value, str):  # a bare number has lost its leading zero
        raise ValueError(value)
    return _words(re.sub(r"[ -]", "", value).replace("+", "00"), r"([0-9]{1,20}\*?)")[0]


def _read_country(value: object) -> str:
    return _words(value, r"([a-z]{2})")[0].upper()


def _read_name(value: object) -> str:
    return _words(value, r"([a-z0-9][a-z0-9-]{0,63})")[0]


def _read_place(value: object) -> str:
    """Whether the names exist is checked later, against the whole tariff."""
    if re.match(r"[0-9+]", str(value)):
        return _read_pattern(value)
    name, kind = _words(value, r"([a-z][a-z0-9-]*)(:fixed|:mobile)?")
    return (name.upper() if len(name) == 2 and name != "eu" else name) + kind


def _read_surcharge(value: object) -> Decimal | Literal["legal-maximum"]:
    return "legal-maximum" if str(value).casefold() == "legal-maximum" else read_money(value)


Money = Annotated[Decimal, Spelling("money", read_money)]
Size = Annotated[Amount, Spelling("amount", read_amount)]
Volume = Annotated[Amount, Spelling("volume", read_volume)]
Increment = Annotated[Step, Spelling("step", read_step)]
Per = Annotated[Amount | Literal["call"], Spelling("per", _read_per)]
Valid = Annotated[Validity, Spelling("validity", _read_validity)]
Words = Annotated[Text, Spelling("text", _read_text)]
Day = Annotated[date, Spelling("date", _read_date)]
Pattern = Annotated[str, Spelling("pattern", _read_pattern)]
Country = Annotated[str, Spelling("country", _read_country)]
Name = Annotated[str, Spelling("name", _read_name)]
Place = Annotated[str, Spelling("place", _read_place)]
Surcharge = Annotated[Decimal | Literal["legal-maximum"], Spelling("surcharge", _read_surcharge)]
Count = Annotated[int, range(1, 1001)]
