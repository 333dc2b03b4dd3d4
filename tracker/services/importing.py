"""Adding files to the history."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from datetime import date
from decimal import Decimal
from pathlib import Path
from typing import TYPE_CHECKING

from msgspec import Struct
from msgspec.structs import replace

from tracker.importers.extract import Answers, Context, Extract
from tracker.importers.files import extract_path
from tracker.importers.owners import joined
from tracker.model.amendments import Stay
from tracker.model.contracts import Line
from tracker.model.invoices import Invoice
from tracker.model.notes import Problem, RefusedError, note
from tracker.model.sources import Source
from tracker.model.times import DAY, Days
from tracker.model.usage import Record
from tracker.reconcile.overlaps import reconcile
from tracker.services.files import accepted_problems, is_picked, notes_of, source_of, unpicked
from tracker.services.layouts import owners_of, remember_layout, remember_owners, remembered_layouts
from tracker.services.lines import home_of
from tracker.services.workspace import Workspace

if TYPE_CHECKING:
    from tracker.store.history import History

# A file, or one number's part of it, with the line that it is for. None leaves it out.
Assigned = tuple[Extract, int | None]


class Imported(Struct, frozen=True):
    added: int
    duplicates: int
    problems: list[Problem]
    notes: list[Problem]
    invoices: int = 0
    sources: tuple[tuple[int, int], ...] = ()  # of each new import: its line's id, and its own


def context_of(workspace: Workspace, line: Line, answers: Answers | None = None) -> Context:
    with workspace.open() as history:
        stays = list(history.entries.find(Stay, line.id).values())
    layouts = remembered_layouts(workspace)
    return Context(home_of(workspace, line), workspace.today, answers or {}, layouts, stays=stays)


def import_files(
    workspace: Workspace,
    line: Line,
    paths: Sequence[Path],
    *,
    skip_bad_rows: bool = False,
    answers: Answers | None = None,
) -> Imported:
    """All of the files, or none."""
    context = context_of(workspace, line, answers)
    extracts = [extract for path in paths for extract in extract_path(path, context)]
    problems = accepted_problems(extracts, skip_bad_rows)
    assigned, notes = _assigned(workspace, line, extracts)
    done = store_extracts(workspace, assigned)
    return replace(done, problems=problems, notes=notes_of(extracts) + notes)


def import_if_clear(workspace: Workspace, line: Line, path: Path) -> Imported | None:
    """None, with nothing stored, if anything about the file needs the user's word."""
    try:
        extracts = extract_path(path, context_of(workspace, line))
        if accepted_problems(extracts, skip_bad_rows=False) or any(map(_needs_a_look, extracts)):
            return None
        assigned, notes = _assigned(workspace, line, extracts)
    except RefusedError:
        return None
    if any(each.cause.kind == "number-of-other-line" for each in notes):
        return None
    return replace(store_extracts(workspace, assigned), notes=notes_of(extracts) + notes)


def _needs_a_look(extract: Extract) -> bool:
    """Amounts that are not labelled are gross by rule, so they need nobody's word."""
    assumed = {key for key, question in extract.questions.items() if question.assumed}
    return extract.format == "invoice" or bool(assumed - {"amounts"})


def _assigned(
    workspace: Workspace, line: Line, extracts: Sequence[Extract]
) -> tuple[list[Assigned], list[Problem]]:
    """A shared file's parts go where they went before, unless a flag picks this line's."""
    with workspace.open() as history:
        owners = owners_of(history, line.id)
        names = {each.id: each.name for each in history.lines.all()}
    assigned: list[Assigned] = []
    notes = []
    for extract in extracts:
        known = owners.get(extract.owner)
        line_id = line.id if not extract.shared or is_picked(extract) else known
        assigned.append((extract, line_id))
        if line_id is None:
            notes.append(Problem(note("owner-left-out", owner=extract.owner), extract.name))
        elif known not in (None, line.id):
            kind = "owner-to-line" if line_id == known else "number-of-other-line"
            notes.append(Problem(note(kind, owner=extract.owner, line=names[known]), extract.name))
    for name in dict.fromkeys(extract.name for extract in extracts if extract.shared):
        parts = [(extract, line_id) for extract, line_id in assigned if extract.name == name]
        if all(line_id != line.id for _extract, line_id in parts):
            raise unpicked([extract for extract, _line_id in parts])
    return assigned, notes


