"""The answers to the short form: what someone can read off their contract. None is "left out"."""

from decimal import Decimal
from typing import Literal

from msgspec import Struct

from tracker.model.entries import Entry
from tracker.model.usage import Home

Shape = Literal["flat-packs", "flat-throttled", "prepaid-pack", "yearly", "pay-as-you-go"]
DataThen = Literal["packs", "throttle", "block", "price", "unknown"]


class ZoneSketch(Struct, frozen=True, omit_defaults=True):
    countries: tuple[str, ...] = ()  # none means all the rest
    call_out: Decimal | None = None
    call_in: Decimal | None = None
    sms: Decimal | None = None
    mb: Decimal | None = None


class PassSketch(Struct, frozen=True, omit_defaults=True):
    name: str
    mb: Decimal
    price: Decimal | None = None
    days: int | None = None  # else until the period ends
    automatic: bool = False
    outside_eu: bool = False


class OptionSketch(Struct, frozen=True, omit_defaults=True):
    name: str
    price: Decimal
    once: Decimal | None = None


class Sketch(Entry, frozen=True, tag="tariff-form"):
    """Kept beside the file made from it, so that the form can open again."""

    name: str
    country: Home
    shape: Shape
    tariff: str = ""  # that file's id
    base: str = ""  # a provider's general terms; else the country's base
    price: Decimal | None = None
    period_days: int | None = None  # else a month
    prepaid: bool = False
    included: tuple[str, ...] = ()  # countries that count as EU
    term_months: int | None = None

    data_gb: Decimal | None = None
    data_unlimited: bool = False
    data_then: DataThen = "unknown"
    pack_mb: Decimal | None = None
    pack_price: Decimal | None = None
    pack_count: int | None = None
    packs_optional: bool = False
    rollover_gb: Decimal | None = None
    mb_price: Decimal | None = None

    minutes: int | None = None
    minutes_unlimited: bool = False
    sms: int | None = None
    sms_unlimited: bool = False
    shared_pool: bool = False  # `minutes` also holds the SMS
    minute_price: Decimal | None = None
    sms_price: Decimal | None = None
    units_blocked: bool = False

    later_price: Decimal | None = None
    later_from_month: int | None = None
    discount: Decimal | None = None
    discount_months: int | None = None
    instalment: Decimal | None = None
    instalment_months: int | None = None
    setup_fee: Decimal | None = None
    yearly_fee: Decimal | None = None
    minimum_spend: Decimal | None = None
    notice_months: int | None = None
    first_seconds: int | None = None
    later_seconds: int | None = None
    data_step_kb: int | None = None
    connection_fee: Decimal | None = None
    mailbox_price: Decimal | None = None
    eu_limit_gb: Decimal | None = None
    legal_surcharges: bool = False
    eu_call_price: Decimal | None = None
    eu_sms_price: Decimal | None = None
    world_call_price: Decimal | None = None
    world_sms_price: Decimal | None = None
    zones: tuple[ZoneSketch, ...] = ()
    passes: tuple[PassSketch, ...] = ()
    options: tuple[OptionSketch, ...] = ()
