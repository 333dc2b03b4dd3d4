"""Makes a tariff file of the short form's answers. What was left out gets no rule, so no price."""

from collections.abc import Iterator
from decimal import Decimal

from tracker.tariffs.parse import Table
from tracker.tariffs.schema import PACKAGE
from tracker.tariffs.sketch import PassSketch, Sketch
from tracker.tariffs.writing import name_from, toml_text

_AUTO_PACK, _PACKS_OFF = "auto-pack", "no-auto-topup"
_YEAR = 12
_TAKEN = (PACKAGE, _AUTO_PACK, _PACKS_OFF, "data", "minutes", "sms", "units")


def sketch_text(sketch: Sketch) -> str:
    prepaid, yearly = sketch.prepaid or sketch.shape == "prepaid-pack", sketch.shape == "yearly"
    from_start = yearly or sketch.shape == "prepaid-pack"
    first, later = sketch.first_seconds, sketch.later_seconds
    surcharges = dict.fromkeys(("call_out", "call_in", "sms", "data"), "legal-maximum")
    return toml_text(
        {
            "name": sketch.name,
            "extends": sketch.base or f"base-{sketch.country.lower()}",
            "prepaid": prepaid or None,
            "minimum_spend": sketch.minimum_spend,
            "period": {
                "starts": "contract-day" if from_start else None,
                "days": sketch.period_days,
                "prorate": False if from_start else None,
            },
            "term": {
                "months": _YEAR if yearly else sketch.term_months,
                "renews_months": _YEAR if yearly else None,
                "notice_months": sketch.notice_months,
                "early_exit": "free" if prepaid and not sketch.term_months else None,
            },
            "steps": {
                "call": f"{first or later}/{later or first}" if first or later else None,
                "data": _amount(sketch.data_step_kb, "kB"),
            },
            "fees": _fees(sketch),
            "pools": _pools(sketch),
            "packs": _packs(sketch),
            "options": _options(sketch),
            "eu_limit": {"published": _if(sketch.eu_limit_gb, [_sized(sketch.eu_limit_gb, "GB")])},
            "surcharges": _if(sketch.legal_surcharges, surcharges),
            "zones": {"eu": sketch.included, **dict(_zones(sketch))},
            "rules": [*_data_rules(sketch), *_home_rules(sketch), *_abroad_rules(sketch)],
        }
    )


def _if(condition: object, value: object) -> object:
    return value if condition else None


def _amount(number: Decimal | int | None, unit: str) -> str | None:
    if number is None:
        return None
    digits = f"{Decimal(number):f}"
    could_be_thousands = len(digits.partition(".")[2]) == 3
    return f"{digits}{'0' * could_be_thousands} {unit}"


def _sized(number: Decimal | int | None, unit: str) -> Table:
    return {"size": _amount(number, unit)}


def _fee(price: Decimal | None, **more: object) -> Table | None:
    return None if price is None else {"price": price, **more}


def _fees(sketch: Sketch) -> Table:
    step = _fee(sketch.later_price, from_month=sketch.later_from_month)
    every = _if(sketch.shape == "yearly", "year")
    setup = {"de": "Anschlusspreis", "en": "Set-up fee"}
    service = {"de": "Servicepauschale", "en": "Service fee"}
    return {
        PACKAGE: _fee(sketch.price, every=every, steps=_if(step, [step])),
        "discount": _fee(sketch.discount, kind="discount", months=sketch.discount_months),
        "instalment": _fee(sketch.instalment, kind="instalment", months=sketch.instalment_months),
        "setup": _fee(sketch.setup_fee, kind="other", every="once", name=setup),
        "service": _fee(sketch.yearly_fee, kind="other", every="year", name=service),
    }


def _pools(sketch: Sketch) -> dict[str, Table]:
    def pool(number: Decimal | int | None, unlimited: bool, unit: str) -> Table:
        return {"size": f"unlimited {unit}" if unlimited else _amount(number, unit)}

    pools = {"data": pool(sketch.data_gb, sketch.data_unlimited, "GB")}
    if sketch.rollover_gb and not sketch.data_unlimited:
        pools["data"]["rollover"] = _amount(sketch.rollover_gb, "GB")
    if sketch.shared_pool:
        pools["units"] = pool(sketch.minutes, sketch.minutes_unlimited, "units")
    else:
        pools["minutes"] = pool(sketch.minutes, sketch.minutes_unlimited, "min")
        pools["sms"] = pool(sketch.sms, sketch.sms_unlimited, "SMS")
    return {name: each for name, each in pools.items() if each["size"]}


def _has_auto_pack(sketch: Sketch) -> bool:
    return sketch.data_then == "packs" and bool(sketch.pack_mb) and "data" in _pools(sketch)


def _passes(sketch: Sketch) -> dict[str, PassSketch]:
    found: dict[str, PassSketch] = {}
    for each in sketch.passes:
        found[name_from(each.name, (*_TAKEN, *found))] = each
    return found


