"""Asks for files or a copied table, and reads them for the preview."""

from collections.abc import Sequence
from functools import partial
from pathlib import Path

from PySide6.QtCore import QMimeData, Qt
from PySide6.QtGui import QDragEnterEvent, QDropEvent, QKeySequence, QShortcut
from PySide6.QtWidgets import QApplication, QDialog, QFileDialog

from tracker.importers.files import Input, Pasted
from tracker.services.previewing import Preview, Wishes, preview_of
from tracker.ui.importing.preview import PreviewDialog
from tracker.ui.progress import Tick, run_with_progress
from tracker.ui.session import Session
from tracker.ui.widgets.boxes import EmptyState, button, column, row
from tracker.ui.widgets.files import choose_files
from tracker.ui.widgets.labels import Label
from tracker.ui.widgets.notices import inform
from tracker.wording.messages import _


def start_import(session: Session, inputs: Sequence[Input]) -> None:
    """Without inputs, it asks for some."""
    workspace, line = session.workspace, session.line

    def read(tick: Tick) -> Preview:
        return preview_of(workspace, line, inputs, Wishes(), partial(tick, None))

    if workspace.demo:
        inform(
            session.window, _("Leave the demo first, so that your own data stays apart from it.")
        )
    elif not inputs:
        SourceDialog(session).open()
    else:
        title = _("Reading the files…")
        run_with_progress(
            session.window, title, read, lambda found: PreviewDialog(session, line, found).open()
        )


def inputs_in(data: QMimeData) -> list[Input]:
    """A web page's table keeps its empty cells only as HTML."""
    if files := [Path(url.toLocalFile()) for url in data.urls() if url.isLocalFile()]:
        return [*files]
    page = data.html() if data.hasHtml() else ""
    text = f"<html>{page}" if "<td" in page.lower() else data.text()
    return [Pasted(_("Pasted table"), text)] if text.strip() else []


class SourceDialog(QDialog):
    def __init__(self, session: Session) -> None:
        super().__init__(session.window)
        self._session = session
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.setWindowTitle(_("Import"))
        self.setAcceptDrops(True)
        files = button(_("Choose files…"), self._choose_files, "primary")
        zone = EmptyState(
            _("Drop your files here"),
            _(
                "An itemised bill (Einzelverbindungsnachweis) as CSV, workbook or PDF, an export"
                " from your phone or router, or a ZIP of these. You see what was understood before"
                " anything is stored."
            ),
            files,
            button(_("Choose a folder…"), self._choose_folder),
            button(_("Paste a table"), self._paste),
        )
        self._error = Label("", "error")
        self._error.hide()
        self.setLayout(
            column(zone, self._error, row(None, button(_("Cancel"), self.reject)), margin=20)
        )
        QShortcut(QKeySequence.StandardKey.Paste, self, self._paste)
        files.setDefault(True)
        self.resize(660, 330)

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        event.setAccepted(bool(inputs_in(event.mimeData())))

    def dropEvent(self, event: QDropEvent) -> None:
        self._go_on(inputs_in(event.mimeData()))

    def _choose_files(self) -> None:
        self._go_on(choose_files(self, _("Import"), many=True))

    def _choose_folder(self) -> None:
        folder = QFileDialog.getExistingDirectory(self, _("Import"))
        self._go_on([Path(folder)] if folder else [])

    def _paste(self) -> None:
        data = QApplication.clipboard().mimeData()
        if not (inputs := inputs_in(data) if data else []):
            self._error.show_text(
                _("First select the table in your provider’s portal, with its header, and copy it.")
            )
        self._go_on(inputs)

    def _go_on(self, inputs: Sequence[Input]) -> None:
        if inputs:
            self.accept()
            start_import(self._session, inputs)
