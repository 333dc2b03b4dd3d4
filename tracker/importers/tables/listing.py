"""Tells the tables that list records from a bill's other tables."""

import re
from collections.abc import Sequence

from tracker.importers.cells.parties import dialled
from tracker.importers.cells.words import fold
from tracker.importers.extract import Row
from tracker.importers.tables import headers
from tracker.importers.tables.columns import Field
from tracker.importers.tables.conventions import Table
from tracker.importers.tables.invoices import invoice_in
from tracker.importers.tables.kinds import said_by
from tracker.importers.tables.signs import is_sum
from tracker.importers.tables.titles import Stated
from tracker.model.usage import USAGE

_LABELS_SHAPES = {"date", "whole", "phone", "text", ""}
_OTHER_CHARGES = re.compile("sonstig|weitere|einmalig|other|one off")


def with_records(tables: Sequence[Table], rows: Sequence[Row], stated: Stated) -> list[Table]:
    """Bookings, top-ups and fees count beside use. Before it, they are an invoice's positions."""
    has_front_page = bool(invoice_in(rows, stated, itemised=True))
    has_total = bool(invoice_in(rows, stated, itemised=False))
    use = [_lists_usage(table) and not (has_total and _is_summary(table)) for table in tables]
    first = use.index(True) if any(use) else len(tables)
    return [
        table
        for at, table in enumerate(tables)
        if use[at] or (any(use) and (at > first or not has_front_page) and _lists_charges(table))
    ]


def _is_summary(table: Table) -> bool:
    """An invoice's own numbers, or its positions, which name the fee and each service once."""
    section, fields = table
    times = (value for field in fields if field.meaning in headers.TIMES for value in field.values)
    if any(":" in value for value in times):
        return False
    if len(section.rows) == 1 and {f.shape for f in fields} <= _LABELS_SHAPES:
        return True
    names = [value for field in fields if field.meaning == "type" for value in field.values]
    fee = any("fee" in said_by(name).services for name in names)
    return fee and len(set(names)) == len(names) and all(f.meaning != "number" for f in fields)


def _lists_charges(table: Table) -> bool:
    section, fields = table
    meanings = {field.meaning for field in fields}
    texts = {heading for entry in section.entries for heading in entry.headings[:1]}
    texts |= {value for field in fields if field.meaning == "type" for value in field.values}
    named = any(said_by(text).services or _OTHER_CHARGES.match(fold(text)) for text in texts)
    return named and "date" in meanings and bool(meanings & headers.AMOUNTS)


def undated_charge(row: Row) -> str:
    """The name of a fee or a pack that stands with its amount, but without a date."""
    filled = [cell for cell in row[1] if cell]
    charged = len(filled) > 1 and re.search(r"\d[.,]\d\d", filled[-1]) and not is_sum(filled)
    return filled[0][:60] if charged and {"fee", "booking"} & {*said_by(filled[0]).services} else ""


def _lists_usage(table: Table) -> bool:
    """A bank statement has dates, words and amounts too."""
    section, fields = table
    meanings = {field.meaning for field in fields}
    dated = "date" in meanings or any(entry.day for entry in section.entries)
    telling = meanings & (headers.MEASURES | {"quantity-amount", "clock"})
    return dated and bool(telling or any(map(_tells_of_usage, fields)))


def _tells_of_usage(field: Field) -> bool:
    if field.meaning in ("number", "caller"):
        return field.chosen or any(map(dialled, field.values))
    services = {each for value in field.values for each in said_by(value).services}
    return field.meaning == "type" and (field.chosen or bool(services & {*USAGE, "credit"}))
