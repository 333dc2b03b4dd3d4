"""A trip's cost, its warnings and its traps as sentences."""

from collections.abc import Iterable, Sequence
from datetime import date
from decimal import Decimal
from typing import NamedTuple, cast

from tracker.analysis.trips.costs import Leg
from tracker.analysis.trips.outlook import TripOutlook
from tracker.analysis.trips.warnings import TripWarning
from tracker.model.notes import Note
from tracker.model.trips import DailyUse
from tracker.wording import formats
from tracker.wording.messages import N_, Template, _, ngettext, say
from tracker.wording.tariff_names import tariff_caveats

_VESSELS = {"ship": N_("Ship or ferry"), "plane": N_("Plane")}
_SERVICES = {"data": N_("data"), "call": N_("calls"), "sms": N_("SMS")}
_SENTENCES: dict[str, Template] = {
    "trip-outside-eu": N_(
        "{country:country}: outside the EU roaming area, so your home prices do not hold there."
    ),
    "trip-no-eu-rules": N_("The EU’s rule of home prices abroad does not hold on these dates."),
    "trip-on-ship": N_(
        "A ship’s network is outside the EU rules, even between EU ports, and can be very dear. "
        "Switch on flight mode at sea."
    ),
    "trip-on-plane": N_(
        "A plane’s network is outside the EU rules and can be very dear. Keep flight mode on."
    ),
    "trip-not-offered": N_("Your tariff blocks these there: {services:list}."),
    "trip-unpriced": N_(
        "Your tariff gives no price for these, so ask your provider: {services:list}."
    ),
    "trip-no-contract": N_("No contract covers {days:days}, so these days have no price."),
    "trip-data-out": N_("Your data allowance runs out on {day:day}."),
    "trip-call-out": N_("Your included minutes run out on {day:day}."),
    "trip-sms-out": N_("Your included SMS run out on {day:day}."),
    "trip-data-blocked": N_("Your data allowance runs out on {day:day}, and data is then blocked."),
    "trip-call-blocked": N_(
        "Your included minutes run out on {day:day}, and calls are then blocked."
    ),
    "trip-sms-blocked": N_("Your included SMS run out on {day:day}, and SMS are then blocked."),
    "trip-packs": N_("From {day:day}, packs at {price:money} start by themselves."),
    "trip-throttled": N_("From {day:day}, your data is throttled."),
    "trip-eu-limit-blocked": N_(
        "You reach the EU data limit of {size:volume} on {day:day}, and data is then blocked."
    ),
    "trip-eu-limit-surcharged": N_(
        "You reach the EU data limit of {size:volume} on {day:day}, and data then costs extra."
    ),
    "trip-cut-off": N_(
        "You reach the cut-off of {amount:money} on {day:day}, and data is then blocked."
    ),
    "trip-near-cut-off": N_("Data comes to {spent:money}, close to the cut-off of {amount:money}."),
    "trip-spending-limit": N_("You pass your own limit of {amount:money} on {day:day}."),
    "trip-credit": N_("Your credit runs out on {day:day}. Top up at least {amount:money} first."),
    "trip-fair-use": N_(
        "From {day:date} at the earliest, your provider may send a fair-use warning and add "
        "surcharges. Not all of this use has a price, so they cannot be added up."
    ),
    "trip-fair-use-costs": N_(
        "From {day:date} at the earliest, your provider may send a fair-use warning. "
        "With surcharges from that day, the stay costs {amount:money} extra."
    ),
    "trip-fair-use-stop": N_(
        "From {day:date} at the earliest, your provider may send a fair-use warning, "
        "and roaming may then stop."
    ),
    "trap-second-cut-off": N_(
        "A new billing period starts on {day:day}. The cut-off starts again with it, "
        "so data can cost another {amount:money}."
    ),
    "trap-new-period": N_(
        "A new billing period starts on {day:day}, and your allowances start again with it."
    ),
    "trap-incoming": N_("Calls that you answer there cost {price:price} a minute as well."),
    "trap-included-by-list": N_(
        "{country:country}: outside the EU roaming area, but your tariff’s price list includes "
        "it. Check with your provider that it still does."
    ),
    "trap-neighbours": N_(
        "Home prices do not hold next door: {countries:list}. Near the border or on the way, "
        "choose the network by hand."
    ),
    "trap-ferry": N_(
        "On a ferry your phone may join the ship’s network, where no EU rule holds. "
        "Switch on flight mode at sea."
    ),
    "trap-law-may-change": N_(
        "The roaming rules are known as of {day:month}. They may have changed by then."
    ),
}


def place_name(code: str) -> str:
    return _(_VESSELS[code]) if code in _VESSELS else formats.country(code)


