"""A contract's dates, options and typed entries in words."""

from tracker.model.contracts import Balance, Contract
from tracker.model.times import LATEST, Days
from tracker.model.usage import Record
from tracker.rating.options import RunningOption
from tracker.tariffs.schema import PACKAGE, Tariff
from tracker.wording import formats
from tracker.wording.import_rows import SERVICE_NAMES
from tracker.wording.messages import _
from tracker.wording.prices import option_price


def running(days: Days) -> str:
    return _("since {day:date}", day=days.first) if days.last >= LATEST else formats.days(days)


def describe_contract(contract: Contract) -> str:
    if contract.end:
        dates = _(
            "It runs from {first:date} to {last:date}.", first=contract.start, last=contract.end
        )
    else:
        dates = _("It runs from {first:date}.", first=contract.start)
    if contract.billing_day:
        dates += " " + _("Periods start on day {day} of the month.", day=contract.billing_day)
    if contract.spending_limit is None:
        return f"{dates} {_('You have set no spending limit.')}"
    limit = _("Your limit on extra costs is {limit:money} a period.", limit=contract.spending_limit)
    return f"{dates} {limit}"


def describe_option(each: RunningOption) -> str:
    days = running(each.days) if each.days else _("outside the contract’s dates")
    return f"{formats.text(each.option.name)} · {days} · {option_price(each.option)}"


def describe_balance(balance: Balance) -> str:
    if balance.kind == "credit":
        return _("Credit: {amount:money}", amount=balance.amount)
    return _("Saved data: {amount:volume}", amount=balance.amount)


def item_name(record: Record, tariff: Tariff) -> str:
    if record.service == "booking" and record.item == PACKAGE:
        return formats.text(tariff.name)
    known = (tariff.catalogue if record.service == "fee" else tariff.packs).get(record.item)
    return formats.text(known.name) if known else record.item


def describe_typed(record: Record, tariff: Tariff) -> str:
    amount = "" if record.billed is None else formats.money(record.billed)
    details = ", ".join(filter(None, [item_name(record, tariff), amount]))
    return f"{_(SERVICE_NAMES[record.service])}: {details}"
