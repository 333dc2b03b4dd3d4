"""From nothing to an open window."""

import signal
import sys
from collections.abc import Sequence
from importlib import import_module
from pathlib import Path
from types import ModuleType

from PySide6.QtCore import QEvent, QLocale, QTimer, Signal
from PySide6.QtGui import QFileOpenEvent, QIcon
from PySide6.QtWidgets import QApplication

from tracker import __version__
from tracker.bundle import ICON
from tracker.model.notes import RefusedError
from tracker.services.workspace import Workspace
from tracker.ui import background
from tracker.ui.helpers.tray import bring_up
from tracker.ui.instance import Instance
from tracker.ui.mishaps import Mishaps
from tracker.ui.speech import speak
from tracker.ui.theme import apply_theme
from tracker.ui.upkeep import Upkeep
from tracker.ui.window import MainWindow
from tracker.wording.language import pick_language, system_wishes

_NAME = "tariff-tracker"  # ties the window to its desktop entry
_AFTER_PAINT_MS = 200


class Application(QApplication):
    file_opened = Signal(list)  # macOS's "open with" is an event, not an argument

    def __init__(self) -> None:
        super().__init__([_NAME])
        self.setApplicationName(_NAME)
        self.setApplicationVersion(__version__)
        self.setDesktopFileName(_NAME)
        self.setWindowIcon(QIcon(str(ICON)))

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QFileOpenEvent):
            self.file_opened.emit([Path(event.file())])
        return super().event(event)


def run_window(
    workspace: Workspace, files: Sequence[Path], language: str | None, hidden: bool = False
) -> int:
    signal.signal(signal.SIGINT, signal.SIG_DFL)  # Python would hear Ctrl+C only at the next click
    application, instance = Application(), Instance(workspace.path)
    # Before the history is opened, so that only one start upgrades or mends it.
    if not instance.claim(None if hidden else files):
        return 0
    mishaps = Mishaps()
    sys.excepthook = mishaps.catch
    try:
        window = open_window(workspace, language)
        if window is None:
            return 1
        for signal_with_files in (instance.called, application.file_opened):
            signal_with_files.connect(lambda paths: _take_call(window, paths))
        instance.listen()
        _show(window, files, hidden)
        upkeep = Upkeep(window.session)
        status = application.exec()
        upkeep.finish()
    except Exception as error:  # noqa: BLE001 - a windowed program has no other way to tell
        mishaps.tell_and_wait(error)
        return 1
    finally:
        instance.release()
    return status


def open_window(workspace: Workspace, language: str | None) -> MainWindow | None:
    """None if the history is damaged and the user leaves it so."""
    system = [*system_wishes(), *QLocale.system().uiLanguages()]
    speak(pick_language(language, *system))
    while True:
        try:
            speak(pick_language(language, workspace.setting("language"), *system))
            return MainWindow(workspace)
        except RefusedError as error:
            from tracker.services.backups import tells_of_damage
            from tracker.ui.restoring import RestoreDialog

            if not tells_of_damage(workspace, error):
                raise
            apply_theme()
            if not RestoreDialog(None, workspace, damaged=True).exec():
                return None


def _take_call(window: MainWindow, files: Sequence[Path]) -> None:
    bring_up(window)
    if files:
        window.open_files(files)


def _show(window: MainWindow, files: Sequence[Path], hidden: bool) -> None:
    def start_helpers(module: ModuleType) -> None:
        if not module.start_helpers(window.session, window).in_tray and hidden:
            window.showMinimized()

    def go_on() -> None:
        background.run(window, lambda: import_module("tracker.ui.helpers.start"), start_helpers)
        if files:
            window.open_files(files)

    if not hidden:
        window.show()
    QTimer.singleShot(_AFTER_PAINT_MS, window, go_on)
