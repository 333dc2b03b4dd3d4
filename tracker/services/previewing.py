"""What an import would bring, and the user's corrections to it, before anything is stored."""

from collections.abc import Callable, Mapping, Sequence
from datetime import date

from msgspec import Struct
from msgspec.structs import replace

from tracker.importers.extract import Answers, Extract
from tracker.importers.files import Input, extract_path
from tracker.model.amendments import Stay
from tracker.model.contracts import Line
from tracker.model.sources import Cover, Coverage, Source
from tracker.model.times import Days
from tracker.model.usage import Record, Service
from tracker.reconcile.amending import with_stays
from tracker.services.files import source_of
from tracker.services.importing import Imported, context_of, known_rows, store_extracts
from tracker.services.layouts import ONLY_THIS_FILE, owners_of
from tracker.services.lines import all_lines
from tracker.services.sources import undo_import
from tracker.services.workspace import Workspace

Key = tuple[int, str, str]  # of a part: which input, which file in it, whose rows


class PreviewRow(Struct, frozen=True, gc=False):
    position: int  # among the part's records
    record: Record
    known: bool


class Part(Struct, frozen=True):
    """A file, or the rows of one number or SIM in it."""

    key: Key
    extract: Extract
    line_id: int | None  # None while it is left out
    rows: list[PreviewRow]
    known: int

    @property
    def new(self) -> int:
        return len(self.extract.records) - self.known

    @property
    def is_asking(self) -> bool:
        return (
            self.line_id is not None
            and not self.extract.refused
            and bool(self.extract.open_questions)
        )


class Wishes(Struct, frozen=True):
    """All that the user has said in the preview."""

    answers: Mapping[str, Answers] = {}  # by file
    lines: Mapping[Key, int | None] = {}
    left_out: Mapping[Key, frozenset[int]] = {}  # positions of rows
    dropped_invoices: frozenset[Key] = frozenset()

    def answering(self, preview: "Preview", part: Part, key: str, choice: str) -> "Wishes":
        """What is said about a layout holds for the other files that have it, too."""
        layouts = set() if key in ONLY_THIS_FILE else set(part.extract.layouts)
        alike = [each for each in preview.parts if layouts.intersection(each.extract.layouts)]
        names = {each.extract.name for each in (part, *alike)}
        answers = {name: {**self.answers.get(name, {}), key: choice} for name in names}
        # A correction may add or drop records, so their positions no longer hold.
        left_out = {key: rows for key, rows in self.left_out.items() if key[1] not in names}
        return replace(self, answers={**self.answers, **answers}, left_out=left_out)


class Preview(Struct, frozen=True):
    inputs: Sequence[Input]
    parts: list[Part]


def preview_of(
    workspace: Workspace,
    line: Line,
    inputs: Sequence[Input],
    wishes: Wishes,
    tick: Callable[[], None],
    unchanged: Sequence[Part] = (),
) -> Preview:
    """An input with parts in `unchanged` is not read again."""
    context = replace(context_of(workspace, line), by_file=wishes.answers, tick=tick)
    keyed = []
    for number, given in enumerate(inputs):
        extracts = [part.extract for part in unchanged if part.key[0] == number]
        extracts = extracts or extract_path(given, context)
        keyed += [((number, each.name, each.owner * each.shared), each) for each in extracts]
    earlier: dict[int, list[tuple[Source, Sequence[Record]]]] = {}
    parts = []
    with workspace.open() as history:
        owners = owners_of(history, line.id)
        for number, (key, extract) in enumerate(keyed, 1):
            usual = owners.get(extract.owner, None if extract.shared else line.id)
            line_id, known = wishes.lines.get(key, usual), set()
            if line_id is not None and extract.records:
                source, before = (
                    source_of(extract, context.today, -number),
                    earlier.setdefault(line_id, []),
                )
                known = known_rows(history, line_id, extract.records, source, before)
                before.append((source, extract.records))
            stays = history.entries.find(Stay, line_id or line.id).values()
            shown = enumerate(with_stays(extract.records, stays))
            rows = [PreviewRow(at, row, at in known) for at, row in shown]
            parts.append(Part(key, extract, line_id, rows, len(known)))
            tick()
    return Preview(inputs, parts)


def has_chosen(preview: Preview, wishes: Wishes) -> bool:
    """Whether any row or invoice is ticked."""
    return any(
        len(part.rows) > len(wishes.left_out.get(part.key, ()))
        or (part.extract.invoice and part.key not in wishes.dropped_invoices)
        for part in preview.parts
        if part.line_id is not None and not part.extract.refused
    )


def import_preview(
    workspace: Workspace, preview: Preview, wishes: Wishes, tick: Callable[[], None]
) -> Imported:
    assigned = [
        (_as_wished(part, wishes, tick), part.line_id)
        for part in preview.parts
        if not part.extract.refused
    ]
    return store_extracts(workspace, assigned)


def take_back(workspace: Workspace, imported: Imported) -> None:
    lines = {line.id: line for line in all_lines(workspace)}
    for line_id, source_id in imported.sources:
        if line_id in lines:
            undo_import(workspace, lines[line_id], source_id)


def _as_wished(part: Part, wishes: Wishes, tick: Callable[[], None]) -> Extract:
    """A day of which a new row is left out is no longer known in full."""
    extract, left_out = part.extract, wishes.left_out.get(part.key, frozenset())
    lost = {
        (row.record.service, row.record.day)
        for row in part.rows
        if row.position in left_out and not row.known
    }
    return replace(
        extract,
        context=replace(extract.context, tick=tick),
        records=[row for at, row in enumerate(extract.records) if at not in left_out],
        covers=_without(extract.covers, lost) if lost else extract.covers,
        invoice=None if part.key in wishes.dropped_invoices else extract.invoice,
    )


def _without(covers: Sequence[Cover], lost: set[tuple[Service, date]]) -> tuple[Cover, ...]:
    days = ((cover.service, day) for cover in covers for day in cover.days)
    kept = (Cover(service, Days(day, day)) for service, day in days if (service, day) not in lost)
    return tuple(Coverage(kept).covers)
