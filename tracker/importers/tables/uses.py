"""A table with a row for each day and a column for each kind of use, as one table a kind."""

import re

from msgspec.structs import replace

from tracker.importers.cells.quantities import parts_of
from tracker.importers.cells.words import fold
from tracker.importers.tables import headers
from tracker.importers.tables.columns import Field
from tracker.importers.tables.conventions import Table
from tracker.importers.tables.kinds import said_by
from tracker.importers.tables.sections import Entry, Section

_OF_ONE_USE = frozenset({"type", "direction", "number", "caller", "clock", "upload", "download"})
_WHOLE = re.compile(r"gesamt|total|summe")


def by_use(table: Table) -> list[Table]:
    """A day's amount cannot be shared out among its uses, so it is left out."""
    section, fields = table
    uses = [field for field in fields if _is_use(field)]
    if len(uses) < 2 or any(field.meaning in _OF_ONE_USE and field.values for field in fields):
        return [table]
    if not _differ(uses := [use for use in uses if not _is_total(use, uses)]):
        return [table]
    return [
        (
            Section(section.header, entries),
            [_unless_other(field, use) for field in fields],
        )
        for use in uses
        if (entries := [_headed(each, use) for each in section.entries if _has(each, use)])
    ]


def _is_use(field: Field) -> bool:
    """A bare "Dauer" beside a volume is the time online."""
    said = said_by(field.header)
    if field.meaning == "duration":
        return "call" in said.services or fold(field.header) in ("minuten", "minutes")
    return field.meaning == "volume" or (field.meaning == "count" and bool(said.services))


def _is_total(use: Field, uses: list[Field]) -> bool:
    parts = sum(each.meaning == use.meaning for each in uses) - 1
    return parts > 1 and bool(_WHOLE.search(fold(use.header)))


def _differ(uses: list[Field]) -> bool:
    """Not one quantity twice, as used and as billed."""
    saids = [said_by(use.header) for use in uses]
    kinds = {
        (use.meaning, use.meaning == "count" and said.services, said.roaming or said.foreign)
        for use, said in zip(uses, saids, strict=True)
    }
    return len(kinds) == len(uses) > 1


def _has(entry: Entry, use: Field) -> bool:
    cell = entry.cells[use.at] if use.at < len(entry.cells) else ""
    return parts_of(cell) is None or bool(re.search("[1-9]", cell))


def _headed(entry: Entry, use: Field) -> Entry:
    return replace(entry, headings=(use.header, *entry.headings))


def _unless_other(field: Field, use: Field) -> Field:
    other = field is not use and field.meaning in headers.FIGURES
    return replace(field, meaning="ignore") if other else field
