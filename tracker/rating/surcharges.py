"""What regulated roaming costs on top: past the EU limit, or after a fair-use notice."""

from decimal import Decimal
from typing import Literal

from tracker.model.money import ZERO
from tracker.model.usage import GB, MB, Record
from tracker.rating.parts import Part
from tracker.rating.rulebook import Rulebook
from tracker.rating.terms import Terms
from tracker.tariffs.values import MINUTE, Step

Kind = Literal["call_out", "call_in", "sms", "data"]
_PER: dict[Kind, int] = {"call_out": MINUTE, "call_in": MINUTE, "sms": 1, "data": GB}
_OUTGOING_STEP = Step("seconds", 30, 1)


def fair_use_surcharge(
    record: Record, terms: Terms, parts: list[Part], book: Rulebook
) -> list[Part]:
    """For a call or a message. `parts` are what it costs at home prices."""
    if record.service == "call" and record.seconds is None:
        return [Part("unpriced", name="no-amount")]
    delivered = sum(part.amount for part in parts if part.kind in ("pool", "saved", "pack"))
    paid = any(part.kind in ("price", "billed", "free") for part in parts)
    if record.service == "mms":  # surcharged as data; of unknown size it is one whole unit
        kb = int(-(-record.kb // 1)) if record.kb else terms.step.first if terms.step else None
        if kb is None:
            return [Part("unpriced", name="no-amount")]
        return surcharge("data", kb * record.count, 0, terms, book, "fair-use")
    kind: Kind = "sms" if record.service == "sms" else "call_out"
    amount = record.count if kind == "sms" else _OUTGOING_STEP.round_up(record.seconds or 0)
    if record.direction == "in":
        kind, amount = "call_in", record.seconds or 0
    amount = amount if paid else min(amount, delivered)
    return surcharge(kind, amount, max(0, amount - delivered), terms, book, "fair-use")


def surcharge(
    kind: Kind, amount: int, priced: int, terms: Terms, book: Rulebook, cause: str
) -> list[Part]:
    """Of `amount`, `priced` also pays the home price, which leaves less room under the ceiling."""
    listed = getattr(book.tariff.surcharges, kind)
    if not amount or book.law.wholesale is None:
        return []
    per, cap = _PER[kind], getattr(book.law.wholesale, kind) * book.law.vat
    upper_bound = listed == "legal-maximum"
    home = terms.price * per / terms.per if terms.price and terms.per else ZERO
    amounts: dict[Decimal, int] = {}
    for share, home_price in ((amount - priced, ZERO), (priced, home)):
        rooms = (max(ZERO, ceiling - home_price) for ceiling in _ceilings(kind, book))
        price = min([listed if isinstance(listed, Decimal) else cap, cap, *rooms])
        amounts[price] = amounts.get(price, 0) + share
    if listed is None and any(share and price for price, share in amounts.items()):
        return [Part("unpriced", amount, "no-surcharge")]
    return [
        Part("surcharge", share, cause, price * share / per, price, per, upper_bound)
        for price, share in amounts.items()
        if share and price
    ]


def _ceilings(kind: Kind, book: Rulebook) -> list[Decimal]:
    """In the surcharge's own unit."""
    legal = getattr(book.law.ceiling, kind, None)
    ceilings = (getattr(book.tariff.ceilings, kind), legal and legal * book.law.vat)
    return [each * (GB // MB if kind == "data" else 1) for each in ceilings if each is not None]
