"""What a tariff's keys have to agree on among themselves."""

from collections.abc import Collection, Iterable
from typing import get_args

from tracker.model.notes import refusal
from tracker.model.usage import MESSAGES, TIMED, USAGE, VESSELS, Service
from tracker.numbering.destinations import Kind, is_country
from tracker.tariffs.schema import BUILT_IN_PLACES, PACKAGE, Rule, Tariff
from tracker.tariffs.values import Amount, Step, Unit


def unit_of(service: Service) -> Unit:
    return "seconds" if service in TIMED else "messages" if service in MESSAGES else "kb"


def serves(pool: Unit, wanted: Unit) -> bool:
    return pool == wanted or (pool == "units" and wanted != "kb")


def check_tariff(tariff: Tariff) -> None:
    _check_steps(tariff)
    _check_allowances(tariff)
    for name, zone in tariff.zones.items():
        _check_countries(zone, f"zones.{name}")
    for key, rules in (("first_rules", tariff.first_rules), ("rules", tariff.rules)):
        for number, rule in enumerate(rules, 1):
            _check_conditions(rule, tariff, f"{key}[{number}]")
            _check_units(rule, tariff, f"{key}[{number}]")
            _check_outcome(rule, f"{key}[{number}]")


def _check_steps(tariff: Tariff) -> None:
    _check_step(tariff.steps.call, "call", "steps.call")
    _check_step(tariff.steps.data, "data", "steps.data")
    _check_step(tariff.steps.mms, "mms", "steps.mms")
    for name, option in tariff.options.items():
        _check_step(option.step, "call", f"options.{name}.step")


def _check_step(step: Step | None, service: Service, key: str) -> None:
    if step and service != "sms" and (step.unit == "seconds") != (service in TIMED):
        raise refusal("tariff-wrong-unit", key=key, service=service)


def _check_allowances(tariff: Tariff) -> None:
    for name, pool in tariff.pools.items():
        _check_names([pool.option], tariff.options, f"pools.{name}.option")
        if pool.rollover and pool.rollover.unit != pool.size.unit:
            raise refusal("tariff-rollover-unit", key=f"pools.{name}.rollover")
    for name, pack in tariff.packs.items():
        if name in tariff.pools or name == PACKAGE:
            raise refusal("tariff-name-taken", key=f"packs.{name}")
        if not pack.size or not all(size.value for size in pack.size):
            raise refusal("tariff-empty-pack", key=f"packs.{name}.size")
    for name, option in tariff.options.items():
        _check_names(option.without, tariff.packs, f"options.{name}.without")
        _check_names(option.automatic, tariff.packs, f"options.{name}.automatic")


def _check_conditions(rule: Rule, tariff: Tariff, key: str) -> None:
    places = [*BUILT_IN_PLACES, *tariff.zones]
    _check_names(rule.service, sorted(USAGE), f"{key}.service")
    _check_places(rule.where, [*places, *VESSELS], f"{key}.in")
    named = [place.partition(":")[0] for place in rule.to if not place[0].isdigit()]
    _check_places(named, [*places, *get_args(Kind)], f"{key}.to")
    _check_names([rule.option], tariff.options, f"{key}.option")
    _check_countries(rule.countries, f"{key}.countries")


def _check_units(rule: Rule, tariff: Tariff, key: str) -> None:
    sizes = {name: (pool.size,) for name, pool in tariff.pools.items()}
    held = sizes | {name: pack.size for name, pack in tariff.packs.items()}
    _check_names(rule.use, held, f"{key}.use")
    for service in rule.service:
        unit = unit_of(service)
        _check_step(rule.step, service, f"{key}.step")
        if not all(any(serves(size.unit, unit) for size in held[name]) for name in rule.use):
            raise refusal("tariff-wrong-unit", key=f"{key}.use", service=service)
        if isinstance(rule.per, Amount) and rule.per.unit != unit:
            raise refusal("tariff-wrong-unit", key=f"{key}.per", service=service)
        if rule.then == "throttle" and service != "data":
            raise refusal("tariff-wrong-unit", key=f"{key}.then", service=service)


def _check_outcome(rule: Rule, key: str) -> None:
    if [rule.price is not None, bool(rule.countries), bool(rule.then)].count(True) != 1:
        raise refusal("tariff-one-outcome", key=key)
    if rule.then == "like-home" and "home" in rule.where:
        raise refusal("tariff-home-like-home", key=f"{key}.then")
    for country, prices in rule.countries.items():
        if len(prices) not in (1, 2):
            raise refusal("tariff-country-prices", key=f"{key}.countries.{country}")


def _check_places(places: Iterable[str], known: Collection[str], key: str) -> None:
    for place in places:
        if place not in known and not (place.isupper() and is_country(place)):
            allowed = tuple(dict.fromkeys(known))
            raise refusal("tariff-unknown-place", key=key, value=place, allowed=allowed)


def _check_countries(codes: Iterable[str], key: str) -> None:
    for code in codes:
        if not is_country(code):
            raise refusal("tariff-not-country", key=key, value=code)


def _check_names(names: Iterable[str | None], known: Collection[str], key: str) -> None:
    for name in names:
        if name is not None and name not in known:
            kind = "tariff-not-choice" if known else "tariff-undefined"
            raise refusal(kind, key=key, value=name, allowed=tuple(known))
