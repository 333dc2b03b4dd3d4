"""A tariff: the keys of its file, each a general mechanism. docs/tariff-files.md explains them."""

from typing import Annotated, Literal

from msgspec import Struct, field

from tracker.model.text import NO_TEXT
from tracker.model.usage import Direction, Home, Service
from tracker.numbering.destinations import Kind
from tracker.tariffs.values import (
    Count,
    Country,
    Day,
    Increment,
    Money,
    Name,
    Pattern,
    Per,
    Place,
    Size,
    Step,
    Surcharge,
    Valid,
    Validity,
    Volume,
    Words,
)

PACKAGE = "package"  # the main fee, and the item that books a prepaid package again
EU = "eu"
BUILT_IN_PLACES = ("home", "abroad", EU, "eu-members")


class Periods(Struct, frozen=True):
    """Months from a billing day or from the contract's start, or runs of `days` from the start."""

    starts: Literal["billing-day", "contract-day"] = "billing-day"
    days: Annotated[int, range(1, 367)] | None = None
    prorate: bool = True


class PriceStep(Struct, frozen=True):
    from_month: Count
    price: Money


class Fee(Struct, frozen=True):
    price: Money
    name: Words = NO_TEXT
    kind: Literal["package", "discount", "instalment", "other"] = "package"
    every: Literal["period", "year", "once"] = "period"
    steps: tuple[PriceStep, ...] = ()
    from_month: Count = 1
    months: Count | None = None


class Steps(Struct, frozen=True):
    call: Increment = Step("seconds", 60, 60)
    data: Increment = Step("kb", 1, 1)
    mms: Increment | None = None


class Pool(Struct, frozen=True):
    size: Size
    rollover: Size | None = None
    option: Name | None = None


class Pack(Struct, frozen=True):
    name: Words
    size: tuple[Size, ...]
    price: Money | None = None
    automatic: bool = False
    limit: Count | None = None
    valid: Valid = Validity("period")
    one_at_a_time: bool = False
    prorate: bool = False
    raises_eu_limit: bool = False


class Rule(Struct, frozen=True):
    """The first rule whose conditions fit a record prices it."""

    service: tuple[Service, ...]
    direction: tuple[Direction, ...] = ("out",)
    where: tuple[Place, ...] = field(default=("home",), name="in")
    to: tuple[Place, ...] = ()
    item: Name | None = None
    option: Name | None = None
    lapsed: bool | None = None

    name: Words = NO_TEXT
    step: Increment | None = None
    free_seconds: Annotated[int, range(3601)] = 0
    connection_fee: Money | None = None
    use: tuple[Name, ...] = ()
    price: Money | None = None
    countries: dict[Country, tuple[Money, ...]] = {}
    per: Per | None = None
    maximum: bool = False
    then: Literal["throttle", "block", "announced", "like-home", "unpriced"] | None = None


class Option(Struct, frozen=True):
    name: Words
    price: Money | None = None
    once: Money | None = None
    if_added_later: Money | None = None
    if_cancelled: Money | None = None
    binding_months: Annotated[int, range(121)] | None = None
    to_month_end: bool = False
    at_most: Count = 1
    step: Increment | None = None
    without: tuple[Name, ...] = ()
    automatic: tuple[Name, ...] = ()
    surcharges: bool = False
    lifts_cut_off: Literal["first", "all"] | None = None


class Item(Struct, frozen=True):
    """An entry of the fee catalogue. Without a price it costs what was billed."""

    name: Words
    price: Money | None = None
    maximum: bool = False
    minimum: bool = False
    vat_free: bool = False
    porting: bool = False


class PublishedLimit(Struct, frozen=True):
    size: Volume
    first: Day | None = field(default=None, name="from")


class EuLimit(Struct, frozen=True):
    then: Literal["surcharge", "block", "nothing"] = "surcharge"
    rounded: bool = False
    published: tuple[PublishedLimit, ...] = ()


class Surcharges(Struct, frozen=True):
    """Per minute, SMS and GB. The law lowers any that pass its cap of the day."""

    call_out: Surcharge | None = None
    call_in: Surcharge | None = None
    sms: Surcharge | None = None
    data: Surcharge | None = None


class Ceilings(Struct, frozen=True):
    """The most that home price and surcharge come to, per minute, SMS and MB."""

    call_out: Money | None = None
    call_in: Money | None = None
    sms: Money | None = None
    data: Money | None = None


class Inactivity(Struct, frozen=True):
    price: Money
    after_months: Count = 3


class Term(Struct, frozen=True):
    months: Annotated[int, range(121)] = 0
    renews_months: Count | None = None
    notice_months: Annotated[int, range(25)] | None = None
    early_exit: Literal["remaining-fees", "refund", "free"] | None = None
    early_exit_fee: Money | None = None
    first_month_fee: Money | None = None
    option_binding_months: Annotated[int, range(121)] = 0


class Tariff(Struct, frozen=True):
    name: Words
    country: Home
    format: Annotated[int, range(1, 2)] = 1
    extends: Name | None = None
    provider: str = ""
    list_date: Day | None = None
    base: bool = False
    made_up: bool = False
    prepaid: bool = False
    minimum_spend: Money | None = None
    cut_off: Money | None = None
    remarks: tuple[Words, ...] = ()

    period: Periods = Periods()
    term: Term = Term()
    steps: Steps = Steps()
    fees: dict[Name, Fee] = {}
    pools: dict[Name, Pool] = {}
    packs: dict[Name, Pack] = {}
    options: dict[Name, Option] = {}
    catalogue: dict[Name, Item] = {}
    inactivity: Inactivity | None = None
    eu_limit: EuLimit = EuLimit()
    surcharges: Surcharges = Surcharges()
    ceilings: Ceilings = Ceilings()
    numbers: dict[Kind, tuple[Pattern, ...]] = {}
    zones: dict[Name, tuple[Country, ...]] = {}
    first_rules: tuple[Rule, ...] = ()
    rules: tuple[Rule, ...] = ()

    id: str = ""  # not a key: the name under which it was found

    def binding_months(self, option: Option) -> int:
        own = option.binding_months
        return self.term.option_binding_months if own is None else own

    @property
    def renews_from_credit(self) -> bool:
        return self.prepaid and PACKAGE in self.fees

    @property
    def carries_over(self) -> bool:
        """Whether a period's costs can depend on the use in earlier ones."""
        rollover = any(pool.rollover for pool in self.pools.values())
        lasting = any(pack.valid.kind == "hours" for pack in self.packs.values())
        return self.prepaid or rollover or lasting or self.inactivity is not None
