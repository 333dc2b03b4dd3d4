"""Hands out the rulebook of each day of a contract."""

from bisect import bisect_right
from datetime import date
from functools import lru_cache

from tracker.model.contracts import Contract
from tracker.model.usage import Home
from tracker.numbering.destinations import Kind, NumberPlan
from tracker.rating.options import running_options
from tracker.rating.rulebook import Rulebook
from tracker.tariffs.law import Law
from tracker.tariffs.schema import Tariff


class Rulebooks:
    """Days with the same law and options share one, and with it what it has looked up."""

    def __init__(self, contract: Contract, tariff: Tariff, law: Law) -> None:
        self._tariff, self._law = tariff, law
        self._changes = law.changes()
        self._options = running_options(contract, tariff)
        self._plan = number_plan(tariff, law)
        self._known: dict[tuple[int, frozenset[str], bool], Rulebook] = {}

    def on(self, day: date, lapsed: bool = False) -> Rulebook:
        options = {each.name: each.option for each in self._options if day in each.days}
        key = (bisect_right(self._changes, day), frozenset(options), lapsed)
        if key not in self._known:
            law = self._law.on(day, self._tariff.country)
            self._known[key] = Rulebook(self._tariff, law, self._plan, options, lapsed)
        return self._known[key]


def number_plan(tariff: Tariff, law: Law) -> NumberPlan:
    by_law = (
        rule for row in law.service_prices if tariff.country in row.home for rule in row.rules
    )
    rules = (*tariff.first_rules, *tariff.rules, *by_law)
    priced = [place for rule in rules for place in rule.to if place[0].isdigit()]
    priced += [n for row in law.ordinary_numbers if tariff.country in row.home for n in row.numbers]
    return _shared_plan(tariff.country, tuple(tariff.numbers.items()), tuple(priced))


@lru_cache(maxsize=16)
def _shared_plan(
    home: Home, kinds: tuple[tuple[Kind, tuple[str, ...]], ...], priced: tuple[str, ...]
) -> NumberPlan:
    """A forecast rates the same numbers many times over, and a plan remembers them."""
    return NumberPlan(home, dict(kinds), priced)
