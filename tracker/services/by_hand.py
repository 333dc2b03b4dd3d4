"""Bookings, fees and top-ups that the user types. Each is an import of one row."""

import uuid

from tracker.model.contracts import Line
from tracker.model.sources import Source
from tracker.model.times import Days
from tracker.model.usage import Record
from tracker.services.workspace import Workspace
from tracker.wording.messages import _

_MARK = "typed:"  # in place of a digest, since two equal entries are two


def add_by_hand(workspace: Workspace, line: Line, record: Record) -> int:
    """Returns what `remove_by_hand` takes."""
    digest, days = f"{_MARK}{uuid.uuid4()}", Days(record.day, record.day)
    source = Source(_("Entered by hand"), "hand", (), digest, workspace.today, 1, days=days)
    with workspace.open() as history:
        return history.imports.add(line.id, source, [record])


def remove_by_hand(workspace: Workspace, source_id: int) -> None:
    with workspace.open() as history:
        history.imports.remove(source_id)


def typed_by_hand(workspace: Workspace, line: Line) -> list[Record]:
    with workspace.open() as history:
        sources = (
            each for each in history.imports.sources(line.id) if each.digest.startswith(_MARK)
        )
        rows = [
            row
            for source in sources
            if source.days
            for row in history.imports.rows(line.id, source.days)
            if row.source == source.id
        ]
    return sorted(rows, key=lambda row: row.at)
