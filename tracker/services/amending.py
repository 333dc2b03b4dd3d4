"""Correcting and deleting records, and the stays abroad. The imported rows stay as they came."""

from collections.abc import Iterable

import msgspec

from tracker.model.amendments import Correction, Stay
from tracker.model.contracts import Line
from tracker.model.notes import refusal
from tracker.model.usage import Record
from tracker.services.workspace import Workspace

_ORIGIN = frozenset({"line", "file", "source", "id", "estimated"})


def correct_record(workspace: Workspace, line: Line, record: Record, changed: Record) -> list[int]:
    """Returns what `undo_corrections` takes."""
    before, after = msgspec.to_builtins(record), msgspec.to_builtins(changed)
    changes = {k: v for k, v in after.items() if k not in _ORIGIN and v != before[k]}
    return _lay_over(workspace, line, [record], changes=changes) if changes else []


def delete_records(workspace: Workspace, line: Line, records: Iterable[Record]) -> list[int]:
    """Returns what `undo_corrections` takes."""
    return _lay_over(workspace, line, records, changes={}, deleted=True)


def undo_corrections(workspace: Workspace, ids: Iterable[int]) -> None:
    with workspace.open() as history, history.writing():
        for key in ids:
            history.entries.remove(key)


def _lay_over(
    workspace: Workspace,
    line: Line,
    records: Iterable[Record],
    changes: dict[str, str | int | bool | None],
    deleted: bool = False,
) -> list[int]:
    ids = []
    with workspace.open() as history, history.writing():
        for record in records:
            at = history.imports.instant_of(record.source, record.id)
            if at is None:
                raise refusal("record-gone")
            correction = Correction(record.id, record.source, at, changes, deleted)
            ids.append(history.entries.add(correction, line.id))
    return ids


def stays_of(workspace: Workspace, line: Line) -> list[Stay]:
    with workspace.open() as history:
        return sorted(history.entries.find(Stay, line.id).values(), key=lambda stay: stay.days)


def set_stays(workspace: Workspace, line: Line, stays: Iterable[Stay]) -> None:
    with workspace.open() as history, history.writing():
        history.entries.clear(Stay, line.id)
        for stay in stays:
            if not stay.days:
                raise refusal("stay-reversed")
            history.entries.add(stay, line.id)
