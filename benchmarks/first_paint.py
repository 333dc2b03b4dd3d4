"""Ends the process once its window is painted: the app's with arguments, an empty one without."""

import os
import sys


def end_at_first_paint() -> None:
    from PySide6.QtCore import QEvent, QObject, QTimer
    from PySide6.QtWidgets import QApplication, QMainWindow

    class Watcher(QObject):
        def eventFilter(self, _watched: QObject, event: QEvent) -> bool:
            if event.type() == QEvent.Type.Paint:
                QTimer.singleShot(0, lambda: os._exit(0))
            return False

    def watch_and_run(_application: QApplication) -> int:
        watcher = Watcher()
        for widget in QApplication.topLevelWidgets():
            if isinstance(widget, QMainWindow):
                widget.installEventFilter(watcher)
        return run_events()

    run_events, QApplication.exec = QApplication.exec, watch_and_run


def empty_window() -> int:
    from PySide6.QtWidgets import QApplication, QMainWindow

    end_at_first_paint()
    application, window = QApplication([]), QMainWindow()
    window.resize(1024, 700)
    window.show()
    return application.exec()


def our_window() -> int:
    from tracker.app import main
    from tracker.ui import readiness

    # The app loads Qt in this check, and loading it sooner would change what is measured.
    check = readiness.obstacle
    readiness.obstacle = lambda: check() or end_at_first_paint()
    return main()


if __name__ == "__main__":
    sys.exit(our_window() if sys.argv[1:] else empty_window())
