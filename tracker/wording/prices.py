"""A tariff's rules, options and fee catalogue as the rows of a price list."""

from collections.abc import Iterable
from decimal import Decimal

from msgspec import Struct

from tracker.model.usage import VESSELS
from tracker.numbering.destinations import Destination
from tracker.rating.terms import Terms, terms_of
from tracker.tariffs.figures import Place
from tracker.tariffs.schema import Item, Option, Pack, Rule, Tariff
from tracker.tariffs.values import Validity
from tracker.wording import formats
from tracker.wording.import_rows import SERVICE_NAMES, place_name
from tracker.wording.messages import N_, _, ngettext
from tracker.wording.periods import FEE_NAMES
from tracker.wording.units import allowance, increment, unit_price

_PLACES = {
    "home": N_("home country"),
    "abroad": N_("any other country"),
    "eu": N_("EU zone"),
    "eu-members": N_("EU states"),
    "fixed": N_("landlines"),
    "mobile": N_("mobiles"),
    "mailbox": N_("mailbox"),
    "emergency": N_("emergency numbers"),
    "freephone": N_("freephone numbers"),
    "service": N_("service numbers"),
    "premium": N_("premium numbers"),
    "private": N_("private networks"),
    "other": N_("short numbers"),
}
_POOLS = {
    "kb": N_("Data"),
    "seconds": N_("Minutes"),
    "messages": N_("SMS"),
    "units": N_("Minutes and SMS"),
}
_THEN = {
    "throttle": N_("throttled at no charge"),
    "block": N_("blocked"),
    "announced": N_("price as announced"),
    "like-home": N_("as at home"),
    "unpriced": N_("no price known"),
}


class PriceRow(Struct, frozen=True):
    what: str
    price: str


def price_list(tariff: Tariff) -> list[PriceRow]:
    """Rules are in their order: the first that fits holds."""
    rules = (*tariff.first_rules, *tariff.rules)
    return [
        *(row for rule in rules for row in _rule_rows(rule, tariff)),
        *(PriceRow(_place(name), _countries(codes)) for name, codes in tariff.zones.items()),
        *(PriceRow(formats.text(p.name), pack_terms(p)) for p in tariff.packs.values()),
        *(PriceRow(formats.text(o.name), option_price(o)) for o in tariff.options.values()),
        *(PriceRow(formats.text(i.name), item_price(i)) for i in tariff.catalogue.values()),
    ]


def _countries(codes: Iterable[str]) -> str:
    return ", ".join(sorted(map(formats.country, codes)))


def _rule_rows(rule: Rule, tariff: Tariff) -> list[PriceRow]:
    def price(to: Destination | None) -> str:
        return outcome(terms_of(rule, rule.service[0], to, tariff.steps), tariff)

    if not rule.countries:
        return [PriceRow(rule_subject(rule), price(None))]
    rows = (
        PriceRow(f"{rule_subject(rule)} → {_place(f'{code}:{to.kind}')}", price(to))
        for code in rule.countries
        for to in (Destination("fixed", code), Destination("mobile", code))
    )
    return sorted(rows, key=lambda row: row.what)


def rule_subject(rule: Rule) -> str:
    words = ", ".join(_(SERVICE_NAMES[service]) for service in rule.service)
    if rule.direction == ("in",):
        words = _("{service}, incoming", service=words)
    if rule.where != ("home",):
        words = _("{use}, while in: {places}", use=words, places=", ".join(map(_place, rule.where)))
    if rule.to:
        words += " → " + ", ".join(map(_place, rule.to))
    lapsed = _("without the package") if rule.lapsed else ""
    remarks = ", ".join(filter(None, [formats.text(rule.name) or rule.item, rule.option, lapsed]))
    return f"{words} ({remarks})" if remarks else words


def _place(place: str) -> str:
    name, _colon, kind = place.partition(":")
    if name in _PLACES:
        words = _(_PLACES[name])
    elif name.isupper() or name in VESSELS:
        words = place_name(name)
    else:
        words = name.replace("*", "…") if name[0].isdigit() else name.replace("-", " ").title()
    return f"{words} ({_(_PLACES[kind])})" if kind else words


def outcome(terms: Terms, tariff: Tariff, automatic: Iterable[str] | None = None) -> str:
    """Such as "6 GB, then 0.10 € per MB". With `automatic`, packs not in it are left out."""
    steps = []
    for name in terms.use:
        if pool := tariff.pools.get(name):
            steps.append(allowance(pool.size))
            if pool.size.unlimited:
                return in_turn(steps)
        elif automatic is None:
            steps.append(formats.text(tariff.packs[name].name))
        elif name in automatic:
            steps.append(_("automatically {pack}", pack=pack_terms(tariff.packs[name])))
    return in_turn([*steps, _beyond(terms)])


