"""Rates a booking or a fee by the item that it names."""

from collections.abc import Mapping
from typing import TypeVar

from tracker.model.money import ZERO
from tracker.model.usage import Record
from tracker.rating.home_price import gross_billed
from tracker.rating.meter import Meter
from tracker.rating.parts import Part
from tracker.rating.rulebook import Rulebook
from tracker.tariffs.schema import PACKAGE, Item, Pack, Tariff

Named = TypeVar("Named", Item, Pack)


def find_item(word: str, items: Mapping[str, Named]) -> str | None:
    """By its key, or by its name in either language."""
    word = word.strip().casefold()
    for key, item in items.items():
        if word in (key, item.name.de.casefold(), item.name.en.casefold()):
            return key
    return None


def books_package(record: Record, tariff: Tariff) -> bool:
    wanted = record.service == "booking" and record.item.strip().casefold() == PACKAGE
    return wanted and tariff.renews_from_credit


def book_pack(record: Record, meter: Meter, book: Rulebook) -> list[Part]:
    name = find_item(record.item, book.tariff.packs)
    if name is None:
        return [_as_billed(record, book)]
    pack, parts = book.tariff.packs[name], []
    allowed = record.count if pack.limit is None else pack.limit - meter.started[name]
    if (count := min(record.count, allowed)) > 0:
        meter.start(name, pack, count, record.at)
        if pack.price is None:
            parts.append(_as_billed(record, book))
        else:
            parts.append(Part("booking", count, name, pack.price * count, pack.price))
    if count < record.count:
        parts.append(Part("blocked", pack.limit or 0, "booking-limit"))
    return parts


def charge_fee(record: Record, book: Rulebook) -> Part:
    key = find_item(record.item, book.tariff.catalogue)
    if key is None:
        return _as_billed(record, book)
    item = book.tariff.catalogue[key]
    billed = record.billed if item.vat_free else gross_billed(record, book)
    if item.porting and book.law.free_porting:
        return Part("free", name="porting")
    if item.price is None:
        return (
            Part("unpriced", name="no-item")
            if billed is None
            else Part("billed", 0, "item", billed)
        )
    price = item.price * record.count
    if billed is not None and item.maximum and billed <= price:
        return Part("billed", 0, "maximum", billed, price)
    if billed is not None and item.minimum and billed > price:
        return Part("billed", 0, "item", billed)
    upper_bound = item.maximum and billed is None
    return Part("fee", record.count, key, price, item.price or ZERO, upper_bound=upper_bound)


def _as_billed(record: Record, book: Rulebook) -> Part:
    billed = gross_billed(record, book)
    return Part("unpriced", name="no-item") if billed is None else Part("billed", 0, "item", billed)
