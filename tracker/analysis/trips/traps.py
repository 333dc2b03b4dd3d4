"""What a traveller is not likely to think of, and the trip's own use does not show."""

from collections.abc import Iterator, Sequence

from tracker.analysis.trips.costs import Leg
from tracker.analysis.trips.warnings import has_home_prices
from tracker.model.notes import Note, note
from tracker.model.trips import Trip
from tracker.model.usage import VESSELS
from tracker.rating.matching import Use
from tracker.rating.rulebook import Rulebook
from tracker.tariffs.values import MINUTE

# Countries outside the area whose networks reach over the border, or that lie on the way.
_NEIGHBOURS = {
    "AT": "CH", "BG": "TR RS MK", "CY": "TR", "DE": "CH", "ES": "AD GI MA", "FR": "CH MC AD",
    "GR": "TR AL MK", "HR": "BA ME RS", "HU": "RS UA", "IE": "GB", "IT": "CH SM", "LI": "CH",
    "PL": "BY UA", "RO": "RS MD UA",
}  # fmt: skip
_BY_FERRY = "AX CY DK EE ES FI FO FR GB GR HR IE IS IT LT LV MA MT NL NO SE"


def traps_of(trip: Trip, legs: Sequence[Leg]) -> list[Note]:
    if not legs or trip.country == legs[0].backdrop.tariff.country:
        return []
    book = legs[-1].backdrop.rulebooks().on(legs[-1].days.last)
    found = [*_new_period(legs), *_of_country(trip.country, book)]
    if trip.days.last > (known := legs[-1].backdrop.law.current_to):
        found.append(note("trap-law-may-change", day=known))
    return found


def _new_period(legs: Sequence[Leg]) -> Iterator[Note]:
    if len(legs) < 2:
        return
    day, cut_off = legs[1].days.first, legs[1].period.cut_off
    if cut_off and sum(leg.period.roaming_data_cost for leg in legs[:2]) >= cut_off:
        yield note("trap-second-cut-off", day=day, amount=cut_off)
    elif any(part.kind == "pool" for charge in legs[1].charges for part in charge.parts):
        yield note("trap-new-period", day=day)


def _of_country(country: str, book: Rulebook) -> Iterator[Note]:
    if country in VESSELS:
        return
    if not has_home_prices(country, book):
        incoming = book.terms(Use("call", "in", country, None))[0]
        if incoming.price and incoming.per:
            yield note("trap-incoming", price=incoming.price * MINUTE / incoming.per)
    else:
        if book.law.area and country not in book.law.area:
            yield note("trap-included-by-list", country=country)
        near = _NEIGHBOURS.get(country, "").split()
        if dear := tuple(code for code in near if not has_home_prices(code, book)):
            yield note("trap-neighbours", countries=dear)
    if country in _BY_FERRY.split():
        yield note("trap-ferry")
