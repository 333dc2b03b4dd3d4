"""Shows what was understood of the files. Nothing is stored until the user says so."""

from functools import partial

from msgspec.structs import replace
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QWidget

from tracker.model.contracts import Line
from tracker.services.files import anonymised_copy
from tracker.services.importing import Imported
from tracker.services.previewing import (
    Part,
    Preview,
    Wishes,
    has_chosen,
    import_preview,
    preview_of,
    take_back,
)
from tracker.ui.importing.part_view import PartView
from tracker.ui.importing.remarks import Actions
from tracker.ui.importing.stays import edit_stays
from tracker.ui.progress import Tick, run_with_progress
from tracker.ui.session import Session
from tracker.ui.theme import Tone
from tracker.ui.widgets.files import save_file
from tracker.ui.widgets.forms import FormDialog
from tracker.ui.widgets.labels import Label
from tracker.ui.widgets.tab_order import follow_layout
from tracker.ui.widgets.table import Table
from tracker.ui.widgets.table_model import Column
from tracker.wording.import_questions import describe_counts
from tracker.wording.messages import _, ngettext


class PreviewDialog(FormDialog):
    def __init__(self, session: Session, line: Line, preview: Preview) -> None:
        super().__init__(session.window, _("Import"), _("Import"))
        self._session, self._workspace, self._line = session, session.workspace, line
        self._preview, self._wishes = preview, Wishes()
        self._key = next((p for p in preview.parts if _needs_a_look(p)), preview.parts[0]).key
        self._lead = Label("", "lead")
        columns = [
            Column(_("File"), _name, stretch=True),
            Column(_("Line"), self._line_name),
            Column(_("Result"), _result, tone=_tone),
        ]
        self._parts: Table[Part] = Table(_("Files"), columns, most_rows=3)
        self._parts.setSelectionMode(Table.SelectionMode.SingleSelection)
        self._parts.horizontalHeader().setSectionsClickable(False)
        self._parts.picked.connect(self._pick)
        actions = Actions(self._answer, self._keep_invoice, self._enter_stays, self._save_copy)
        self._view = PartView(session.lines, actions, self._assign, self._tick_rows)
        for widget in (self._lead, self._parts):
            self.body.addWidget(widget)
        self.body.addWidget(self._view, 1)
        only_words = all(not (part.rows or part.extract.columns) for part in preview.parts)
        self.resize(*((720, 420) if only_words and len(preview.parts) == 1 else (980, 640)))
        self._show(preview)

    @property
    def _part(self) -> Part:
        parts = self._preview.parts
        same_input = (part for part in parts if part.key[0] == self._key[0])
        return next((part for part in parts if part.key == self._key), None) or next(same_input)

    def done(self, result: int) -> None:
        """Its rows would otherwise take up memory until the next full collection."""
        super().done(result)
        self._preview = Preview((), [])
        for table in self.findChildren(Table):
            table.set_rows(())

    def _line_name(self, part: Part) -> str:
        lines = self._session.lines if not part.extract.refused else ()
        return next((line.name for line in lines if line.id == part.line_id), "–")

    def _show(self, preview: Preview) -> None:
        focus = self.focusWidget().objectName() if self.focusWidget() else ""
        self._preview = preview
        self._key = self._part.key
        self._parts.setVisible(len(preview.parts) > 1)
        self._parts.set_rows(preview.parts)
        self._parts.selectRow([part.key for part in preview.parts].index(self._key))
        self._view.show_part(self._part, self._wishes)
        self._sum_up()
        follow_layout(self)
        for widget in self.findChildren(QWidget, focus)[-1:] if focus else ():
            widget.setFocus(Qt.FocusReason.OtherFocusReason)

    def _sum_up(self) -> None:
        parts = self._preview.parts
        asking = any(part.is_asking for part in parts)
        self.ok.setEnabled(not asking and has_chosen(self._preview, self._wishes))
        self._lead.setText(_answer_first(parts))

    def _pick(self) -> None:
        for part in self._parts.selected():
            if part.key != self._key:
                self._key = part.key
                self._view.show_part(part, self._wishes)
                follow_layout(self)

    def _read_again(self, unchanged: list[Part]) -> None:
        what = (self._workspace, self._line, self._preview.inputs, self._wishes)

        def read(tick: Tick) -> Preview:
            return preview_of(*what, partial(tick, None), unchanged)

        def show(preview: Preview) -> None:
            if what[-1].answers is self._wishes.answers and what[-1].lines is self._wishes.lines:
                self._show(preview)

        run_with_progress(self, _("Reading the files…"), read, show, self.refuse)

    def _answer(self, key: str, choice: str) -> None:
        self._wishes = self._wishes.answering(self._preview, self._part, key, choice)
        names = self._wishes.answers.keys()
        changed = {part.key[0] for part in self._preview.parts if part.extract.name in names}
        self.ok.setEnabled(False)
        self._read_again([part for part in self._preview.parts if part.key[0] not in changed])

    def _assign(self, line_id: int | None) -> None:
        self._wishes = replace(self._wishes, lines={**self._wishes.lines, self._key: line_id})
        self.ok.setEnabled(False)
        self._read_again(self._preview.parts)

    def _tick_rows(self, left_out: frozenset[int]) -> None:
        self._wishes = replace(
            self._wishes, left_out={**self._wishes.left_out, self._key: left_out}
        )
        self._sum_up()

    def _keep_invoice(self, keep: bool) -> None:
        dropped = self._wishes.dropped_invoices - {self._key}
        self._wishes = replace(
            self._wishes, dropped_invoices=dropped if keep else dropped | {self._key}
        )
        self._sum_up()

    def _enter_stays(self) -> None:
        edit_stays(self._session, self._line, self, partial(self._read_again, []))

    def _save_copy(self) -> None:
        given, name = self._preview.inputs[self._key[0]], self._part.extract.name
        makers = {"CSV (*.csv)": partial(anonymised_copy, given, name)}
        save_file(self, _("Save an anonymised copy"), _("anonymised bill") + ".csv", makers)

    def submit(self) -> None:
        what, session = (self._workspace, self._preview, self._wishes), self._session

        def store(tick: Tick) -> Imported:
            return import_preview(*what, partial(tick, None))

        def finish(done: Imported) -> None:
            self.accept()
            session.reload()
            session.tell(
                _outcome(done), partial(take_back, what[0], done) if done.sources else None
            )

        run_with_progress(self, _("Importing…"), store, finish, self.refuse, writes=True)


