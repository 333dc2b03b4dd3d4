"""A tariff in plain words, as it holds on one day: with the law and the contract's options."""

from collections.abc import Iterator
from datetime import date

from msgspec import Struct
from msgspec.structs import replace

from tracker.model.contracts import Contract
from tracker.model.times import DAY, LATEST, Days
from tracker.model.usage import GB, Direction, Service
from tracker.numbering.destinations import Destination
from tracker.rating.engine import rate
from tracker.rating.fees import prices_over_time
from tracker.rating.matching import Use
from tracker.rating.rulebook import Rulebook
from tracker.rating.rulebooks import Rulebooks
from tracker.rating.surcharges import surcharge
from tracker.rating.terms import Terms
from tracker.tariffs.law import Law
from tracker.tariffs.schema import EU, PACKAGE, Fee, Tariff
from tracker.wording import formats
from tracker.wording.messages import _, ngettext
from tracker.wording.periods import FEE_NAMES
from tracker.wording.prices import in_turn, outcome, pack_terms
from tracker.wording.units import allowance, increment, unit_price

_HOME_MOBILE = Destination("mobile")
_IN_EU, _OUTSIDE_EU = "FR", ("CH", "GB", "TR", "US")  # stand for their zones


class Topic(Struct, frozen=True):
    heading: str
    lines: list[str]


def summary(contract: Contract, tariff: Tariff, law: Law, today: date) -> list[Topic]:
    day = min(max(today, contract.start), contract.days.last)
    books = Rulebooks(contract, tariff, law)
    book, lapsed = books.on(day), books.on(day, lapsed=True)
    eu_limit = rate([], contract, tariff, law, days=Days(day, day)).periods[0].eu_limit_kb
    topics = {
        _("Price"): _prices(contract, tariff),
        _("Data"): _data(book),
        _("Calls and SMS"): _calls(book),
        _("Without the package"): _base_prices(lapsed) if tariff.renews_from_credit else (),
        _("In the EU"): _in_eu(book, eu_limit),
        _("Elsewhere"): _elsewhere(book),
        _("Term"): _term(tariff),
        _("Good to know"): map(formats.text, tariff.remarks),
    }
    found = (Topic(heading, list(lines)) for heading, lines in topics.items())
    return [topic for topic in found if topic.lines]


def _sentence(words: str) -> str:
    return f"{words[:1].upper()}{words[1:]}."


def _prices(contract: Contract, tariff: Tariff) -> Iterator[str]:
    if PACKAGE not in tariff.fees:
        yield _("No package price.")
    for key, fee in sorted(tariff.fees.items(), key=lambda pair: pair[0] != PACKAGE):
        runs = prices_over_time(key, fee, contract)
        words = in_turn(
            _until(_recurring(formats.money(price), fee, tariff), days.last) for days, price in runs
        )
        if words and key != PACKAGE:
            words = f"{formats.text(fee.name) or _(FEE_NAMES[fee.kind])}: {words}"
        yield from [_sentence(words)] * bool(words)
    if tariff.minimum_spend:
        yield _("Minimum spend: {price:money} a period.", price=tariff.minimum_spend)
    if idle := tariff.inactivity:
        yield _(
            "{price:money} a month after {months} months without a call.",
            price=idle.price,
            months=idle.after_months,
        )
    if tariff.prepaid:
        renews = _("Paid from your credit. The package renews only if that covers it.")
        yield renews if tariff.renews_from_credit else _("Paid from your credit.")


def _recurring(price: str, fee: Fee, tariff: Tariff) -> str:
    if fee.every != "period":
        yearly = fee.every == "year"
        return _("{price} a year", price=price) if yearly else _("{price} once", price=price)
    if days := tariff.period.days:
        return ngettext("{price} a day", "{price} every {n} days", days, price=price)
    return _("{price} a month", price=price)


def _until(words: str, last: date) -> str:
    return words if last >= LATEST - DAY else _("{price} until {day:date}", price=words, day=last)


def _terms(
    book: Rulebook,
    service: Service,
    where: str = "",
    to: Destination | None = None,
    direction: Direction = "out",
) -> Terms:
    offered = book.terms(Use(service, direction, where, to))
    priced = [terms for terms in offered if terms.price is not None and terms.per]
    return min(priced, key=lambda t: (t.price or 0) / t.per, default=offered[0])


def _cost(book: Rulebook, service: Service, where: str = "", to: Destination | None = None) -> str:
    return outcome(_terms(book, service, where, to), book.tariff, book.automatic)