def store_extracts(workspace: Workspace, assigned: Sequence[Assigned]) -> Imported:
    """All or nothing, with the user's answers for the next file of each layout."""
    rows = known = invoices = 0
    sources = []
    with workspace.open() as history, history.writing():
        remember_owners(history, [(each.owner, key) for each, key in assigned if each.owner])
        for extract, line_id in _by_line(assigned):
            remember_layout(history, extract)
            if extract.invoice and _has_invoice(history, line_id, extract.invoice):
                extract = replace(extract, invoice=None)
            source_id, repeated = _store(history, line_id, extract)
            rows, known = rows + len(extract.records), known + repeated
            invoices += extract.invoice is not None
            sources += [(line_id, source_id)] if source_id else []
            extract.context.tick()  # the last chance to cancel
    return Imported(rows - known, known, [], [], invoices, tuple(sources))


def _by_line(assigned: Sequence[Assigned]) -> Iterator[tuple[Extract, int]]:
    for line_id in dict.fromkeys(key for _extract, key in assigned if key is not None):
        own = (each for each, key in assigned if key == line_id and (each.records or each.invoice))
        yield from ((extract, line_id) for extract in joined(own))


def _has_invoice(history: "History", line_id: int, invoice: Invoice) -> bool:
    return any(
        (each.number, each.period, each.total) == (invoice.number, invoice.period, invoice.total)
        or (each.number and each.number == invoice.number)
        for each in history.entries.find(Invoice, line_id).values()
    )


def _store(history: "History", line_id: int, extract: Extract) -> tuple[int, int]:
    """The new import's id, or 0 if there is none, and how many of its rows were known."""
    if not (extract.records or extract.invoice):
        return 0, 0
    source = source_of(extract, extract.context.today, -1)
    same = next((s for s in history.imports.sources(line_id) if s.digest == source.digest), None)
    if same and _days_covered(source) > _days_covered(same):
        history.imports.update(replace(same, covers=source.covers))
    known = source.rows if same else len(known_rows(history, line_id, extract.records, source))
    source_id = same.id if same else history.imports.add(line_id, source, extract.records)
    if extract.invoice:
        history.entries.add(replace(extract.invoice, source=source_id), line_id)
    return 0 if same else source_id, known


def _days_covered(source: Source) -> int:
    return sum(len(cover.days) for cover in source.covers)


def known_rows(
    history: "History",
    line_id: int,
    rows: Sequence[Record],
    source: Source,
    earlier: Sequence[tuple[Source, Sequence[Record]]] = (),
) -> set[int]:
    """The positions of the rows that tell nothing new, beside the history and `earlier` files."""
    sources = {each.id: each for each in history.imports.sources(line_id)}
    sources |= {each.id: each for each, _rows in earlier}
    if any(each.digest == source.digest for each in sources.values()):
        return set(range(len(rows)))
    if not source.days:
        return set()
    days = Days(source.days.first - DAY, source.days.last + DAY)
    old = history.imports.rows(line_id, days)
    for other, theirs in earlier:
        if other.days and other.days & days:
            old += [replace(row, source=other.id) for row in theirs]
    if not old:
        return set()
    new = [replace(row, source=source.id, id=position) for position, row in enumerate(rows)]
    result = reconcile([*old, *new], sources | {source.id: source})
    told = [row for twins in result.twins for row in twins] + result.outdone
    if sums := [row for row in new if row.span and row.service == "data"]:
        before, after = _kb_by_day(reconcile(old, sources).records), _kb_by_day(result.records)
        told += [row for row in sums if before.get(row.day) == after.get(row.day)]
    return {row.id for row in told if row.source == source.id}


def _kb_by_day(records: Sequence[Record]) -> dict[date, Decimal]:
    days: dict[date, Decimal] = defaultdict(Decimal)
    for record in records:
        if record.service == "data":
            days[record.day] += record.kb or 0
    return days
