"""Message boxes. None of them blocks: what follows is a callback."""

from collections.abc import Callable

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication, QMessageBox, QWidget

from tracker.model.notes import RefusedError
from tracker.wording.messages import _
from tracker.wording.problems import describe_refusal


def _box(parent: QWidget | None, text: str, sign: QMessageBox.Icon) -> QMessageBox:
    windows = (each for each in QApplication.topLevelWidgets() if each.isVisible())
    box = QMessageBox(parent or QApplication.activeWindow() or next(windows, None))
    box.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    box.setWindowTitle(_("Tariff Tracker"))
    box.setTextFormat(Qt.TextFormat.PlainText)
    box.setText(text)
    box.setIcon(sign)
    return box


def inform(parent: QWidget | None, text: str) -> None:
    _box(parent, text, QMessageBox.Icon.Information).open()


def show_refusal(parent: QWidget | None, error: RefusedError) -> None:
    _box(parent, describe_refusal(error), QMessageBox.Icon.Warning).open()


def confirm(parent: QWidget, question: str, verb: str, action: Callable[[], object]) -> None:
    """For what cannot be undone."""
    box = _box(parent, question, QMessageBox.Icon.Warning)
    box.addButton(verb, QMessageBox.ButtonRole.DestructiveRole).clicked.connect(lambda: action())
    box.setDefaultButton(box.addButton(_("Cancel"), QMessageBox.ButtonRole.RejectRole))
    box.open()
