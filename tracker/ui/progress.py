"""Long work with a bar and a Cancel button."""

from collections.abc import Callable
from threading import Event
from typing import TypeVar

from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QCloseEvent
from PySide6.QtWidgets import QApplication, QDialog, QProgressBar, QWidget

from tracker.model.notes import RefusedError
from tracker.ui import background
from tracker.ui.widgets.boxes import button, column, row
from tracker.ui.widgets.labels import Label
from tracker.ui.widgets.notices import show_refusal
from tracker.wording.messages import _

T = TypeVar("T")
Tick = Callable[[float | None], None]
_STEPS = 1000
_PATIENCE_MS = 300  # shorter work needs no dialog


class CancelledError(Exception):
    """Raised inside the work, by its next tick."""


class _Progress(QDialog):
    def __init__(self, parent: QWidget, title: str) -> None:
        super().__init__(parent)
        self.setWindowTitle(title)
        self.setWindowModality(Qt.WindowModality.WindowModal)
        self.setMinimumWidth(380)
        self._share: float | None = None
        self._cancelled = cancelled = Event()
        self.destroyed.connect(lambda: cancelled.set())  # with its parent: nobody waits any more
        if application := QApplication.instance():
            application.aboutToQuit.connect(self.reject)
        self._bar = QProgressBar(textVisible=False, maximum=0)
        self._bar.setAccessibleName(title)
        self._cancel = button(_("Cancel"), self.reject)
        self.setLayout(column(Label(title), self._bar, row(None, self._cancel), margin=20))
        self._timer = QTimer(self, interval=_PATIENCE_MS)
        self._timer.timeout.connect(self._show_share)
        self._timer.start()

    def tick(self, share: float | None) -> None:
        """Called by the worker."""
        if self._cancelled.is_set():
            raise CancelledError
        self._share = share

    def reject(self) -> None:
        self._cancelled.set()
        self._cancel.setEnabled(False)

    def closeEvent(self, event: QCloseEvent) -> None:
        """A dialog that stayed would keep the program from quitting."""
        self.reject()
        self._timer.stop()
        event.accept()

    def finish(self) -> None:
        self._timer.stop()
        self.accept()
        self.deleteLater()

    def _show_share(self) -> None:
        self._bar.setMaximum(0 if self._share is None else _STEPS)
        self._bar.setValue(int((self._share or 0) * _STEPS))
        self.show()


def run_with_progress(
    parent: QWidget,
    title: str,
    work: Callable[[Tick], T],
    done: Callable[[T], object],
    failed: background.Failed | None = None,
    *,
    writes: bool = False,
) -> None:
    """The work calls its tick with the share done, or None. Cancelled work calls nothing back."""
    dialog = _Progress(parent, title)
    if writes:
        dialog.show()  # at once, or a second click or Escape would reach the parent

    def attempt() -> tuple[T] | Exception:
        try:
            return (work(dialog.tick),)
        except Exception as error:  # noqa: BLE001  (raised again once the dialog has closed)
            return error

    def finish(outcome: tuple[T] | Exception) -> None:
        dialog.finish()
        if isinstance(outcome, tuple):
            done(outcome[0])
        elif isinstance(outcome, RefusedError):
            (failed or (lambda error: show_refusal(parent, error)))(outcome)
        elif not isinstance(outcome, CancelledError):
            raise outcome

    background.run(dialog, attempt, finish, writes=writes)
