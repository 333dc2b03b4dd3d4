"""While the window is open: looks for damage, follows other processes, and makes backups."""

from contextlib import suppress
from importlib import import_module
from types import ModuleType

from PySide6.QtCore import QObject, QTimer

from tracker.model.notes import RefusedError
from tracker.ui import background
from tracker.ui.session import Session
from tracker.wording.backups import describe_backup_failure
from tracker.wording.problems import describe_refusal

FIRST_CHECK_MS = 1500  # after the first page is there
NEWS_MS = 2000
_BACKUP_MS = 10 * 60_000


def _backups() -> ModuleType:
    """The first paint does not wait for it to load."""
    return import_module("tracker.services.backups")


class Upkeep(QObject):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._session, self._workspace = session, session.real_workspace
        self._damage_told = False
        QTimer.singleShot(FIRST_CHECK_MS, self, self._check)
        self._written, self._mark = self._workspace.last_written(), self._workspace.outside_change()
        for interval, chore in ((_BACKUP_MS, self._back_up), (NEWS_MS, self._look_for_news)):
            timer = QTimer(self, interval=interval)
            timer.timeout.connect(chore)
            timer.start()

    def finish(self) -> None:
        """After the window has closed. The next start tells of a failure."""
        with suppress(RefusedError):
            _backups().back_up_if_changed(self._workspace)

    def _look_for_news(self) -> None:
        def compare(mark: int) -> None:
            if mark != self._mark:
                self._mark = mark
                self._session.reload()

        if (written := self._workspace.last_written()) not in (None, self._written):
            self._written = written
            background.run(self, self._workspace.outside_change, compare, self._complain)

    def _check(self) -> None:
        def check() -> None:
            _backups().check_history(self._workspace)

        background.run(self, check, lambda _none: self._back_up(), self._complain)

    def _back_up(self) -> None:
        # In turn with the writes, so that no backup is under way while a line is deleted.
        background.run(
            self,
            lambda: _backups().back_up_if_changed(self._workspace),
            None,
            self._complain,
            writes=True,
        )

    def _complain(self, error: RefusedError) -> None:
        from tracker.ui.housekeeping import restore_backup

        if _backups().tells_of_damage(self._workspace, error) and not self._damage_told:
            self._damage_told = True
            restore_backup(self._session, damaged=True)
        else:
            self._session.tell(describe_backup_failure(describe_refusal(error)))
