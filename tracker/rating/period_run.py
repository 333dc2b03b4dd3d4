"""Rates one period from the state that the last one left."""

from collections.abc import Sequence
from datetime import date
from decimal import Decimal
from fractions import Fraction

from msgspec import Struct

from tracker.model.contracts import Contract
from tracker.model.money import ZERO, to_cent
from tracker.model.sources import Coverage
from tracker.model.text import NO_TEXT
from tracker.model.usage import USAGE, Record
from tracker.rating import allowances
from tracker.rating.account import Account, Opening
from tracker.rating.eu_limit import credit_limit_kb, eu_limit_kb
from tracker.rating.fees import PACKAGE_KINDS, fixed_fees, package_price
from tracker.rating.items import book_pack, books_package, charge_fee
from tracker.rating.meter import Meter
from tracker.rating.parts import Part
from tracker.rating.periods import Period
from tracker.rating.results import Charge, FeeCharge, RatedPeriod, charge_for
from tracker.rating.rulebook import Rulebook
from tracker.rating.rulebooks import Rulebooks
from tracker.rating.timeline import day_by_day
from tracker.rating.usage import rate_usage
from tracker.tariffs.schema import PACKAGE, Tariff


class Setting(Struct, frozen=True):
    """What all periods of one rating share."""

    contract: Contract
    tariff: Tariff
    books: Rulebooks
    coverage: Coverage | None


