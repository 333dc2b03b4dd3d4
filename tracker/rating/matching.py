"""Finds the rule whose conditions fit a use."""

from collections.abc import Iterable, Mapping

from msgspec import Struct

from tracker.model.usage import VESSELS, Direction, Service
from tracker.numbering.destinations import ORDINARY, Destination
from tracker.numbering.dialling import matches
from tracker.tariffs.schema import Rule

Zones = Mapping[str, frozenset[str]]


class Use(Struct, frozen=True):
    """All that a rule can ask about a record."""

    service: Service
    direction: Direction
    where: str  # "" is at home
    to: Destination | None
    item: str = ""


def first_match(rules: Iterable[Rule], use: Use, zones: Zones) -> Rule | None:
    return next((rule for rule in rules if _fits(rule, use, zones)), None)


def _fits(rule: Rule, use: Use, zones: Zones) -> bool:
    return (
        use.service in rule.service
        and use.direction in rule.direction
        and rule.item in (None, use.item)
        and any(is_in(use.where, place, zones) for place in rule.where)
        and (not rule.to or any(_leads_to(use.to, place, zones) for place in rule.to))
        and (not rule.countries or _in_table(use.to, rule))
    )


def is_in(country: str, place: str, zones: Zones) -> bool:
    if not country or country in VESSELS:
        return place == (country or "home")
    return place in (country, "abroad") or country in zones.get(place, ())


def _leads_to(to: Destination | None, place: str, zones: Zones) -> bool:
    if to is None:
        return False
    if place[0].isdigit():
        return matches(to.digits, place)
    if place == to.kind:
        return not to.country
    area, _, kind = place.partition(":")
    return to.kind in ORDINARY and kind in ("", to.kind) and is_in(to.country, area, zones)


def _in_table(to: Destination | None, rule: Rule) -> bool:
    return to is not None and to.kind in ORDINARY and to.country in rule.countries
