"""Adding files to the history."""

from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from msgspec import Struct
from msgspec.structs import replace

from tracker.importers.extract import Answers, Context, Extract
from tracker.importers.files import extract_path
from tracker.model.contracts import Line
from tracker.model.notes import Problem, RefusedError
from tracker.model.sources import Source
from tracker.model.times import DAY, Days
from tracker.model.usage import Record
from tracker.reconcile.overlaps import reconcile
from tracker.services.files import accepted_problems, notes_of, remembered_layouts, source_of
from tracker.services.lines import home_of
from tracker.services.workspace import Workspace

if TYPE_CHECKING:
    from tracker.store.history import History


class Imported(Struct, frozen=True):
    added: int
    duplicates: int
    problems: list[Problem]
    notes: list[Problem]


def import_files(
    workspace: Workspace,
    line: Line,
    paths: Sequence[Path],
    *,
    skip_bad_rows: bool = False,
    answers: Answers | None = None,
) -> Imported:
    """All of the files, or none."""
    home = home_of(workspace, line)
    context = Context(home, workspace.today, answers or {}, remembered_layouts(workspace))
    extracts = [extract for path in paths for extract in extract_path(path, context)]
    problems = accepted_problems(extracts, skip_bad_rows)
    with workspace.open() as history, history.writing():
        known = sum(_store(history, line.id, extract) for extract in extracts)
    rows = sum(len(extract.records) for extract in extracts)
    return Imported(rows - known, known, problems, notes_of(extracts))


def import_if_clear(workspace: Workspace, line: Line, path: Path) -> Imported | None:
    """None, with nothing stored, if anything about the file needs the user's word."""
    try:
        return import_files(workspace, line, [path])
    except RefusedError:
        return None


def _store(history: "History", line_id: int, extract: Extract) -> int:
    """Returns how many of its rows were known."""
    source = source_of(extract, extract.context.today, -1)
    stored = history.imports.sources(line_id)
    if not source.days or any(other.digest == source.digest for other in stored):
        return source.rows
    known = 0
    if old := history.imports.rows(line_id, Days(source.days.first - DAY, source.days.last + DAY)):
        known = len(known_rows(extract.records, source, old, stored))
    history.imports.add(line_id, source, extract.records)
    return known


def known_rows(
    rows: Sequence[Record], source: Source, old: Sequence[Record], sources: Sequence[Source]
) -> set[int]:
    """The positions of the rows that tell nothing new."""
    new = [replace(row, source=source.id, id=position) for position, row in enumerate(rows)]
    result = reconcile([*old, *new], {each.id: each for each in (*sources, source)})
    told = [row for twins in result.twins for row in twins] + result.outdone
    return {row.id for row in told if row.source == source.id}