class PeriodRun:
    def __init__(self, period: Period, setting: Setting, account: Account) -> None:
        self._period, self._account = period, account
        self._contract, self._tariff = setting.contract, setting.tariff
        self._books, self._coverage = setting.books, setting.coverage
        self._opening = Opening(period.start, account.copy())
        self._meter = Meter(period, dict(account.packs))
        self._fees = fixed_fees(period, self._contract, self._tariff)
        self._package = [fee for fee in self._fees if fee.kind in PACKAGE_KINDS]
        self._sizes = allowances.sizes(period, self._contract, self._tariff)

    def rate(self, records: Sequence[Record]) -> RatedPeriod:
        self._open(records)
        stated = [each for each in self._contract.balances if each.day in self._period.days]
        by_day = dict(day_by_day(records))
        charges: list[Charge] = []
        for day in sorted({*by_day, *(balance.day for balance in stated)}):
            today = {balance.kind: balance.amount for balance in stated if balance.day == day}
            if "saved-data" in today:
                allowances.state_saved_data(
                    int(today["saved-data"]), self._meter, self._tariff, self._account
                )
            charges += self._rate_day(day, by_day.get(day, []))
            if "credit" in today:  # what the provider showed has that day's use in it
                self._account.credit, self._account.credit_sure = today["credit"], True
                self._meter.credit_limit_kb = None
        return self._close(charges)

    def _open(self, records: Sequence[Record]) -> None:
        account, first = self._account, self._period.number == 0
        if first and self._tariff.prepaid and any(each.service == "credit" for each in records):
            account.credit, account.credit_sure = ZERO, True
        due = sum((fee.amount for fee in self._fees), ZERO)
        renews = not self._tariff.renews_from_credit or first
        renewed = renews or not (account.lapsed or account.cannot_pay(due))
        allowances.bring_saved(self._meter, self._tariff, account)
        self._meter.lapsed = not renewed
        if renewed:
            self._start_package()
        else:
            self._fees = [fee for fee in self._fees if fee not in self._package]
        account.pay(sum((fee.amount for fee in self._fees), ZERO))

    def _start_package(self) -> None:
        meter = self._meter
        meter.lapsed = False
        meter.package_price += package_price(
            self._package, self._period, self._contract, self._tariff
        )
        allowances.fill(meter, self._sizes, self._tariff)

    def _rate_day(self, day: date, records: Sequence[Record]) -> list[Charge]:
        meter, account, charges = self._meter, self._account, []
        book = self._books.on(day, meter.lapsed)
        for record in records:
            if record.service in USAGE:
                if record.country and meter.credit_limit_kb is None:
                    self._limit_by_credit(book)
                charge = rate_usage(record, meter, book)
            else:
                charge = charge_for(record, self._other(record, book))
                book = self._books.on(day, meter.lapsed)
            if charge.cost:
                account.pay(charge.cost)
            charges.append(charge)
        return charges

    def _limit_by_credit(self, book: Rulebook) -> None:
        if self._account.credit_sure and not self._meter.package_price:
            more = credit_limit_kb(self._account.credit, book)
            self._meter.credit_limit_kb = None if more is None else self._meter.eu_used + more

    def _other(self, record: Record, book: Rulebook) -> list[Part]:
        if record.service == "credit":
            if self._tariff.prepaid:
                self._account.top_up(record.billed)
            self._meter.credit_limit_kb = None
            return [Part("credit", price=record.billed or ZERO)]
        if record.service == "fee":
            return [charge_fee(record, book)]
        if not books_package(record, self._tariff):
            return book_pack(record, self._meter, book)
        if not self._meter.lapsed:
            return [Part("renewal")]
        self._start_package()
        price = sum((fee.amount for fee in self._package), ZERO)
        return [Part("booking", 1, PACKAGE, price, price)]

    def _closing_fees(self, charges: list[Charge]) -> list[FeeCharge]:
        tariff, fees = self._tariff, []
        if tariff.minimum_spend:
            least = to_cent(Fraction(tariff.minimum_spend) * self._period.share)
            used = _cost([each for each in charges if each.record.service in USAGE])
            if used < least:  # so that the two come to the minimum once the total is rounded
                fees.append(FeeCharge("minimum-spend", "", NO_TEXT, least - to_cent(used)))
        if idle := tariff.inactivity:
            records = (charge.record for charge in charges)
            calls = [r.day for r in records if r.service == "call" and r.direction == "out"]
            due = self._account.idle_fees(
                self._period.days, calls, idle.after_months, self._coverage
            )
            fees += [FeeCharge("inactivity", "", NO_TEXT, to_cent(idle.price))] * due
        return fees

    def _close(self, charges: list[Charge]) -> RatedPeriod:
        meter, account, tariff, days = self._meter, self._account, self._tariff, self._period.days
        closing = self._closing_fees(charges)
        account.pay(sum((fee.amount for fee in closing), ZERO))
        fees, book = (*self._fees, *closing), self._books.on(days.last, meter.lapsed)
        pools = allowances.uses(meter, self._sizes, tariff, account)
        saved_guessed = account.saved_guessed
        allowances.carry_over(meter, tariff, account, bool(charges), self._coverage)
        account.lapsed = meter.lapsed
        if meter.credit_limit_kb is None:
            self._limit_by_credit(book)
        unusual = [each for each in charges if each.status not in ("covered", "charged")]
        return RatedPeriod(
            days=days,
            opening=self._opening,
            fees=fees,
            charges=charges,
            total=to_cent(sum((fee.amount for fee in fees), _cost(charges))),
            has_data=bool(charges),
            pools=pools,
            packs=dict(meter.started),
            auto_topups=sum(n for name, n in meter.started.items() if tariff.packs[name].automatic),
            throttled_kb=sum(each.amount("throttled") for each in unusual),
            blocked=sum(each.status == "blocked" for each in unusual),
            unpriced=sum(each.status == "unpriced" for each in unusual),
            bonus_kb=sum(
                n for name, n in account.saved.items() if tariff.pools[name].size.unit == "kb"
            ),
            saved_guessed=saved_guessed,
            eu_limit_kb=eu_limit_kb(meter, book, days.last),
            eu_used_kb=meter.eu_used,
            cut_off=book.cut_off,
            roaming_data_cost=meter.roaming_cost,
            credit=account.credit,
            credit_sure=account.credit_sure,
            lapsed=meter.lapsed,
        )


def _cost(charges: list[Charge]) -> Decimal:
    return sum((charge.cost for charge in charges if charge.cost), ZERO)
