"""What a row was charged, and whether that is net."""

import re
from collections.abc import Sequence
from decimal import Decimal

from tracker.importers import limits
from tracker.importers.cells import figures
from tracker.importers.cells.quantities import EURO, Part, parts_of, quantity_and_amount, says_free
from tracker.importers.cells.words import fold
from tracker.importers.choices import ANSWERS
from tracker.importers.extract import UnreadableError
from tracker.importers.tables import headers
from tracker.importers.tables.columns import Field
from tracker.importers.tables.conventions import Conventions
from tracker.importers.tables.placed import Placed
from tracker.model.notes import note

_BEST_FIRST = ("gross", "net", "amount", "quantity-amount")
_OTHER_CURRENCY = re.compile(r"[£$]|\b(CHF|GBP|USD|PLN|CZK|HUF|DKK|SEK|NOK|TRY)\b")
_FINAL = re.compile(r"^(end|gesamt|total|final|charged)|rechnete?r?\b|zu zahlen|nach rabatt")
_PRICE = re.compile(r"^(netto|brutto|net |gross )?(preis|price)")


class Amounts:
    def __init__(self, placed: Placed, conventions: Conventions) -> None:
        self._placed, self._conventions = placed, conventions
        fields = [field for meaning in _BEST_FIRST for field in placed.having[meaning]]
        self.fields = sorted(fields, key=_rank)

    def of(self, row: Sequence[str]) -> tuple[Decimal, Field] | None:
        currency = self._placed.text(row, "currency")
        if currency and fold(currency) not in ("eur", "euro"):
            raise UnreadableError("not-euros", currency)
        for field in self.fields:
            text = row[field.at]
            if field.meaning == "quantity-amount":
                parts = quantity_and_amount(text)[1]
            else:
                parts = (Part("0"),) if says_free(text) else parts_of(text)
            if parts != ():
                if foreign := _OTHER_CURRENCY.search(field.header):
                    raise UnreadableError("not-euros", foreign[0])
                return self._euros(parts, field, text), field
        return None

    def _euros(self, parts: tuple[Part, ...] | None, field: Field, text: str) -> Decimal:
        usual = self._conventions.stated.units.get("euros", EURO)
        unit = parts and (parts[0].unit or field.units.get("euros", usual))
        if not parts or not unit or len(parts) > 1 or parts[0].clock or unit.dimension != "euros":
            raise UnreadableError("bad-billed", text)
        value = self._conventions.figure(parts[0].figure, field, "bad-billed") * unit.size
        return figures.within(value, -limits.EUROS, limits.EUROS, text)

    def is_net(self, field: Field, row: Sequence[str]) -> bool:
        if field.meaning in ("net", "gross"):
            return field.meaning == "net"
        for basis in self._placed.having["basis"]:
            if word := fold(row[basis.at]):
                return _says_net(word, fold(basis.header))
        for words in (fold(row[field.at]), fold(field.header)):
            if headers.NET.search(words) or headers.GROSS.search(words):
                return bool(headers.NET.search(words))
        extract, stated = self._conventions.extract, self._conventions.stated.net
        if stated is not None and "amounts" not in extract.answers:
            return stated
        return extract.ask("amounts", note("ask-amounts"), ANSWERS["amounts"], "gross") == "net"


def _rank(field: Field) -> tuple[int, ...]:
    """What was charged in the end goes before a price, which may be that of a minute."""
    words = headers.words_of(field.header)
    price, final = bool(_PRICE.match(words)), bool(_FINAL.search(words))
    foreign = bool(_OTHER_CURRENCY.search(field.header))
    return not field.chosen, foreign, price, _BEST_FIRST.index(field.meaning), not final


def _says_net(word: str, header: str) -> bool:
    """By "netto", or by a yes or no to its header."""
    if word in ("ja", "yes", "nein", "no"):
        return (word in ("ja", "yes")) == bool(headers.NET.search(header))
    return word.startswith("n")
