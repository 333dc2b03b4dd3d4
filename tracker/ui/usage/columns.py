"""The columns of the table of records."""

from collections.abc import Callable
from decimal import Decimal

from tracker.services.usage import Row
from tracker.ui.theme import Tone
from tracker.ui.widgets.table_model import Column
from tracker.wording import formats
from tracker.wording.charges import STATUS_NAMES
from tracker.wording.entered import item_name
from tracker.wording.import_rows import row_cells, row_headers
from tracker.wording.messages import _

_TONES: dict[str, Tone] = {"covered": "notice", "charged": "", "blocked": "danger"}


def _cell(position: int) -> Callable[[Row], str]:
    return lambda row: row_cells(row.charge.record)[position]


def _party(row: Row) -> str:
    record = row.charge.record
    return _cell(2)(row) if record.number else item_name(record, row.tariff)


def _quantity(row: Row) -> Decimal | int | None:
    """In kB, seconds or messages."""
    record = row.charge.record
    if record.service in ("sms", "mms"):
        return record.count
    return record.seconds if record.kb is None else record.kb


def _cost(row: Row) -> str:
    charge = row.charge
    if charge.cost is None:
        return "?"
    least = 4 if charge.cost * 100 % 1 else 2  # as bills print parts of a cent
    amount = f"{formats.number(charge.cost, 6, least)}{formats.NBSP}€"
    return f"{'≤ ' * charge.upper_bound}{amount}" if charge.cost else "–"


def _tone(row: Row) -> Tone:
    return _TONES.get(row.charge.status, "warning")


def record_columns() -> list[Column[Row]]:
    time, service, number, country, quantity, *_billed = row_headers()
    return [
        Column(time, _cell(0), lambda row: row.charge.record.time.replace(tzinfo=None)),
        Column(service, _cell(1)),
        Column(number, _party, stretch=True),
        Column(country, _cell(3)),
        Column(quantity, _cell(4), _quantity, right=True),
        Column(_("Cost"), _cost, lambda row: row.charge.cost, right=True),
        Column(_("Status"), lambda row: _(STATUS_NAMES[row.charge.status]), tone=_tone),
    ]
