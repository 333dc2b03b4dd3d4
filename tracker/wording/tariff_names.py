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


def tariff_source(tariff: Tariff) -> str:
    """Whose it is, and how old."""
    origin = _("A tariff in {country:country}.", country=tariff.country)
    if tariff.provider:
        origin = f"{tariff.provider}, {formats.country(tariff.country)}."
    dated = [_("Prices as of {day:date}.", day=tariff.list_date)] if tariff.list_date else []
    return " ".join([origin, *dated, *tariff_caveats(tariff)])
