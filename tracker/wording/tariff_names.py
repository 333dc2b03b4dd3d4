"""A tariff's name, and what has to be said wherever it shows."""

from tracker.tariffs.schema import Tariff
from tracker.wording import formats
from tracker.wording.messages import _


def tariff_name(tariff: Tariff) -> str:
    name = formats.text(tariff.name)
    return _("{name} (made-up prices)", name=name) if tariff.made_up else name


def tariff_caveats(tariff: Tariff) -> list[str]:
    if tariff.base:
        return [_("This is only a base for tariffs. It has no price table of its own.")]
    return [_("This tariff is an example. Its prices are made up.")] * tariff.made_up
