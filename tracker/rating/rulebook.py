"""A tariff under one day's law and options: which terms can hold for a record."""

from collections.abc import Mapping
from decimal import Decimal

from msgspec.structs import replace

from tracker.model.notes import note
from tracker.model.usage import Record
from tracker.numbering.destinations import ORDINARY, Destination, NumberPlan
from tracker.numbering.dialling import matches
from tracker.rating.matching import Use, first_match
from tracker.rating.terms import USUAL_PER, Terms, no_terms, terms_of
from tracker.tariffs.law import LawOfDay
from tracker.tariffs.schema import EU, Option, Tariff

# For each thing that the number may lead to, the terms of the list and those of the law.
Choices = tuple[tuple[Terms, ...], ...]
_CALLS_AND_SMS = ("call", "forward", "callback", "sms")


class Rulebook:
    def __init__(
        self,
        tariff: Tariff,
        law: LawOfDay,
        plan: NumberPlan,
        options: Mapping[str, Option],
        lapsed: bool,
    ) -> None:
        self.tariff, self.law, self._plan = tariff, law, plan
        self.zones = {name: frozenset(codes) for name, codes in tariff.zones.items()}
        self.zones |= {EU: law.area | self.zones.get(EU, set()), "eu-members": law.members}
        self._rules = [
            rule
            for rule in (*tariff.first_rules, *tariff.rules)
            if rule.lapsed in (None, lapsed) and (rule.option is None or rule.option in options)
        ]
        call_steps = [option.step for option in options.values() if option.step]
        self._steps = replace(tariff.steps, call=call_steps[0]) if call_steps else tariff.steps
        automatic = {name for name, pack in tariff.packs.items() if pack.automatic}
        automatic.update(name for option in options.values() for name in option.automatic)
        self.automatic = automatic - {name for o in options.values() for name in o.without}
        self.fair_use = any(option.surcharges for option in options.values())
        self.cut_off = _cut_off(tariff, law, {o.lifts_cut_off for o in options.values()})
        self._known: dict[tuple[object, ...], Choices] = {}

    def choices(self, record: Record) -> Choices:
        key = (record.service, record.direction, record.country, record.number, record.item)
        if (known := self._known.get(key)) is None:
            known = self._known[key] = self._choices(record)
        return known

    def _choices(self, record: Record) -> Choices:
        where = "" if record.country in (None, self.tariff.country) else record.country or ""
        direction = "out" if record.service == "data" else record.direction
        use = Use(record.service, direction, where, None, record.item.strip().casefold())
        if record.service == "data" or direction == "in":
            found = None
        else:
            found = self._plan.destinations(record.number) if record.number else ()
        if (known := self._known.get((use, found))) is None:
            known = self._known[use, found] = self._towards(use, found)
        return known

    def _towards(self, use: Use, destinations: tuple[Destination, ...] | None) -> Choices:
        if destinations is None:
            return (self.terms(use),)
        if not destinations:
            assumed = self.terms(replace(use, to=Destination("mobile")))
            return (tuple(_because(terms, "no-number") for terms in assumed),)
        found: dict[tuple[Terms, ...], Destination] = {}
        for to in destinations:
            found.setdefault(self.terms(replace(use, to=to)), Destination(to.kind, to.country))
        return tuple(tuple(replace(t, to=to) for t in offered) for offered, to in found.items())

    def terms(self, use: Use) -> tuple[Terms, ...]:
        """The list's terms, and any that the law sets beside them. The cheapest holds."""
        if not use.where:
            return self._at_home(use)
        return self._in_eu(use) if self._is_regulated(use) else self._listed_abroad(use)

    def _listed(self, use: Use) -> Terms:
        rule = first_match(self._rules, use, self.zones)
        if rule is None:
            return no_terms(use.service, self._steps)
        return terms_of(rule, use.service, use.to, self._steps)

    def _at_home(self, use: Use) -> tuple[Terms, ...]:
        listed, to = self._listed(use), use.to
        if to and self._is_ordinary_by_law(to):
            ordinary = self._listed(replace(use, to=replace(to, kind="fixed")))
            ordinary = _because(ordinary, "law-ordinary-number")
            return (ordinary,) if listed.price is None else (listed, ordinary)
        if rule := first_match(self.law.service_prices, use, self.zones):
            lawful = terms_of(rule, use.service, to, self._steps)
            return (listed, _because(lawful, "law-service-price"))
        return (listed, *self._capped(listed, use))

    def _is_ordinary_by_law(self, to: Destination) -> bool:
        return any(matches(to.digits, pattern) for pattern in self.law.ordinary_numbers)

    def _capped(self, listed: Terms, use: Use) -> list[Terms]:
        """A cap alone gives no price, so it needs one from the list."""
        cap, to = self.law.call_cap, use.to
        if not (cap and to and listed.price is not None and use.service in _CALLS_AND_SMS):
            return []
        if to.kind not in ORDINARY or to.country not in self.law.call_cap_area:
            return []
        price = (cap.sms if use.service == "sms" else cap.call_out) * self.law.vat
        capped = replace(listed, price=price, per=USUAL_PER[listed.unit], connection_fee=None)
        return [_because(capped, "law-call-cap")]

    def _is_regulated(self, use: Use) -> bool:
        if use.where not in self.zones[EU] or use.service not in ("call", "sms", "mms", "data"):
            return False
        to = use.to
        if to is None or to.kind == "mailbox":
            return True
        ordinary = to.kind in ORDINARY or self._is_ordinary_by_law(to)
        return ordinary and (not to.country or to.country in self.zones[EU])

    def _in_eu(self, use: Use) -> tuple[Terms, ...]:
        found = self._listed_abroad(use)
        if use.where not in self.law.area:
            if self.law.area and found[0].then != "unpriced":
                found = tuple(_because(t, "eu-by-list", country=use.where) for t in found)
        elif use.service != "mms" or use.direction == "out":
            found = self._with_home_prices(found, use)
        return tuple(replace(terms, in_eu=True) for terms in found)

    def _with_home_prices(self, found: tuple[Terms, ...], use: Use) -> tuple[Terms, ...]:
        """The law brings home prices, but no roaming to a tariff that blocks it."""
        if use.to and use.to.country and use.to.country not in self.law.area:
            return found
        if found[0].then == "unpriced" and not found[0].use:
            return self._like_home(use)
        return (*found, *self._like_home(use)) if found[0].price else found

    def _listed_abroad(self, use: Use) -> tuple[Terms, ...]:
        listed = self._listed(use)
        return self._like_home(use) if listed.then == "like-home" else (listed,)

    def _like_home(self, use: Use) -> tuple[Terms, ...]:
        to = Destination(use.to.kind) if use.to and use.to.country else use.to
        return tuple(_because(t, "like-home") for t in self._at_home(replace(use, where="", to=to)))


def _because(terms: Terms, kind: str, **figures: object) -> Terms:
    return replace(terms, reasons=(*terms.reasons, note(kind, **figures)))


def _cut_off(tariff: Tariff, law: LawOfDay, lifted: set[str | None]) -> Decimal | None:
    if "all" in lifted:
        return None
    if "first" in lifted:
        return min(law.cut_off[1:], default=None)
    return min((stop for stop in (tariff.cut_off, *law.cut_off) if stop is not None), default=None)
