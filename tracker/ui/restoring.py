"""The dialog that goes back to a backup. It also works before there is a window."""

from collections.abc import Callable
from pathlib import Path
from typing import cast

from PySide6.QtWidgets import QDialogButtonBox, QWidget

from tracker.model.backups import Backup
from tracker.model.notes import RefusedError
from tracker.services.backups import backup_folder, restorable, restore, start_afresh
from tracker.services.workspace import Workspace
from tracker.ui import background
from tracker.ui.widgets.boxes import add, button, row
from tracker.ui.widgets.files import choose_files
from tracker.ui.widgets.forms import FormDialog
from tracker.ui.widgets.labels import Label
from tracker.ui.widgets.table import Table
from tracker.ui.widgets.table_model import Column
from tracker.wording.backups import occasion_of
from tracker.wording.formats import moment
from tracker.wording.messages import _


def backup_filter() -> str:
    return _("Backups") + " (*.sqlite)"


class RestoreDialog(FormDialog):
    """Once accepted, `message()` says what was done, in the language that holds by then."""

    def __init__(self, parent: QWidget | None, workspace: Workspace, damaged: bool) -> None:
        # Qt takes None for a parent.
        super().__init__(cast(QWidget, parent), _("Restore a backup"), _("Restore"))
        self._workspace = workspace
        self.message: Callable[[], str] = str
        self.setMinimumWidth(600)
        backups = restorable(workspace)
        columns: list[Column[Backup]] = [
            Column(_("Made"), lambda each: moment(each.made), lambda each: each.made),
            Column(_("Occasion"), occasion_of, stretch=True),
        ]
        self.table = Table(_("Backups"), columns, most_rows=7)
        none = Label(_("There are no automatic backups yet."), "muted")
        other = button(_("Restore from a file…"), self._choose_file)
        add(self.body, *self._introduction(damaged), self.table, none, row(other, None), None)
        none.setHidden(bool(backups))
        self.table.setHidden(not backups)
        self.table.setSelectionMode(Table.SelectionMode.SingleSelection)
        self.table.picked.connect(lambda: self.ok.setEnabled(bool(self.table.selected())))
        self.table.opened.connect(self.ok.click)
        self.ok.setEnabled(False)
        self.table.set_rows(backups)
        self.table.selectRow(0)
        if damaged:
            afresh = button(_("Start with an empty history"), self._start_afresh)
            self.buttons.addButton(afresh, QDialogButtonBox.ButtonRole.ResetRole)

    def _introduction(self, damaged: bool) -> list[Label]:
        if not damaged:
            words = _(
                "A backup replaces your whole history. What it holds now is backed up first, so"
                " you can go back."
            )
            return [Label(words)]
        words = _(
            "Go back to a backup; what you entered after it is lost. Whatever you choose, the"
            " damaged file is kept in {folder}.",
            folder=backup_folder(self._workspace),
        )
        return [Label(_("Your history is damaged"), "heading"), Label(words)]

    def submit(self) -> None:
        (backup,) = self.table.selected()
        self._restore(
            backup.path, lambda: _("The backup of {time:moment} is restored.", time=backup.made)
        )

    def reject(self) -> None:
        """Not in the middle of a restore, whose end the window has to hear of."""
        if self.isEnabled():
            super().reject()

    def _choose_file(self) -> None:
        if paths := choose_files(self, _("Restore a backup"), backup_filter()):
            name = paths[0].name
            self._restore(paths[0], lambda: _("The history is restored from {file}.", file=name))

    def _restore(self, path: Path, message: Callable[[], str]) -> None:
        self._run(lambda: restore(self._workspace, path), message)

    def _start_afresh(self) -> None:
        self._run(
            lambda: start_afresh(self._workspace), lambda: _("You start with an empty history.")
        )

    def _run(self, work: Callable[[], object], message: Callable[[], str]) -> None:
        def failed(error: RefusedError) -> None:
            self.setEnabled(True)
            self.refuse(error)

        self.message = message
        self.setEnabled(False)
        background.run(self, work, lambda _kept: self.accept(), failed, writes=True)
