"""Uses the window, and prints its longest stall in ms for each activity: HISTORY CSV TODAY"""

import gc
import json
import sys
import time
from datetime import date
from pathlib import Path

from PySide6.QtCore import QEventLoop, Qt, QTimer
from PySide6.QtWidgets import QApplication, QSlider

from tests.ui.driving import Driver
from tracker.app import OBJECTS_BETWEEN_COLLECTIONS
from tracker.services.workspace import Workspace
from tracker.ui import background
from tracker.ui.page_stack import PAGES
from tracker.ui.window import MainWindow

_QUIET_SECONDS = 0.4  # longer than any pause that the window makes before it starts work


class Stopwatch(Driver):
    """A driver that waits in a real event loop, and notes the gaps in a fast timer's ticks."""

    def __init__(self, window: MainWindow) -> None:
        super().__init__(window)
        self.longest: dict[str, float] = {}
        self._doing, self._last = "", time.perf_counter()
        self._timer = QTimer(interval=2, timerType=Qt.TimerType.PreciseTimer)
        self._timer.timeout.connect(self._tick)
        self._timer.start()

    def begin(self, doing: str) -> None:
        self._doing, self._last = doing, time.perf_counter()

    def settle(self) -> None:
        loop, poll, busy_at = QEventLoop(), QTimer(interval=20), time.perf_counter()

        def look() -> None:
            nonlocal busy_at
            if background.is_busy():
                busy_at = time.perf_counter()
            elif time.perf_counter() - busy_at > _QUIET_SECONDS:
                loop.quit()

        poll.timeout.connect(look)
        poll.start()
        loop.exec()
        poll.stop()

    def _tick(self) -> None:
        before, self._last = self._last, time.perf_counter()
        if self._doing:
            gap = (self._last - before) * 1000
            self.longest[self._doing] = max(gap, self.longest.get(self._doing, 0))


def use(ui: Stopwatch, bill: Path) -> None:
    ui.begin("importing")
    ui.drop(bill)
    ui.top.ok.click()
    ui.settle()
    for page in reversed(PAGES):
        ui.begin("comparing" if page == "compare" else "changing page")
        ui.go_to(page)
    ui.begin("filtering")
    ui.go_to("usage")
    ui.choose("Period", "Everything")
    ui.choose("Where you were", "At home")
    for column in (4, 1):
        ui.find("Records").sortByColumn(column, Qt.SortOrder.DescendingOrder)
        ui.settle()
    ui.type("Search", "0171")
    ui.choose("Period", ui.find("Period").itemText(1))
    ui.begin("comparing")
    ui.go_to("compare")
    ui.shown(QSlider)[0].triggerAction(QSlider.SliderAction.SliderPageStepAdd)
    ui.settle()


if __name__ == "__main__":
    gc.set_threshold(OBJECTS_BETWEEN_COLLECTIONS)
    history, csv, today = sys.argv[1:]
    application = QApplication([])
    stopwatch = Stopwatch(MainWindow(Workspace(Path(history), date.fromisoformat(today))))
    stopwatch.window.show()
    stopwatch.settle()
    use(stopwatch, Path(csv))
    print(json.dumps(stopwatch.longest))
