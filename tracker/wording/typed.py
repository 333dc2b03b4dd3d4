"""Reads numbers as people type them, with a comma or a point."""

import re
from decimal import Decimal

from tracker.model.notes import refusal
from tracker.wording import formats
from tracker.wording.language import language

_GROUPED = r"[1-9][0-9]{0,2}(?P<group>[.,])[0-9]{3}(?:(?P=group)[0-9]{3}){0,2}"


def read_number(text: str, signed: bool = False) -> Decimal:
    typed = re.sub(r"[\s€]", "", text).replace("−", "-")
    digits = typed.removeprefix("-") if signed else typed
    sign = "-" if digits != typed else ""
    grouped = re.fullmatch(rf"{_GROUPED}(?:(?!(?P=group))[.,][0-9]{{1,8}})?", digits)
    if grouped and len(re.findall("[.,]", digits)) > 1:
        digits = digits.replace(grouped["group"], "")
    elif grouped and grouped["group"] != _decimal_mark():
        raise refusal("typed-ambiguous", text=text.strip())
    if not re.fullmatch(r"[0-9]{1,9}(?:[.,][0-9]{0,8})?|[.,][0-9]{1,8}", digits):
        raise refusal("typed-not-number", text=text.strip(), example=Decimal("12.5"))
    return Decimal(sign + digits.replace(",", "."))


def write_number(value: Decimal | int) -> str:
    """For a field: with every digit, and no thousands mark."""
    return f"{Decimal(value):f}".replace(".", _decimal_mark())


def _decimal_mark() -> str:
    return formats.decimal_mark(language())
