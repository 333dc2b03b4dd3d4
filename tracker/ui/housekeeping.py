"""The menu's entries that back up, restore and delete. Only deleting a line applies to the demo."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtCore import QStandardPaths
from PySide6.QtWidgets import QCheckBox, QFileDialog

from tracker.model.backups import Backup
from tracker.services import backups, erasing
from tracker.ui import background
from tracker.ui.restoring import RestoreDialog, backup_filter
from tracker.ui.session import Session
from tracker.ui.widgets.boxes import add
from tracker.ui.widgets.forms import FormDialog
from tracker.ui.widgets.labels import Label
from tracker.ui.widgets.notices import inform
from tracker.wording.backups import describe_remains
from tracker.wording.messages import _, ngettext


def save_backup(session: Session) -> None:
    """Not through `save_file`, since a backup is private and is never written over the history."""
    folder = QStandardPaths.writableLocation(QStandardPaths.StandardLocation.DocumentsLocation)
    suggested = Path(folder, f"{_('Tariff Tracker')} {session.today}.sqlite")
    chosen, _kind = QFileDialog.getSaveFileName(
        session.window, _("Save a backup"), str(suggested), backup_filter()
    )
    if not chosen:
        return
    path = Path(chosen if chosen.endswith(".sqlite") else f"{chosen}.sqlite")
    confirmed = path == Path(chosen)  # the dialog asked only about the name as typed
    work = partial(backups.save_backup, session.real_workspace, path, overwrite=confirmed)
    done = _("The backup is saved as {file}.", file=path)
    background.run(session, work, lambda _none: session.tell(done), writes=True)


def restore_backup(session: Session, damaged: bool = False) -> None:
    def start_over() -> None:
        session.reload(settings_too=True)
        # In turn after the reload, which clears the message and may change the language.
        background.run(
            session, lambda: None, lambda _none: session.tell(dialog.message()), writes=True
        )

    dialog = RestoreDialog(session.window, session.real_workspace, damaged)
    dialog.accepted.connect(start_over)
    dialog.open()


def delete_line(session: Session) -> None:
    """The chosen one."""
    line, workspace = session.line, session.workspace
    _DeleteDialog(
        session,
        _("Delete this line"),
        _(
            "This deletes “{name}” with its contracts, its imports and all that you entered for"
            " it. It cannot be undone.",
            name=line.name,
        ),
        len(backups.all_backups(workspace)),
        partial(erasing.delete_line, workspace, line),
        _("The line “{name}” is deleted.", name=line.name),
    ).open()


def delete_everything(session: Session) -> None:
    workspace = session.real_workspace
    _DeleteDialog(
        session,
        _("Delete everything"),
        _("This deletes all your lines, imports, tariffs and settings. It cannot be undone."),
        len(backups.all_backups(workspace)),
        partial(erasing.delete_everything, workspace),
        _("Everything is deleted."),
    ).open()


class _DeleteDialog(FormDialog):
    def __init__(
        self,
        session: Session,
        title: str,
        question: str,
        backup_count: int,
        delete: Callable[..., list[Backup]],
        done: str,
    ) -> None:
        super().__init__(session.window, title, _("Delete"), question)
        self._session, self._delete, self._done = session, delete, done
        self._with_backups = QCheckBox(_("Delete the automatic backups too"))
        remains = ngettext(
            "There is one automatic backup, of all lines. Unless it goes too, it may still hold"
            " the data.",
            "There are {n} automatic backups, each of all lines. Unless they go too, they may"
            " still hold the data.",
            backup_count,
        )
        if backup_count:
            add(self.body, Label(remains, "muted"), self._with_backups)
        self.cancel.setDefault(True)  # Enter must not delete

    def submit(self) -> None:
        session, done = self._session, self._done

        def finish(remains: list[Backup]) -> None:
            session.reload(settings_too=True)  # which also forgets the steps to undo
            inform(session.window, f"{done}\n\n{describe_remains(remains)}")

        self.accept()
        session.change(partial(self._delete, with_backups=self._with_backups.isChecked()), finish)