def _data(book: Rulebook) -> Iterator[str]:
    tariff, terms = book.tariff, _terms(book, "data")
    yield _sentence(_cost(book, "data"))
    for name in terms.use:
        if (pool := tariff.pools.get(name)) and pool.rollover:
            yield _("What is left over is saved, up to {most}.", most=allowance(pool.rollover))
    if any(set(option.without) & book.automatic for option in tariff.options.values()):
        yield _("The automatic packs (Datenautomatik) can be switched off.")
    for name, pack in tariff.packs.items():
        if not pack.automatic and name not in book.automatic:
            yield _("To book: {name:text}, {terms}.", name=pack.name, terms=pack_terms(pack))


def _calls(book: Rulebook) -> Iterator[str]:
    call = _terms(book, "call", to=_HOME_MOBILE)
    pools = [book.tariff.pools[name] for name in call.use if name in book.tariff.pools]
    words = _cost(book, "call", to=_HOME_MOBILE)
    if call.step and not call.price and any(not pool.size.unlimited for pool in pools):
        words += f" ({increment(call.step)})"
    yield _("Calls: {cost}.", cost=words)
    texts = _cost(book, "sms", to=_HOME_MOBILE)
    yield _sentence(texts) if "SMS" in texts else _("SMS: {cost}.", cost=texts)
    to_eu = _cost(book, "call", to=Destination("mobile", _IN_EU))
    yield _("Calls to other EU countries, such as {land:country}: {cost}.", land=_IN_EU, cost=to_eu)


def _base_prices(book: Rulebook) -> Iterator[str]:
    def cost(service: Service, to: Destination | None) -> str:
        terms = _terms(book, service, to=to)
        packs = tuple(name for name in terms.use if name in book.tariff.packs)
        return outcome(replace(terms, use=packs), book.tariff, book.automatic)

    yield _("Data: {cost}.", cost=cost("data", None))
    yield _("Calls: {cost}.", cost=cost("call", _HOME_MOBILE))
    yield _("SMS: {cost}.", cost=cost("sms", _HOME_MOBILE))


def _in_eu(book: Rulebook, limit_kb: int | None) -> Iterator[str]:
    terms = _terms(book, "data", _IN_EU)
    if terms.then == "block" and not terms.use:
        yield _("Roaming is blocked.")
    elif any(reason.kind == "like-home" for reason in terms.reasons):
        yield _("Calls, SMS and data as at home.")
    else:
        yield _("Data: {cost}.", cost=_cost(book, "data", _IN_EU))
    if limit_kb is not None:
        yield _(
            "EU data limit this period: {size:volume}, then {cost}.",
            size=limit_kb,
            cost=_past_limit(book, terms),
        )
    if more := sorted(map(formats.country, book.zones[EU] - book.law.area)):
        yield from [_("Also counted as EU: {lands:list}.", lands=more)] * bool(book.law.area)


def _past_limit(book: Rulebook, terms: Terms) -> str:
    if book.tariff.eu_limit.then == "block":
        return _("blocked")
    parts = surcharge("data", GB, 0, terms, book, "eu-limit")
    if not parts:
        return _("no charge")
    if parts[0].kind == "unpriced":
        return _("a surcharge of unknown size")
    price = unit_price(parts[0].price, GB, "kb")
    price = _("at most {price}", price=price) if parts[0].upper_bound else price
    return _("{price} on top", price=price)


def _elsewhere(book: Rulebook) -> Iterator[str]:
    by_cost: dict[tuple[str, str], list[str]] = {}
    for code in _OUTSIDE_EU:
        if code not in book.zones[EU]:
            costs = _cost(book, "data", code), _cost(book, "call", code, _HOME_MOBILE)
            by_cost.setdefault(costs, []).append(formats.country(code))
    for (data, calls), lands in by_cost.items():
        if data == calls:
            yield f"{formats.listed(lands)}: {data}."
        else:
            yield _(
                "{lands:list}: data {data}; calls {calls}.", lands=lands, data=data, calls=calls
            )
    if book.cut_off and any(_terms(book, "data", code).price for code in _OUTSIDE_EU):
        yield _("Data abroad stops at {stop:money} a period.", stop=book.cut_off)


def _term(tariff: Tariff) -> Iterator[str]:
    if months := tariff.term.months:
        yield ngettext("Minimum term: {n} month.", "Minimum term: {n} months.", months)
    else:
        yield _("No minimum term is stated.")