def _needs_a_look(part: Part) -> bool:
    extract = part.extract
    return part.is_asking or part.line_id is None or bool(extract.problems or extract.doubts)


def _name(part: Part) -> str:
    extract = part.extract
    return f"{extract.name}  ·  {extract.owner}" if extract.shared else extract.name


def _result(part: Part) -> str:
    if part.extract.refused:
        return _("Cannot be read")
    if part.line_id is None or part.is_asking:
        return _("Left out") if part.line_id is None else _("Needs your answer")
    if part.extract.format == "invoice":
        return _("Invoice")
    counts = _("{new:number} new, {known:number} known", new=part.new, known=part.known)
    return _("{counts}; please check", counts=counts) if _needs_a_look(part) else counts


def _tone(part: Part) -> Tone:
    return "danger" if part.extract.refused else "warning" if _needs_a_look(part) else ""


def _answer_first(parts: list[Part]) -> str:
    readable = [part for part in parts if not part.extract.refused]
    taken = [part for part in readable if part.line_id is not None]
    if not readable:
        return ngettext("This file cannot be read.", "None of these files can be read.", len(parts))
    if not taken:
        return _("Say which rows belong to which of your lines.")
    if any(part.is_asking for part in taken):
        return _("Something is not clear from the file. Please answer before you import.")
    if not any(part.extract.records or part.extract.problems for part in taken):
        return _("Please compare this with your invoice.")
    bad = sum(len(part.extract.problems) for part in taken)
    counts = describe_counts(sum(p.new for p in taken), sum(p.known for p in taken), bad)
    refused = len(parts) - len(readable)
    more = ngettext("One file cannot be read.", "{n:number} files cannot be read.", refused)
    return f"{counts} {more}" if refused else counts


def _outcome(done: Imported) -> str:
    if done.invoices and not (done.added or done.duplicates):
        return ngettext(
            "The invoice was stored.", "{n:number} invoices were stored.", done.invoices
        )
    return _("Imported. {counts}", counts=describe_counts(done.added, done.duplicates, 0))
