"""Looks for new warnings after every change and from time to time, and notifies of each once."""

from PySide6.QtCore import QObject, QTimer

from tracker.model.contracts import Line
from tracker.services.announcing import Story, take_news
from tracker.ui import background
from tracker.ui.helpers.notifier import Notifier, notifications_on
from tracker.ui.helpers.tray import Tray
from tracker.ui.session import Session
from tracker.wording.announcements import announcement

_SETTLE_MS = 5000  # the pages come first, and one change often follows another
_ROUND_MS = 30 * 60_000  # the command line may have changed the history


class Announcer(QObject):
    def __init__(self, session: Session, notifier: Notifier, tray: Tray) -> None:
        super().__init__(session)
        self._session, self._notifier, self._tray = session, notifier, tray
        self.timer = QTimer(self, singleShot=True)
        self.timer.timeout.connect(self.check)
        session.changed.connect(lambda: self.timer.start(_SETTLE_MS))
        self.timer.start(_SETTLE_MS)

    def check(self) -> None:
        self.timer.start(_ROUND_MS)
        workspace = self._session.workspace
        if not workspace.demo and (notifications_on(self._session) or self._tray.stays):
            # A history that cannot be read is the pages' to report; the next round tries again.
            background.run(
                self, lambda: take_news(workspace), self._tell, lambda _error: None, writes=True
            )

    def _tell(self, found: tuple[list[Story], int]) -> None:
        news, count = found
        self._tray.count_warnings(count)
        if news and notifications_on(self._session):
            title, text = announcement([(line.name, story) for line, story in news])
            self._notifier.notify(title, text, lambda: self._show(news[0][0]))

    def _show(self, line: Line) -> None:
        self._session.select_line(line.id)
        self._session.show_page("overview")