def service_names(services: Iterable[str]) -> list[str]:
    return [_(_SERVICES[service]) for service in services]


def describe(note: Note) -> str:
    """A warning's or a trap's sentence."""
    lists = cast(dict[str, tuple[str, ...]], dict(note.figures))
    services = service_names(lists.get("services", ()))
    return say(
        _SENTENCES, note, services=services, countries=map(place_name, lists.get("countries", ()))
    )


def warning_sentences(warnings: Iterable[TripWarning]) -> list[str]:
    """One that comes in several periods is told once."""
    groups: dict[str, list[TripWarning]] = {}
    for warning in warnings:
        groups.setdefault(warning.what.kind, []).append(warning)
    return [
        " ".join([describe(first.what), *_again([each.date for each in later])])
        for first, *later in groups.values()
    ]


def trap_sentences(outlook: TripOutlook) -> list[str]:
    caveats = (each for leg in outlook.legs for each in tariff_caveats(leg.backdrop.tariff))
    return [*map(describe, outlook.traps), *dict.fromkeys(caveats)]


def line_basis() -> str:
    return _("The extra cost is what the trip adds to the same days at home with your usual use.")


def _again(days: list[date]) -> list[str]:
    if not days:
        return []
    return [
        ngettext(
            "The same happens on {day:day}.",
            "The same happens in {n:number} later periods.",
            len(days),
            day=days[0],
        )
    ]


def headline(outlook: TripOutlook) -> str:
    cost = outlook.extra_cost
    if outlook.unusable:
        return _("Your tariff does not work there.")
    if not outlook.complete and not cost:
        return _("The cost of this trip is not known.")
    if not outlook.complete:
        return _("This trip costs at least {cost:money} extra, plus what has no price.", cost=cost)
    if outlook.upper_bound and cost:
        return _("This trip costs up to {cost:money} extra.", cost=cost)
    if outlook.count("blocked") and not cost:
        return _("This trip costs nothing extra, but part of your use is blocked.")
    if outlook.count("blocked"):
        return _("This trip costs {cost:money} extra, and part of your use is blocked.", cost=cost)
    if cost:
        return _("This trip costs {cost:money} extra.", cost=cost)
    if any(warning.what.kind == "trip-packs" for warning in outlook.warnings):
        return _("This trip costs no more than the same days at home.")
    return _("This trip costs nothing extra.")


def daily_use(use: DailyUse) -> str:
    return _(
        "{kb:volume}, {minutes:number} min and {sms:number} SMS a day",
        kb=use.kb,
        minutes=use.minutes,
        sms=use.sms,
    )


def use_source(own: Iterable[str]) -> str:
    """Where the suggested daily use comes from."""
    if not (unknown := [service for service in _SERVICES if service not in own]):
        return _("The daily use is your own average.")
    if len(unknown) == len(_SERVICES):
        return _("The daily use is only an example, since your own is not known.")
    return _(
        "The daily use is your own average, but only an example for {services:list}.",
        services=service_names(unknown),
    )


class PeriodColumn(NamedTuple):
    name: str
    texts: list[str]
    values: Sequence[date | Decimal | int | None]  # for sorting and for a spreadsheet


def period_columns(outlook: TripOutlook) -> list[PeriodColumn]:
    """With a row for each billing period. Columns with nothing to say are left out."""
    legs = outlook.legs
    days = [leg.days for leg in legs]
    columns = [PeriodColumn(_("Dates"), [*map(formats.days, days)], [run.first for run in days])]
    if any(used := [leg.period.eu_used_kb for leg in legs]):
        columns.append(_volumes(_("EU data"), used))
        columns.append(_volumes(_("EU limit"), [leg.period.eu_limit_kb for leg in legs]))
    if any(blocked := [leg.blocked_kb for leg in legs]):
        columns.append(_volumes(_("Data blocked"), blocked))
    columns.append(_costs(_("Extra cost"), legs))
    if outlook.surcharged_legs:
        columns.append(_costs(_("With surcharges"), outlook.surcharged_legs))
    return columns


def _volumes(name: str, sizes: Sequence[int | None]) -> PeriodColumn:
    texts = [_("no limit") if kb is None else formats.volume(kb) if kb else "–" for kb in sizes]
    return PeriodColumn(name, texts, sizes)


def _costs(name: str, legs: Sequence[Leg]) -> PeriodColumn:
    values = [None if leg.count("unpriced") else leg.extra_cost for leg in legs]
    return PeriodColumn(name, [*map(_cost, legs)], values)


def _cost(leg: Leg) -> str:
    if not leg.count("unpriced"):
        return formats.money(leg.extra_cost)
    return _("at least {cost:money}", cost=leg.extra_cost) if leg.extra_cost else _("no price")
