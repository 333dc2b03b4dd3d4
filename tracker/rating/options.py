"""On which days a contract's options run, and whether the tariff allows them."""

from datetime import date

from msgspec import Struct

from tracker.model.contracts import BookedOption, Contract
from tracker.model.notes import refusal
from tracker.model.times import DAY, LATEST, Days, add_months, month_end
from tracker.tariffs.schema import Option, Tariff


class RunningOption(Struct, frozen=True):
    name: str
    option: Option
    days: Days  # binding included
    bound_until: date
    cancelled: bool  # it ends before the contract does


def running_options(contract: Contract, tariff: Tariff) -> list[RunningOption]:
    return [_running(booked, contract, tariff) for booked in contract.options]


def _running(booked: BookedOption, contract: Contract, tariff: Tariff) -> RunningOption:
    option = tariff.options[booked.name]
    first = max(booked.first or contract.start, contract.start)
    bound = add_months(first, tariff.binding_months(option)) - DAY
    last = booked.last or LATEST
    if last >= first:
        last = max(last, bound)
        last = month_end(last) if option.to_month_end else last
    days = Days(first, last) & contract.days
    return RunningOption(booked.name, option, days, bound, last < contract.days.last)


def check_contract(contract: Contract, tariff: Tariff) -> None:
    if not contract.days:
        raise refusal("contract-ends-first", start=contract.start, end=contract.end)
    if contract.billing_day and tariff.period.days:
        raise refusal("no-billing-day", days=tariff.period.days)
    for booked in contract.options:
        if booked.name not in tariff.options:
            kind = "unknown-option" if tariff.options else "no-options"
            raise refusal(kind, name=booked.name, known=tuple(tariff.options))
        if booked.first and booked.last and booked.last < booked.first:
            raise refusal("option-ends-first", name=booked.name)
    running = running_options(contract, tariff)
    for one in running:
        at_once = sum(each.name == one.name and one.days.first in each.days for each in running)
        if at_once > one.option.at_most:
            raise refusal("option-too-often", name=one.name, n=one.option.at_most)