def _packs(sketch: Sketch) -> Table:
    packs: Table = {}
    if _has_auto_pack(sketch):
        packs[_AUTO_PACK] = {
            "name": {"de": "Datenautomatik", "en": "Automatic pack"},
            **_sized(sketch.pack_mb, "MB"),
            "price": sketch.pack_price,
            "automatic": True,
            "limit": sketch.pack_count,
        }
    for key, each in _passes(sketch).items():
        packs[key] = {
            "name": each.name,
            **_sized(each.mb, "MB"),
            "price": each.price,
            "valid": _amount(each.days, "days"),
            "automatic": each.automatic or None,
            "one_at_a_time": each.automatic or None,
        }
    return packs


def _options(sketch: Sketch) -> Table:
    options: Table = {}
    if _has_auto_pack(sketch) and sketch.packs_optional:
        name = {"de": "Datenautomatik abgewählt", "en": "Automatic packs switched off"}
        options[_PACKS_OFF] = {"name": name, "without": _AUTO_PACK, "binding_months": 0}
    for each in sketch.options:
        key = name_from(each.name, (*_TAKEN, *options))
        options[key] = {"name": each.name, "price": each.price, "once": each.once}
    return options


def _outcome(price: Decimal | None, otherwise: str = "unpriced") -> Table:
    return {"then": otherwise} if price is None else {"price": price}


def _data_rules(sketch: Sketch) -> Iterator[Table]:
    """A pack that was bought comes before one that would start by itself."""
    passes = {key: each for key, each in _passes(sketch).items() if not each.outside_eu}
    bought = sorted(passes, key=lambda key: passes[key].automatic)
    by_price = _outcome(sketch.mb_price)
    if "data" not in _pools(sketch):
        yield {"service": "data", "use": bought, **by_price}
        return
    if sketch.shape == "prepaid-pack":
        yield {"service": "data", "lapsed": True, "use": bought, **by_price}
    use = ["data", *bought, *[_AUTO_PACK] * _has_auto_pack(sketch)]
    then = {
        "packs": "throttle" if _has_auto_pack(sketch) else "unpriced",
        "unknown": "unpriced",
    }.get(sketch.data_then, sketch.data_then)
    yield {"service": "data", "use": use, **(by_price if then == "price" else {"then": then})}


def _home_rules(sketch: Sketch) -> Iterator[Table]:
    pools = _pools(sketch)
    for service, pool, price in (
        ("call", "minutes", sketch.minute_price),
        ("sms", "sms", sketch.sms_price),
    ):
        use = [name for name in (pool, "units") if name in pools]
        rule: Table = {"service": service, "to": "home", "use": use}
        rule["connection_fee"] = sketch.connection_fee if service == "call" else None
        yield rule | _outcome(price, "block" if use and sketch.units_blocked else "unpriced")
    if sketch.mailbox_price is not None:
        yield {"service": "call", "to": "mailbox", "price": sketch.mailbox_price}
    for service, eu_price, world_price in (
        ("call", sketch.eu_call_price, sketch.world_call_price),
        ("sms", sketch.eu_sms_price, sketch.world_sms_price),
    ):
        if eu_price is not None or world_price is not None:
            if sketch.included:  # that is for roaming, and says nothing of calls from home
                yield {"service": service, "to": sketch.included, **_outcome(world_price)}
            yield {"service": service, "to": "eu", **_outcome(eu_price)}
            yield {"service": service, "to": "abroad", **_outcome(world_price)}


def _zones(sketch: Sketch) -> Iterator[tuple[str, tuple[str, ...]]]:
    return ((f"zone-{number}", zone.countries) for number, zone in enumerate(sketch.zones, 2))


def _abroad_rules(sketch: Sketch) -> Iterator[Table]:
    """The law brings home prices to the EU, wherever a rule leaves it without a price."""
    near = ["home", "mailbox", "eu"]
    if included := sketch.included:
        yield {"service": ["call", "sms"], "in": included, "to": near, "then": "like-home"}
        yield {"service": ["call", "sms"], "in": "eu", "to": included, "then": "like-home"}
        yield {"service": "data", "in": included, "then": "like-home"}
        yield {"service": "call", "direction": "in", "in": included, "price": 0}
    passes = [key for key, each in _passes(sketch).items() if each.outside_eu]
    if not (sketch.zones or passes):
        return
    everything = {"service": ["call", "sms", "data"], "direction": ["out", "in"]}
    yield {"service": "sms", "direction": "in", "in": "eu", "price": 0}
    yield {**everything, "in": "eu", "then": "unpriced"}
    named = zip(_zones(sketch), sketch.zones, strict=True)
    for (name, countries), zone in sorted(named, key=lambda pair: not pair[1].countries):
        where = {"in": name if countries else "abroad"}
        to = {"to": ["home", "mailbox", "abroad"]}
        yield {"service": "call", **where, **to, **_outcome(zone.call_out)}
        yield {"service": "call", "direction": "in", **where, **_outcome(zone.call_in)}
        yield {"service": "sms", **where, **to, **_outcome(zone.sms)}
        yield {"service": "data", **where, "use": passes, **_outcome(zone.mb)}
    if passes and all(zone.countries for zone in sketch.zones):
        yield {"service": "data", "in": "abroad", "use": passes, "then": "unpriced"}
