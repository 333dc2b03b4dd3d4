"""Tells what a position on a bill stands for, from the words that providers use."""

import re
from collections.abc import Iterator
from typing import Literal

from msgspec import Struct

from tracker.model.text import Text
from tracker.tariffs.schema import PACKAGE, Tariff

Kind = Literal["fee", "option", "pack", "item", "usage", "vat", "third-party", "unknown"]


class Meaning(Struct, frozen=True):
    kind: Kind
    key: str = ""


_THIRD_PARTY = re.compile(
    r"dritt|fremdanbieter|andere[rn]? anbieter|third party|abo\b|abonnement|subscription|content"
    r"|premium ?(sms|dienst|service)|mehrwert(dienst|n)|mobiles bezahlen"
    r"|google play|app store|itunes"
)
_VAT = re.compile(r"\b(mwst|ust|vat|mehrwertsteuer|umsatzsteuer)\b")
_USAGE = re.compile(
    r"verbindung|gespräch|telefonie|nutzung|roaming|ausland|\b(sms|mms|daten|calls?|usage|data)\b"
)
_BUNDLE = re.compile(r"flat|pa(ck|ket|ss)|option|schutz")
# The fees that a tariff need not name, by their kind.
_FEES = {
    "discount": re.compile(r"rabatt|nachlass|discount"),
    "instalment": re.compile(r"\brate\b|ratenzahlung|teilzahlung|(geräte|handy)rate|instalment"),
    "minimum-spend": re.compile(r"mindest(gesprächs)?umsatz|minimum spend"),
    "inactivity": re.compile(r"inaktiv|nichtnutzung|inactivity"),
    PACKAGE: re.compile(
        r"(grund|basis|paket|monats|jahres|tarif)(gebühr|gebuehr|preis|entgelt|betrag|pauschale)"
        r"|(monthly|yearly|annual|base|basic|package) (fee|price|charge)|^(package|paket|tarif+)$"
    ),
}


def plain(name: str) -> str:
    return " ".join(re.findall(r"\w+", name.casefold()))


def is_third_party(name: str) -> bool:
    return bool(_THIRD_PARTY.search(plain(name)))


def meaning_of(name: str, tariff: Tariff) -> Meaning:
    """The tariff's own names come first, and of those the longest."""
    words = plain(name)
    named = [(len(own), meaning) for own, meaning in _own_names(tariff) if _has(words, own)]
    if named:
        return max(named, key=lambda each: each[0])[1]
    if is_third_party(name):
        return Meaning("third-party")
    for kind, pattern in _FEES.items():
        if pattern.search(words):
            return Meaning("fee", kind)
    if any(_has(words, own) for own in _spellings(tariff.name)):
        return Meaning("fee", PACKAGE)
    if _USAGE.search(words) and not _BUNDLE.search(words):
        return Meaning("usage")
    return Meaning("vat" if _VAT.search(words) else "unknown")


def _own_names(tariff: Tariff) -> Iterator[tuple[str, Meaning]]:
    tables: dict[Kind, dict[str, Text]] = {
        "fee": {key: each.name for key, each in tariff.fees.items()},
        "option": {key: each.name for key, each in tariff.options.items()},
        "pack": {key: each.name for key, each in tariff.packs.items()},
        "item": {key: each.name for key, each in tariff.catalogue.items()},
    }
    for kind, names in tables.items():
        for key, name in names.items():
            # A key of one word, such as "sim", is in too many other names.
            for own in _spellings(name) | ({plain(key)} if "-" in key else set()):
                yield own, Meaning(kind, key)
            yield f"={plain(key)}", Meaning(kind, key)


def _spellings(name: Text) -> set[str]:
    return {plain(name.de), plain(name.en)} - {""}


def _has(words: str, own: str) -> bool:
    return f"={words}" == own or f" {own} " in f" {words} "
