"""Keeps an eye on the watched folders, says what came in, and asks about what is unclear."""

from PySide6.QtCore import QFileSystemWatcher, QObject, QTimer
from PySide6.QtWidgets import QMainWindow

from tracker.model.notes import RefusedError
from tracker.services.importing import Imported
from tracker.services.watching import FolderNews, Lookout, stop_asking
from tracker.ui import background
from tracker.ui.helpers.bar import Bar
from tracker.ui.helpers.notifier import Notifier, is_away, notifications_on
from tracker.ui.session import Session
from tracker.wording.messages import _, ngettext
from tracker.wording.problems import describe_problem, describe_refusal

_MOST_NOTES = 2
_SETTLE_MS = 3000
_ROUND_MS = 60_000  # a file that is overwritten, or on a network drive, may send no signal


class Watcher(QObject):
    def __init__(self, session: Session, window: QMainWindow, notifier: Notifier) -> None:
        super().__init__(session)
        self._session, self._notifier, self._bar = session, notifier, Bar(window)
        self._lookout = Lookout(session.real_workspace)
        self._complaints: set[str] = set()
        self._signals = QFileSystemWatcher(self)
        self._signals.directoryChanged.connect(self._look_soon)
        self.timer = QTimer(self, singleShot=True)
        self.timer.timeout.connect(self.look)
        session.changed.connect(self._look_soon)
        self._look_soon()

    def _look_soon(self) -> None:
        if self._session.workspace.demo:
            self._bar.hide()
        if not 0 <= self.timer.remainingTime() <= _SETTLE_MS:  # a busy folder must not put it off
            self.timer.start(_SETTLE_MS)

    def look(self) -> None:
        if not self._session.workspace.demo:
            background.run(self, self._lookout.look, self._take, self._try_later, writes=True)

    def _try_later(self, _error: RefusedError) -> None:
        self.timer.start(_ROUND_MS)

    def _take(self, folders: list[FolderNews]) -> None:
        if not self.timer.isActive():
            self.timer.start(_SETTLE_MS if any(news.unsettled for news in folders) else _ROUND_MS)
        self._listen_to({str(news.folder) for news in folders if not news.problem})
        complaints = {describe_refusal(news.problem) for news in folders if news.problem}
        for complaint in complaints - self._complaints:
            self._session.tell(complaint)
        self._complaints = complaints
        if imported := [each for news in folders for each in news.imported]:
            self._report(imported)
            self._session.reload()
        self._ask([news for news in folders if news.unclear])

    def _report(self, imported: list[Imported]) -> None:
        if added := sum(each.added for each in imported):
            count = ngettext(
                "One new record was imported from the watched folder.",
                "{n:number} new records were imported from the watched folder.",
                added,
            )
            notes = [note for each in imported for note in each.notes][:_MOST_NOTES]
            self._session.tell(" ".join([count, *map(describe_problem, notes)]))

    def _listen_to(self, folders: set[str]) -> None:
        heard = set(self._signals.directories())
        for folder in heard - folders:
            self._signals.removePath(folder)
        for folder in folders - heard:
            self._signals.addPath(folder)

    def _ask(self, waiting: list[FolderNews]) -> None:
        if not waiting or self._session.workspace.demo:
            self._bar.hide()
            return
        news = next((each for each in waiting if each.asks), waiting[0])
        question = ngettext(
            "“{file}” in the watched folder needs a look before it is imported.",
            "{n:number} files in the watched folder need a look before they are imported.",
            len(news.unclear),
            file=news.unclear[0].name,
        )
        self._bar.say(question, _("Review…"), lambda: self._review(news), lambda: self._drop(news))
        away = is_away(self._session.window)
        if news.asks and away and notifications_on(self._session):
            self._notifier.notify(news.line.name, question)

    def _review(self, news: FolderNews) -> None:
        from tracker.ui.importing import start_import  # slow to load, and seldom needed

        self._drop(news)
        if any(line.id == news.line.id for line in self._session.lines):
            self._session.select_line(news.line.id)
            start_import(self._session, list(news.unclear))

    def _drop(self, news: FolderNews) -> None:
        workspace = self._session.real_workspace
        background.run(self, lambda: stop_asking(workspace, news.line), writes=True)
