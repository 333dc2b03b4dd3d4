"""An error that nobody expected: a line in the log, and one calm message at a time."""

import sys

from PySide6.QtCore import QObject, Qt, QUrl, Signal
from PySide6.QtGui import QDesktopServices
from PySide6.QtWidgets import QMessageBox

from tracker.model.notes import RefusedError
from tracker.wording.backups import describe_log, describe_mishap
from tracker.wording.messages import _
from tracker.wording.problems import describe_refusal


class Mishaps(QObject):
    _caught = Signal(object)

    def __init__(self) -> None:
        super().__init__()
        self._box: QMessageBox | None = None
        # Queued, since an error may come from another thread, or in the middle of painting.
        self._caught.connect(self._tell, Qt.ConnectionType.QueuedConnection)

    def catch(self, _kind: object, error: BaseException, _trace: object) -> None:
        """For `sys.excepthook`."""
        self._caught.emit(error)

    def tell_and_wait(self, error: BaseException) -> None:
        """For an error that ends the program. A terminal may be watching too."""
        box = _box_about(error)
        print(box.text(), file=sys.stderr, flush=True)
        box.exec()

    def _tell(self, error: BaseException) -> None:
        """What follows from an error while its message shows would only bury it."""
        if not (self._box and self._box.isVisible()):
            self._box = _box_about(error)
            self._box.show()


def _box_about(error: BaseException) -> QMessageBox:
    from tracker.services.error_log import log_error

    # Without a parent, which may be what is broken.
    box = QMessageBox(QMessageBox.Icon.Warning, _("Tariff Tracker"), "")
    box.setTextFormat(Qt.TextFormat.PlainText)
    box.setDefaultButton(box.addButton(_("Close"), QMessageBox.ButtonRole.RejectRole))
    if isinstance(error, RefusedError):
        box.setText(describe_refusal(error))
        return box
    log = log_error(error)
    box.setText(f"{describe_mishap()}\n\n{describe_log(log)}")
    if log:
        show = box.addButton(_("Show the log"), QMessageBox.ButtonRole.HelpRole)
        show.clicked.connect(lambda: QDesktopServices.openUrl(QUrl.fromLocalFile(log)))
    return box
