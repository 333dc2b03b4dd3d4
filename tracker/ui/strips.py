"""The strips above and below the pages."""

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QWidget

from tracker.ui.session import Session
from tracker.ui.widgets.boxes import Card, button, icon_button, row
from tracker.ui.widgets.labels import Label
from tracker.wording.messages import _

_SHOWN_MS = 15_000


class _Strip(Card):
    def fill(self, label: Label, *buttons: QWidget) -> None:
        self.setStyleSheet("Card { border-radius: 0; border-width: 1px 0; }")
        self.body.setContentsMargins(24, 5, 16, 5)
        self.body.addLayout(line := row(label, *buttons))
        line.setStretch(0, 1)


class DemoStrip(_Strip):
    def __init__(self, session: Session) -> None:
        super().__init__(tone="good")
        words = _("This is a demo. All of its usage is made up, and nothing here is kept.")
        leave = button(_("Leave the demo"), lambda: session.switch_to(session.real_workspace))
        self.fill(Label(words), leave)


class MessageStrip(_Strip):
    """What was just done, and the way to undo it."""

    def __init__(self, session: Session) -> None:
        super().__init__(tone="good")
        self._label, self._undo = Label(), button(_("Undo"), session.undo)
        self.fill(self._label, self._undo, icon_button("close", _("Close"), self.hide))
        self._timer = QTimer(self, singleShot=True, interval=_SHOWN_MS)
        self._timer.timeout.connect(self.hide)
        session.told.connect(self._show)
        self.hide()

    def _show(self, message: str, undoable: bool) -> None:
        self._label.setText(message)
        self._undo.setVisible(undoable)
        self.setVisible(bool(message))
        self._timer.start()
