"""Starts the helpers for a window. They rest while it shows the demo."""

from PySide6.QtCore import QObject
from PySide6.QtWidgets import QMainWindow

from tracker.ui.helpers.announcer import Announcer
from tracker.ui.helpers.notifier import Notifier
from tracker.ui.helpers.tray import Tray
from tracker.ui.helpers.watcher import Watcher
from tracker.ui.session import Session


class Helpers(QObject):
    def __init__(self, session: Session, window: QMainWindow) -> None:
        super().__init__(window)
        self.tray = Tray(session)
        self.notifier = Notifier(window, self.tray)
        self.announcer = Announcer(session, self.notifier, self.tray)
        self.watcher = Watcher(session, window, self.notifier)

    @property
    def in_tray(self) -> bool:
        """Whether the program can be reached without its window."""
        return self.tray.stays


def start_helpers(session: Session, window: QMainWindow) -> Helpers:
    return Helpers(session, window)
