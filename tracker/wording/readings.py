"""The kinds of reading in words, and figures as they are typed for them."""

import re
from decimal import Decimal
from typing import Literal

from tracker.model.notes import refusal
from tracker.model.readings import Meter, Shows
from tracker.model.usage import GB, MB
from tracker.wording import formats
from tracker.wording.messages import N_, _
from tracker.wording.typed import read_number

Counted = Meter | Literal["credit", "bill"]
Kind = tuple[Counted, Shows]

KIND_NAMES: dict[Kind, str] = {
    ("data", "used"): N_("Data used"),
    ("data", "left"): N_("Data left"),
    ("data", "counter"): N_("Data counter (iPhone)"),
    ("eu-data", "used"): N_("EU data used"),
    ("eu-data", "left"): N_("EU data left"),
    ("eu-data", "counter"): N_("EU data counter"),
    ("minutes", "used"): N_("Minutes used"),
    ("minutes", "left"): N_("Minutes left"),
    ("minutes", "counter"): N_("Minutes counter"),
    ("sms", "used"): N_("SMS used"),
    ("sms", "left"): N_("SMS left"),
    ("sms", "counter"): N_("SMS counter"),
    ("credit", "left"): N_("Credit"),
}
WHERE_TO_LOOK = (
    (
        N_("Your provider’s app or website"),
        N_(
            "The best source, since it counts as your bill does. Its start page usually shows"
            " data used or left, and prepaid credit."
        ),
    ),
    (
        N_("iPhone"),
        N_(
            "Settings › Mobile Service (or Mobile Data) › Current Period. That figure does not"
            " reset with your billing period, so choose “Data counter (iPhone)”. The forecast"
            " starts with your second reading."
        ),
    ),
    (
        N_("Samsung"),
        N_(
            "Settings › Connections › Data usage. Set the billing cycle there to start on the"
            " first day of your period."
        ),
    ),
    (
        N_("Pixel and other Android phones"),
        N_(
            "Settings › Network & internet › SIMs › App data usage. Set the usage cycle there to"
            " start on the first day of your period."
        ),
    ),
)
_UNITS = {"": GB, "gb": GB, "mb": MB, "kb": 1}
_SUSPECT = 100 * GB


def is_data(meter: Counted) -> bool:
    return meter in ("data", "eu-data")


def unit_of(meter: Counted) -> str:
    return "GB" if is_data(meter) else {"minutes": "min", "sms": "SMS"}.get(meter, "€")


def write_figure(meter: Counted, amount: Decimal) -> str:
    if unit_of(meter) == "€":
        return formats.money(amount)
    return formats.volume(amount) if is_data(meter) else formats.number(amount)


def in_field(meter: Counted, amount: Decimal) -> Decimal:
    """In the unit that a field shows."""
    return (round(amount / GB, 6) if is_data(meter) else amount).normalize()


def read_figure(meter: Counted, text: str, allowance: float | None = None) -> Decimal:
    """Data is in GB unless a unit follows. If that is implausible, MB may have been meant."""
    if not is_data(meter):
        return read_number(re.sub(rf"(?i){unit_of(meter)}\s*$", "", text))
    unit = found[1].casefold() if (found := re.search(r"(?i)([kmg]b)\s*$", text)) else ""
    kb = read_number(text[: found.start()] if found else text) * _UNITS[unit]
    if not unit and kb >= (max(_SUSPECT, 10 * allowance) if allowance else 5 * _SUSPECT):
        raise refusal("reading-which-unit", figure=text.strip())
    return kb


def kind_name(kind: Kind) -> str:
    return _(KIND_NAMES[kind])
