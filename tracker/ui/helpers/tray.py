"""The optional icon in the tray, which keeps the program running when its window is closed."""

from collections.abc import Callable

from PySide6.QtCore import QObject, Qt, QTimer
from PySide6.QtGui import QIcon
from PySide6.QtWidgets import QApplication, QMenu, QSystemTrayIcon, QWidget

from tracker.bundle import ICON
from tracker.ui.menus import quit_program
from tracker.ui.session import Session
from tracker.wording.messages import _, ngettext

TRAY = "tray"  # the setting; "yes" shows the icon
_MESSAGE_MS = 20_000
_CHECK_MS = 15_000  # at login, the desktop's tray may start after us


def has_tray() -> bool:
    return QSystemTrayIcon.isSystemTrayAvailable()


def bring_up(window: QWidget) -> None:
    window.setWindowState(window.windowState() & ~Qt.WindowState.WindowMinimized)
    window.show()
    window.raise_()
    window.activateWindow()


class Tray(QObject):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._session, self._warnings = session, 0
        self._follow_message: Callable[[], object] = self._open
        self.stays = False
        self.icon = QSystemTrayIcon(QIcon(str(ICON)), self)
        self.icon.activated.connect(self._activate)
        self.icon.messageClicked.connect(lambda: self._follow_message())
        menu = QMenu(session.window)
        self._entries = menu.addAction("", self._open), menu.addAction("", quit_program)
        self.icon.setContextMenu(menu)
        self._message = QTimer(self, singleShot=True, interval=_MESSAGE_MS)
        self._message.timeout.connect(self.update)
        check = QTimer(self, interval=_CHECK_MS)
        check.timeout.connect(self.update)
        check.start()
        session.setting_changed.connect(self.update)
        session.changed.connect(self.update)
        self.update()

    def update(self) -> None:
        session, stayed = self._session, self.stays
        self.stays = session.setting(TRAY) == "yes" and not session.workspace.demo and has_tray()
        QApplication.setQuitOnLastWindowClosed(not self.stays)
        if stayed and not self.stays and session.window.isHidden():
            session.window.showMinimized()  # or there would be no way back to it
        for entry, text in zip(self._entries, (_("Open Tariff Tracker"), _("Quit")), strict=True):
            entry.setText(text)
        count = ngettext("One warning", "{n:number} warnings", self._warnings)
        self.icon.setToolTip(_("Tariff Tracker") + (f"\n{count}" if self._warnings else ""))
        self.icon.setVisible(self.stays or self._message.isActive())

    def count_warnings(self, count: int) -> None:
        self._warnings = count
        self.update()

    def show_message(self, title: str, text: str, clicked: Callable[[], object]) -> bool:
        """False where there is no tray. A message needs the icon, so it shows for that long."""
        if not (has_tray() and QSystemTrayIcon.supportsMessages()):
            return False
        self._follow_message = clicked
        self._message.start()
        self.update()
        self.icon.showMessage(title, text, self.icon.icon(), _MESSAGE_MS)
        return True

    def _activate(self, reason: QSystemTrayIcon.ActivationReason) -> None:
        if reason != QSystemTrayIcon.ActivationReason.Context:
            self._open()

    def _open(self) -> None:
        bring_up(self._session.window)
