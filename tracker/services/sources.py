"""The imports of a line: which there are, what they leave unknown, and taking one back."""

from collections import defaultdict
from typing import TYPE_CHECKING

from msgspec import Struct
from msgspec.structs import replace

from tracker.model.amendments import Correction
from tracker.model.contracts import Line
from tracker.model.invoices import Invoice
from tracker.model.sources import Source
from tracker.model.times import Days, day_of
from tracker.model.usage import Record, Service
from tracker.services.records import coverage_of, reconciled_days
from tracker.services.workspace import Workspace

if TYPE_CHECKING:
    from tracker.store.history import History

_MAIN_SERVICES: tuple[Service, ...] = ("call", "sms", "data")


class Gap(Struct, frozen=True):
    days: Days
    services: tuple[Service, ...]


class Removed(Struct, frozen=True):
    """All that an import had brought, so that its undo can be undone."""

    source: Source
    rows: list[Record]
    corrections: list[Correction]
    invoices: list[Invoice]


def imports_of(workspace: Workspace, line: Line) -> list[Source]:
    """The newest first."""
    with workspace.open() as history:
        return history.imports.sources(line.id)[::-1]


def gaps_of(workspace: Workspace, line: Line) -> list[Gap]:
    """The days between the first import and the last on which some use is unknown."""
    with workspace.open() as history:
        coverage, extent = coverage_of(history, line.id), history.imports.extent(line.id)
    runs = [cover.days for cover in coverage.covers] + ([extent] if extent else [])
    if not runs:
        return []
    span = Days(min(run.first for run in runs), max(run.last for run in runs))
    missing: dict[Days, list[Service]] = defaultdict(list)
    for service in _MAIN_SERVICES:
        for days in coverage.gaps(service, span):
            missing[days].append(service)
    return [Gap(days, tuple(services)) for days, services in sorted(missing.items())]


def undo_import(workspace: Workspace, line: Line, source_id: int) -> Removed | None:
    """None if it is gone already."""
    with workspace.open() as history, history.writing():
        source = next((s for s in history.imports.sources(line.id) if s.id == source_id), None)
        if source is None:
            return None
        invoices = history.entries.find(Invoice, line.id)
        invoices = {key: each for key, each in invoices.items() if each.source == source_id}
        for key in invoices:
            history.entries.remove(key)
        corrections = _release_corrections(history, line, source_id)
        rows = history.imports.rows_of(source)
        history.imports.remove(source_id)
    return Removed(source, rows, corrections, list(invoices.values()))


def restore_import(workspace: Workspace, line: Line, removed: Removed | None) -> None:
    with workspace.open() as history, history.writing():
        stored = history.imports.sources(line.id)
        if removed is None or any(each.digest == removed.source.digest for each in stored):
            return
        source_id = history.imports.add(line.id, removed.source, removed.rows)
        rows = history.imports.rows_of(replace(removed.source, id=source_id))
        new_ids = {old.id: new.id for old, new in zip(removed.rows, rows, strict=True)}
        for each in removed.corrections:
            history.entries.add(replace(each, row=new_ids[each.row], source=source_id), line.id)
        for invoice in removed.invoices:
            history.entries.add(replace(invoice, source=source_id), line.id)


def _release_corrections(history: "History", line: Line, source_id: int) -> list[Correction]:
    """A correction passes to another source's row for its event. Returns those that have none."""
    orphans = []
    for key, correction in history.entries.find(Correction, line.id).items():
        if correction.source != source_id:
            continue
        day = day_of(correction.at)
        twins = reconciled_days(history, line.id, Days(day, day)).twins
        event = next((rows for rows in twins if any(r.id == correction.row for r in rows)), [])
        if heir := next((row for row in event if row.source != source_id), None):
            moved = replace(correction, row=heir.id, source=heir.source, at=heir.at)
            history.entries.replace(key, moved)
        else:
            history.entries.remove(key)
            orphans.append(correction)
    return orphans
