"""How much data a period allows in the EU at home prices."""

import math
from datetime import date
from decimal import Decimal
from fractions import Fraction

from tracker.model.times import EARLIEST
from tracker.model.usage import GB
from tracker.rating.matching import Use
from tracker.rating.meter import Meter, prorated
from tracker.rating.rulebook import Rulebook
from tracker.rating.terms import Terms
from tracker.tariffs.law import LawOfDay
from tracker.tariffs.schema import Tariff


def gross_cap(law: LawOfDay) -> Fraction | None:
    return Fraction(law.wholesale.data * law.vat) if law.wholesale else None


def legal_floor_gb(gross_price: Fraction, law: LawOfDay) -> Fraction | None:
    cap = gross_cap(law)
    return None if cap is None else 2 * gross_price / cap


def eu_limit_kb(meter: Meter, book: Rulebook, day: date) -> int | None:
    """Every record from the EU asks, so the answer is kept while nothing that it rests on moves."""
    basis = (book, day, meter.package_price, meter.credit_limit_kb)
    if meter.eu_limit is None or meter.eu_limit[0] != basis:
        meter.eu_limit = basis, _limit_kb(meter, book, day)
    return meter.eu_limit[1]


def _limit_kb(meter: Meter, book: Rulebook, day: date) -> int | None:
    tariff, floor = book.tariff, legal_floor_gb(meter.package_price, book.law)
    if floor is None or tariff.eu_limit.then == "nothing" or not _roams(book):
        return None
    if not meter.package_price:
        return meter.credit_limit_kb
    published = _published(tariff, day, meter.period.share)
    if published is None and not _is_open_bundle(meter, book):
        return None
    if tariff.eu_limit.rounded:
        floor = Fraction(math.floor(floor * 100 + Fraction(1, 2)), 100)
    return max(math.ceil(floor * GB), published or 0)


def credit_limit_kb(credit: Decimal | None, book: Rulebook) -> int | None:
    """For prepaid data that costs less than the cap: what the credit would buy at the cap."""
    cap = gross_cap(book.law)
    if cap is None or credit is None or not _is_below_cap(_home_data(book), cap):
        return None
    return max(0, math.ceil(Fraction(credit) / cap * GB))


def _published(tariff: Tariff, day: date, share: Fraction) -> int | None:
    begun = [row for row in tariff.eu_limit.published if (row.first or EARLIEST) <= day]
    latest = max(begun, key=lambda row: row.first or EARLIEST, default=None)
    return prorated(latest.size, share) if latest else None


def _home_data(book: Rulebook) -> Terms:
    return book.terms(Use("data", "out", "", None))[0]


def _roams(book: Rulebook) -> bool:
    somewhere = min(book.law.area - {book.tariff.country})
    terms = book.terms(Use("data", "out", somewhere, None))[0]
    return bool(terms.use) or terms.then != "block"


def _is_open_bundle(meter: Meter, book: Rulebook) -> bool:
    terms, cap, pools = _home_data(book), gross_cap(book.law) or Fraction(), book.tariff.pools
    included = sum(prorated(pools[n].size, meter.period.share) for n in terms.use if n in pools)
    cheap = included and meter.package_price * GB / included < cap
    return bool(terms.then == "throttle" or cheap or _is_below_cap(terms, cap))


def _is_below_cap(terms: Terms, cap: Fraction) -> bool:
    return terms.price is not None and Fraction(terms.price) * GB < cap * terms.per
