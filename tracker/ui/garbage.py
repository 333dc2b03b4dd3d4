"""Collects Python's garbage in the window's thread, in doses too small to be felt.

A collection that a worker set off would destroy widgets in the wrong thread.
"""

import gc
import sys
from collections.abc import Sequence

from PySide6.QtCore import QObject, QTimer

_WHILE_BUSY_MS, _WHEN_IDLE_MS = 50, 2000
_MANY_MODULES = 25
_DOSE = 5000


def let_go(items: Sequence[object]) -> None:
    """Outlives the other holders of a long list, and then frees its items a few at a time."""

    def free_some() -> None:
        del held[-_DOSE:]
        if held:
            QTimer.singleShot(0, free_some)

    if len(items) > _DOSE:
        held = list(items)
        QTimer.singleShot(_WHEN_IDLE_MS, free_some)


class Collector(QObject):
    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._modules = 0
        self._young = QTimer(self, interval=_WHILE_BUSY_MS)
        self._young.timeout.connect(lambda: gc.collect(1))
        self._old = QTimer(self, interval=_WHEN_IDLE_MS, singleShot=True)
        self._old.timeout.connect(gc.collect)

    def work_starts(self) -> None:
        gc.disable()
        self._old.stop()
        self._young.start()

    def work_ends(self) -> None:
        self._young.stop()
        # A library's objects stay for good, and looking through matplotlib's alone takes 100 ms.
        if len(sys.modules) > self._modules + _MANY_MODULES:
            self._modules = len(sys.modules)
            gc.freeze()
        gc.enable()
        self._old.start()
