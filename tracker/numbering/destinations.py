"""Tells what a number leads to. A masked or ambiguous one may lead to several things."""

from collections.abc import Iterable, Mapping
from functools import lru_cache
from typing import Literal

from msgspec import Struct

from tracker.model.usage import MAILBOX, Home
from tracker.numbering.dialling import MASK, matches, normalise, unmasked

Kind = Literal[
    "fixed", "mobile", "mailbox", "emergency", "freephone", "service", "premium", "private", "other"
]
ORDINARY: tuple[Kind, ...] = ("mobile", "fixed")
_CUT_DIGITS = 3  # a bill may drop as many without a mark
_SHORTEST_ORDINARY = 5
_SHORTEST_WITHOUT_ZERO = 9


class Destination(Struct, frozen=True):
    kind: Kind
    country: str = ""  # "" is the home country, as it is for numbers of no country
    digits: str = ""


class NumberPlan:
    """A country's numbers by kind. The longest matching pattern decides."""

    def __init__(
        self, home: Home, kinds: Mapping[Kind, Iterable[str]], priced: Iterable[str] = ()
    ) -> None:
        """`priced` are further patterns that a price depends on."""
        self._home = home
        pairs = [(pattern, kind) for kind, patterns in kinds.items() for pattern in patterns]
        self._kinds = sorted(pairs, key=lambda pair: -len(pair[0].removesuffix("*")))
        self._priced = tuple(priced)
        self._patterns = [*(pattern for pattern, _ in pairs), *self._priced]
        self._known: dict[str, tuple[Destination, ...]] = {}

    def destinations(self, number: str) -> tuple[Destination, ...]:
        if number not in self._known:
            self._known[number] = tuple(dict.fromkeys(map(self._reduced, self._find(number))))
        return self._known[number]

    def _reduced(self, to: Destination) -> Destination:
        """Without digits that no price depends on, so that many numbers are one case."""
        priced = any(matches(to.digits, pattern) for pattern in self._priced)
        return to if priced else Destination(to.kind, to.country)

    def _find(self, number: str) -> Iterable[Destination]:
        if number.casefold() == MAILBOX:
            return [Destination("mailbox")]
        digits = normalise(number, self._home)
        if digits.startswith("00") and self._kind(digits) == "other":
            return _foreign(digits[2:])
        if self._lost_its_start(digits):
            readings = [self._find("0" + digits), _foreign(digits, valid_only=True)]
            return [found for reading in readings for found in reading]
        return [self._at_home(whole) for whole in unmasked(digits, self._patterns)]

    def _lost_its_start(self, digits: str) -> bool:
        """A spreadsheet drops a leading zero or plus sign."""
        if len(digits) < _SHORTEST_WITHOUT_ZERO or digits.startswith(("0", MASK)):
            return False
        return not any(matches(digits, pattern) for pattern in self._priced)

    def _kind(self, digits: str) -> Kind:
        return next((kind for pattern, kind in self._kinds if matches(digits, pattern)), "other")

    def _at_home(self, digits: str) -> Destination:
        kind = self._kind(digits)
        too_short = kind in ORDINARY and len(digits) < _SHORTEST_ORDINARY
        return Destination("other" if too_short else kind, "", digits)


@lru_cache(maxsize=1 << 14)
def _foreign(digits: str, valid_only: bool = False) -> tuple[Destination, ...]:
    """`digits` start with the country's calling code."""
    head = digits.partition(MASK)[0]
    typical = [each for each in _examples(digits) if each.startswith(head)]
    for missing in range(1 if valid_only else _CUT_DIGITS + 1):
        wholes = [*unmasked(digits + MASK * missing, ()), *typical]
        if found := [each for whole in wholes for each in _valid(whole)]:
            return tuple(found)
    return () if valid_only else _by_calling_code(digits)


def _examples(digits: str) -> list[str]:
    """A fixed and a mobile number of each region with that calling code, if much is masked."""
    import phonenumbers
    from phonenumbers import PhoneNumberType as Type

    if digits.count(MASK) <= _CUT_DIGITS:
        return []
    codes = (int(digits[:length]) for length in (1, 2, 3) if digits[:length].isdigit())
    examples = (
        phonenumbers.example_number_for_type(region, kind)
        for code in codes
        for region in phonenumbers.region_codes_for_country_code(code)
        for kind in (Type.FIXED_LINE, Type.MOBILE)
    )
    return [
        f"{each.country_code}{phonenumbers.national_significant_number(each)}"
        for each in examples
        if each
    ]


def _valid(digits: str) -> list[Destination]:
    import phonenumbers
    from phonenumbers import PhoneNumberType as Type

    try:
        parsed = phonenumbers.parse("+" + digits)
    except phonenumbers.NumberParseException:
        return []
    kinds: dict[int, tuple[Kind, ...]] = {
        Type.UNKNOWN: (),
        Type.FIXED_LINE: ("fixed",),
        Type.MOBILE: ("mobile",),
        **dict.fromkeys((Type.FIXED_LINE_OR_MOBILE, Type.VOIP, Type.UAN), ORDINARY),
    }
    found = kinds.get(phonenumbers.number_type(parsed), ("service",))
    return _in_region(phonenumbers.region_code_for_number(parsed), found, digits)


def _by_calling_code(digits: str) -> tuple[Destination, ...]:
    """For a number that no numbering plan knows, such as a very new or a very old one."""
    import phonenumbers

    for code in (digits[:length] for length in (1, 2, 3) if digits[:length].isdigit()):
        if regions := phonenumbers.region_codes_for_country_code(int(code)):
            return tuple(_in_region(regions[0], ORDINARY, digits))
    return (Destination("other", "", "00" + digits),)


def _in_region(region: str | None, kinds: tuple[Kind, ...], digits: str) -> list[Destination]:
    if kinds and not (region and region.isalpha()):  # satellites and worldwide services
        return [Destination("service", "", "00" + digits)]
    return [Destination(kind, region or "", "00" + digits) for kind in kinds]


def is_country(code: str) -> bool:
    import phonenumbers

    return code in phonenumbers.SUPPORTED_REGIONS


def countries() -> frozenset[str]:
    """Every country and territory with a telephone network."""
    import phonenumbers

    return frozenset(phonenumbers.SUPPORTED_REGIONS)
