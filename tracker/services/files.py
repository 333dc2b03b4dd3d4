"""Reading usage files without storing them."""

import hashlib
import shlex
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from datetime import date, datetime
from operator import attrgetter
from pathlib import Path

import msgspec
from msgspec import Struct
from msgspec.structs import replace

from tracker.importers.extract import SIM, Answers, Context, Extract, Question
from tracker.importers.files import Input, extract_path
from tracker.importers.owners import joined
from tracker.model.invoices import Invoice
from tracker.model.notes import Note, Problem, RefusedError, note
from tracker.model.sources import Coverage, Source
from tracker.model.times import HOME_ZONE, Days
from tracker.model.usage import Home, Record
from tracker.reconcile.overlaps import reconcile
from tracker.services.layouts import remembered_layouts
from tracker.services.workspace import Workspace

_OPENING_ROWS = 8
_BATCH = 1000


class Files(Struct, frozen=True):
    records: list[Record]  # in the files' order, with overlaps reconciled
    problems: list[Problem]  # the rows that were skipped
    notes: list[Problem]  # what was assumed; `describe_problem` words these too
    coverage: Coverage
    invoices: list[Invoice]
    skipped: Mapping[str, int] = {}  # the rows that are no records, by reason


def read_records(
    paths: Sequence[Path],
    home: Home,
    *,
    skip_bad_rows: bool = False,
    answers: Answers | None = None,
    workspace: Workspace | None = None,
    every_number: bool = False,
) -> Files:
    """With a workspace, the answers remembered for a layout hold."""
    today = workspace.today if workspace else datetime.now(HOME_ZONE).date()
    context = Context(home, today, answers or {}, remembered_layouts(workspace))
    extracts = [extract for path in paths for extract in extract_path(path, context)]
    problems, notes = accepted_problems(extracts, skip_bad_rows), notes_of(extracts)
    for name in dict.fromkeys(extract.name for extract in extracts if extract.shared):
        parts = [extract for extract in extracts if extract.name == name]
        if any(map(is_picked, parts)):
            extracts = [each for each in extracts if each.name != name or is_picked(each)]
        elif (
            every_number and not parts[0].owner.startswith(SIM) and "number" not in context.answers
        ):
            owners = tuple(part.owner for part in parts)
            notes.append(Problem(note("several-numbers", owners=owners), name))
        else:
            raise unpicked(parts)
    coverage = Coverage(cover for extract in extracts for cover in extract.covers)
    invoices = [extract.invoice for extract in extracts if extract.invoice]
    by_owner: dict[str, list[Extract]] = {}
    for extract in extracts:
        apart = extract.shared and not is_picked(extract)
        by_owner.setdefault(extract.owner if apart else "", []).append(extract)
    records = [record for group in by_owner.values() for record in _reconciled(joined(group))]
    skipped = sum({each.name: each.skipped for each in extracts}.values(), Counter[str]())
    return Files(records, problems, notes, coverage, invoices, skipped)


def is_picked(part: Extract) -> bool:
    """Whether --number or --sim names this part of a shared file."""
    from tracker.importers.tables.titles import owner_key

    if part.owner.startswith(SIM):
        sims = part.answers.get("sim", "").split(",")
        return "all" in sims or part.owner.removeprefix(SIM) in sims
    numbers = part.answers.get("number", "").split(",")
    return "all" in numbers or part.owner in map(owner_key, numbers)


def unpicked(parts: Sequence[Extract]) -> RefusedError:
    key = "sim" if parts[0].owner.startswith(SIM) else "number"
    flags = tuple(f"--{key} {shlex.quote(part.owner.removeprefix(SIM))}" for part in parts)
    return RefusedError(Problem(note(f"ask-{key}", flags=(*flags, f"--{key} all")), parts[0].name))


def anonymised_copy(given: Input, name: str = "") -> bytes:
    """Of the file, or of the one with this name in a folder or a ZIP."""
    from tracker.importers.anonymising import anonymised

    context = Context("DE", datetime.now(HOME_ZONE).date(), keeps_rows=True)
    extracts = extract_path(given, context)
    wanted = [each for each in extracts if each.rows and name in ("", each.name)]
    if not wanted:
        problems = [problem for each in extracts if each.refused for problem in each.problems]
        raise RefusedError(*problems or [Problem(note("no-table-to-copy"), given.name)])
    return anonymised(wanted[0].rows).encode("utf-8-sig")


def accepted_problems(extracts: Sequence[Extract], skip_bad_rows: bool) -> list[Problem]:
    """The rows to skip, and the sums that do not hold.

    Refuses if a file cannot be read or leaves a question open.
    """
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
    return problems + [doubt for extract in extracts for doubt in extract.doubts]


def _with_flags(question: Question) -> Note:
    key, _colon, subject = question.key.partition(":")
    choices = question.choices[:4] or ("ES",)
    values = (shlex.quote(f"{subject}={choice}" if subject else choice) for choice in choices)
    flags = tuple(f"--{key} {value}" for value in values)
    return Note(question.cause.kind, (*question.cause.figures, ("flags", flags)))


def notes_of(extracts: Iterable[Extract]) -> list[Problem]:
    notes = []
    for extract in extracts:
        assumed = [each for each in extract.questions.values() if each.assumed and each.answer]
        notes += extract.notes
        notes += [Problem(note(f"{each.key}-assumed"), extract.name) for each in assumed]
    return list(dict.fromkeys(notes))


def source_of(extract: Extract, today: date, source_id: int = 0) -> Source:
    rows = sorted(extract.records, key=attrgetter("at"))
    opening = tuple(row.at for row in rows[:_OPENING_ROWS])
    days = Days(rows[0].day, rows[-1].day) if rows else None
    covers, digest = extract.covers, _digest(rows, extract.invoice)
    return Source(
        extract.name, extract.kind, covers, digest, today, len(rows), source_id, days, opening
    )


def _digest(rows: Sequence[Record], invoice: Invoice | None) -> str:
    """The same for the same rows, however their figures are written."""
    digest = hashlib.sha256(b"" if rows else msgspec.json.encode(invoice))
    for start in range(0, len(rows), _BATCH):
        contents = [
            (
                row.at, row.service, row.direction, row.number, row.country or "", row.seconds,
                None if row.kb is None else row.kb.normalize(),
                None if row.billed is None else row.billed.normalize(),
                row.count, row.net, row.span, row.item,
            )
            for row in rows[start : start + _BATCH]
        ]  # fmt: skip
        digest.update(msgspec.json.encode(contents))
    return digest.hexdigest()


def _reconciled(extracts: Sequence[Extract]) -> list[Record]:
    if len(extracts) == 1:
        return extracts[0].records
    numbered = list(enumerate(extracts, 1))
    sources = {key: source_of(extract, extract.context.today, key) for key, extract in numbered}
    rows = [replace(row, source=key) for key, extract in numbered for row in extract.records]
    return reconcile(rows, sources).records
