"""Reading usage files without storing them."""

import hashlib
import heapq
from collections.abc import Iterable, Sequence
from datetime import date, datetime
from pathlib import Path

import msgspec
from msgspec import Struct
from msgspec.structs import replace

from tracker.importers.extract import Answers, Context, Extract, Question
from tracker.importers.files import extract_path
from tracker.model.amendments import LayoutAnswers
from tracker.model.invoices import Invoice
from tracker.model.notes import Note, Problem, RefusedError, note
from tracker.model.sources import Coverage, Source
from tracker.model.times import HOME_ZONE, Days, day_of
from tracker.model.usage import Home, Record
from tracker.reconcile.overlaps import reconcile
from tracker.services.workspace import Workspace

_OPENING_ROWS = 8


class Files(Struct, frozen=True):
    records: list[Record]  # in the files' order, with overlaps reconciled
    problems: list[Problem]  # the rows that were skipped
    notes: list[Problem]  # what was assumed; `describe_problem` words these too
    coverage: Coverage
    invoices: list[Invoice]


def read_records(
    paths: Sequence[Path],
    home: Home,
    *,
    skip_bad_rows: bool = False,
    answers: Answers | None = None,
    workspace: Workspace | None = None,
) -> Files:
    """With a workspace, the answers remembered for a layout hold."""
    today = workspace.today if workspace else datetime.now(HOME_ZONE).date()
    context = Context(home, today, answers or {}, remembered_layouts(workspace))
    extracts = [extract for path in paths for extract in extract_path(path, context)]
    problems = accepted_problems(extracts, skip_bad_rows)
    coverage = Coverage(cover for extract in extracts for cover in extract.covers)
    invoices = [extract.invoice for extract in extracts if extract.invoice]
    return Files(_reconciled(extracts), problems, notes_of(extracts), coverage, invoices)


def remembered_layouts(workspace: Workspace | None) -> dict[str, Answers]:
    if workspace is None or not workspace.path.exists():
        return {}
    with workspace.open() as history:
        found = history.entries.find(LayoutAnswers, None).values()
    return {entry.layout: entry.answers for entry in found}


def accepted_problems(extracts: Sequence[Extract], skip_bad_rows: bool) -> list[Problem]:
    """The rows to skip. Refuses if a file cannot be read or leaves a question open."""
    stoppers = [problem for extract in extracts if extract.refused for problem in extract.problems]
    stoppers += [
        Problem(_with_flags(question), extract.name)
        for extract in extracts
        if not extract.refused
        for question in extract.open_questions
    ]
    problems = [problem for extract in extracts for problem in extract.problems]
    if stoppers or (problems and not skip_bad_rows):
        raise RefusedError(*dict.fromkeys(stoppers or problems))
    return problems


def _with_flags(question: Question) -> Note:
    flags = tuple(f"--{question.key} {choice}" for choice in question.choices)
    return Note(question.cause.kind, (*question.cause.figures, ("flags", flags)))


def notes_of(extracts: Iterable[Extract]) -> list[Problem]:
    notes = []
    for extract in extracts:
        assumed = [question for question in extract.questions.values() if question.assumed]
        notes += extract.notes
        notes += [Problem(note(f"{each.key}-assumed"), extract.name) for each in assumed]
    return list(dict.fromkeys(notes))


def source_of(extract: Extract, today: date, source_id: int = 0) -> Source:
    rows = extract.records
    opening = tuple(heapq.nsmallest(_OPENING_ROWS, (row.at for row in rows)))
    days = Days(day_of(opening[0]), day_of(max(row.at for row in rows))) if rows else None
    covers, digest = extract.covers, _digest(extract)
    return Source(
        extract.name, extract.kind, covers, digest, today, len(rows), source_id, days, opening
    )


def _digest(extract: Extract) -> str:
    """The same for the same rows, in any order and however their figures are written."""
    encode = msgspec.json.Encoder().encode
    contents = sorted(
        encode(
            (
                *(row.at, row.service, row.direction, row.number, row.country or "", row.seconds),
                None if row.kb is None else row.kb.normalize(),
                None if row.billed is None else row.billed.normalize(),
                *(row.count, row.net, row.span, row.item),
            )
        )
        for row in extract.records
    )
    return hashlib.sha256(b"".join(contents or [encode(extract.invoice)])).hexdigest()


def _reconciled(extracts: Sequence[Extract]) -> list[Record]:
    if len(extracts) == 1:
        return extracts[0].records
    numbered = list(enumerate(extracts, 1))
    sources = {key: source_of(extract, extract.context.today, key) for key, extract in numbered}
    rows = [replace(row, source=key) for key, extract in numbered for row in extract.records]
    return reconcile(rows, sources).records
