"""Shows a notification in the best way that the desktop has."""

import shutil
from collections.abc import Callable

from PySide6.QtCore import QObject, QProcess, QTimer
from PySide6.QtWidgets import QApplication, QDialog, QMainWindow, QWidget

from tracker.ui.helpers.bar import Bar
from tracker.ui.helpers.tray import Tray, bring_up
from tracker.ui.session import Session
from tracker.wording.messages import _

NOTIFY = "notifications"  # the setting; "no" switches them off
# Notification servers on Linux take these for markup, and notify-send a backslash for an escape.
_NO_MARKUP = str.maketrans("<>\\", "‹›∖")


def notifications_on(session: Session) -> bool:
    return session.setting(NOTIFY) != "no"


def is_away(window: QWidget) -> bool:
    """Someone who works in one of its dialogs is not."""
    return not any(each.isActiveWindow() for each in (window, *window.findChildren(QDialog)))


def find_sender() -> str | None:
    """Linux desktops without a tray, such as GNOME, still have a notification server."""
    on_linux_desktop = QApplication.platformName().startswith(("xcb", "wayland"))
    return shutil.which("notify-send") if on_linux_desktop else None


class Notifier(QObject):
    """Through the tray, else the notification server, else in the window itself."""

    def __init__(self, window: QMainWindow, tray: Tray) -> None:
        super().__init__(window)
        self._window, self._tray, self._bar = window, tray, Bar(window)

    def notify(self, title: str, text: str, show: Callable[[], object] | None = None) -> None:
        """`show` leads to the cause. Without it, the window is taken to say so already."""

        def follow() -> None:
            bring_up(self._window)
            if show and not QApplication.activeModalWidget():  # an open form keeps its line
                show()

        def in_window() -> None:
            if is_away(self._window):
                QApplication.alert(self._window)
                if show:
                    self._bar.say(f"{title} – {text}", _("Show"), show)

        plain = title.translate(_NO_MARKUP), text.translate(_NO_MARKUP)
        if self._tray.show_message(*plain, follow):
            return
        if sender := find_sender():
            self._send(sender, *plain, in_window)
        else:
            in_window()

    def _send(self, sender: str, title: str, text: str, failed: Callable[[], object]) -> None:
        process = QProcess(self)

        def follow(state: QProcess.ProcessState) -> None:
            if state == QProcess.ProcessState.NotRunning:
                QTimer.singleShot(0, process, end)  # its outcome is set only after this signal

        def end() -> None:
            process.deleteLater()
            if process.exitCode() or process.error() != QProcess.ProcessError.UnknownError:
                failed()

        process.stateChanged.connect(follow)
        name = _("Tariff Tracker")
        process.start(sender, [f"--app-name={name}", "--icon=tariff-tracker", "--", title, text])
