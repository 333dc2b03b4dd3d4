"""The dated rules that override every price list, and what they come to on one day."""

from collections.abc import Iterable
from datetime import date
from decimal import Decimal
from typing import Literal, TypeVar

from msgspec import Struct, field

from tracker.model.times import DAY, EARLIEST, LATEST
from tracker.model.usage import HOMES, Home
from tracker.tariffs.schema import Rule
from tracker.tariffs.values import Count, Country, Day, Money, Pattern


class Dated(Struct, frozen=True, kw_only=True):
    """A row holds from its date until the next row's, or its own `until`. Amounts are net."""

    source: str = ""
    checked: Literal["text", "secondary", "unconfirmed"] | None = None
    first: Day = field(default=EARLIEST, name="from")
    until: Day = LATEST
    home: tuple[Home, ...] = HOMES

    def holds(self, day: date, home: Home) -> bool:
        return self.first <= day <= self.until and home in self.home


class Vat(Dated, frozen=True):
    percent: Count


class Countries(Dated, frozen=True):
    countries: tuple[Country, ...]
    roaming: bool = True
    call_cap: bool = True
    member: bool = False


class Wholesale(Dated, frozen=True):
    """Per GB, minute and SMS."""

    data: Money
    call_out: Money
    sms: Money
    call_in: Money


class Cap(Dated, frozen=True):
    """Per minute, SMS and MB."""

    call_out: Money
    sms: Money
    data: Money | None = None


class CutOff(Dated, frozen=True):
    """Gross."""

    stops: tuple[Money, ...]


class ServicePrices(Dated, frozen=True):
    """Gross, and the same from every network."""

    rules: tuple[Rule, ...]


class OrdinaryNumbers(Dated, frozen=True):
    numbers: tuple[Pattern, ...]


class Deadline(Dated, frozen=True):
    months: Count | None = None
    weeks: Count | None = None


class FairUse(Dated, frozen=True):
    months: Count
    grace_days: Count


class LawOfDay(Struct, frozen=True):
    """The rules in force on one day in one country."""

    vat: Decimal  # as a factor, such as 1.19
    area: frozenset[str]
    members: frozenset[str]
    call_cap_area: frozenset[str]
    wholesale: Wholesale | None
    ceiling: Cap | None
    call_cap: Cap | None
    cut_off: tuple[Decimal, ...]
    service_prices: tuple[Rule, ...]
    ordinary_numbers: tuple[str, ...]
    free_porting: bool
    notice: Deadline | None
    objection: Deadline | None
    fair_use: FairUse | None
    home_data_stop: CutOff | None  # not applied, only warned of


D = TypeVar("D", bound=Dated)


class Law(Struct, frozen=True):
    current_to: Day
    vat: tuple[Vat, ...]
    area: tuple[Countries, ...]
    wholesale: tuple[Wholesale, ...]
    ceiling: tuple[Cap, ...]
    call_cap: tuple[Cap, ...]
    cut_off: tuple[CutOff, ...]
    service_prices: tuple[ServicePrices, ...]
    ordinary_numbers: tuple[OrdinaryNumbers, ...]
    free_porting: tuple[Dated, ...]
    notice: tuple[Deadline, ...]
    objection: tuple[Deadline, ...]
    fair_use: tuple[FairUse, ...]
    home_data_stop: tuple[CutOff, ...]

    def changes(self) -> list[date]:
        """The days on which any rule starts or has ended."""
        tables = (getattr(self, name) for name in self.__struct_fields__ if name != "current_to")
        rows: list[Dated] = [row for table in tables for row in table]
        return sorted({day for row in rows for day in (row.first, row.until + DAY)})

    def on(self, day: date, home: Home) -> LawOfDay:
        def every(rows: Iterable[D]) -> list[D]:
            return [row for row in rows if row.holds(day, home)]

        def latest(rows: Iterable[D]) -> D | None:
            begun = [row for row in rows if row.first <= day and home in row.home]
            return next(iter(every(begun[-1:])), None)

        area, vat, cut_off = every(self.area), latest(self.vat), latest(self.cut_off)
        return LawOfDay(
            vat=1 + Decimal((vat or self.vat[0]).percent) / 100,
            area=frozenset(code for row in area if row.roaming for code in row.countries),
            members=frozenset(code for row in area if row.member for code in row.countries),
            call_cap_area=frozenset(code for row in area if row.call_cap for code in row.countries),
            wholesale=latest(self.wholesale),
            ceiling=latest(self.ceiling),
            call_cap=latest(self.call_cap),
            cut_off=cut_off.stops if cut_off else (),
            service_prices=tuple(rule for row in every(self.service_prices) for rule in row.rules),
            ordinary_numbers=tuple(n for row in every(self.ordinary_numbers) for n in row.numbers),
            free_porting=bool(every(self.free_porting)),
            notice=latest(self.notice),
            objection=latest(self.objection),
            fair_use=latest(self.fair_use),
            home_data_stop=latest(self.home_data_stop),
        )