def in_turn(steps: Iterable[str]) -> str:
    return f", {_('then')} ".join(steps)


def _beyond(terms: Terms) -> str:
    if terms.price is None:
        return _(_THEN[terms.then or "unpriced"])
    words = unit_price(terms.price, terms.per, terms.unit) if terms.price else _("no charge")
    details = [increment(terms.step)] if terms.price and terms.per and terms.step else []
    if terms.free_seconds:
        details.append(_("the first {free:duration} free", free=terms.free_seconds))
    if terms.connection_fee:
        details.append(_("plus {fee:price} a call", fee=terms.connection_fee))
    words = _("at most {price}", price=words) if terms.maximum else words
    return f"{words} ({', '.join(details)})" if details else words


def pack_terms(pack: Pack) -> str:
    size = formats.listed(map(allowance, pack.size))
    if pack.price is None:
        words = _("{size} at an unknown price", size=size)
    else:
        words = _("{size} for {price:money}", size=size, price=pack.price)
    limit = ngettext("once a period", "up to {n} times a period", pack.limit) if pack.limit else ""
    details = ", ".join(filter(None, [_validity(pack.valid), limit]))
    return f"{words} ({details})" if details else words


def _validity(valid: Validity) -> str:
    if valid.kind != "hours":
        return _("until midnight") if valid.kind == "day" else ""
    if valid.hours % 24 or valid.hours == 24:
        return ngettext("for {n} hour", "for {n} hours", valid.hours)
    return ngettext("for {n} day", "for {n} days", valid.hours // 24)


def option_price(option: Option) -> str:
    prices = [
        _("{price:money} a period", price=option.price) if option.price else "",
        _("{price:money} once", price=option.once) if option.once else "",
    ]
    return ", ".join(filter(None, prices)) or _("no fee")


def option_terms(option: Option, tariff: Tariff) -> str:
    words = [option_price(option)]
    if months := tariff.binding_months(option):
        words.append(ngettext("for at least a month", "for at least {n} months", months))
    if option.to_month_end:
        words.append(_("to the end of a month"))
    return ", ".join(words)


def item_price(item: Item) -> str:
    if item.price is None:
        return _("as billed")
    price = formats.money(item.price)
    if item.minimum:
        return _("at least {price}", price=price)
    return _("at most {price}", price=price) if item.maximum else price


def _pool_name(key: str, tariff: Tariff) -> str:
    """Its key shows only where two pools are of one kind."""
    unit = tariff.pools[key].size.unit
    alike = sum(pool.size.unit == unit for pool in tariff.pools.values())
    return _(_POOLS[unit]) + f" ({key})" * (alike > 1)


def figure_name(place: Place, tariff: Tariff) -> tuple[str, str]:
    """What a figure of `tracker.tariffs.figures` is called, and its unit if it is a number."""
    match place:
        case ("fees", str(key), *rest):
            fee = tariff.fees[key]
            name = formats.text(fee.name) or _(FEE_NAMES[fee.kind])
            if len(rest) > 1:
                month = fee.steps[int(rest[1])].from_month
                name = _("{name} from month {month}", name=name, month=month)
            return name, "€"
        case ("pools", str(key), "size"):
            return _pool_name(key, tariff), ""
        case ("pools", str(key), _rollover):
            return f"{_pool_name(key, tariff)}: {_('Saved up to')}", ""
        case ("packs", str(key), str(figure)):
            what = {"size": _("Size"), "price": _("Price"), "limit": _("Most in a period")}[figure]
            unit = {"size": "", "price": "€", "limit": "×"}[figure]
            return f"{formats.text(tariff.packs[key].name)}: {what}", unit
        case ("options", str(key), _price):
            return formats.text(tariff.options[key].name), "€"
        case ("rules", int(number), _price):
            return rule_subject(tariff.rules[number]), _rule_unit(tariff.rules[number], tariff)
        case ("term", _months):
            return _("Minimum term"), _("months")
    return _("Minimum spend"), "€"


def _rule_unit(rule: Rule, tariff: Tariff) -> str:
    terms = terms_of(rule, rule.service[0], None, tariff.steps)
    return unit_price(Decimal(0), terms.per, terms.unit).replace(formats.price(0), "€")
