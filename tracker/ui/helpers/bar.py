"""A message at the foot of the window that waits for its reader."""

from collections.abc import Callable
from textwrap import fill

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QMainWindow, QSizePolicy, QToolBar

from tracker.ui.widgets.boxes import Card, button, icon_button, row
from tracker.ui.widgets.labels import Label
from tracker.wording.messages import _

Action = Callable[[], object]
_LONGEST = 190  # characters that fit on two lines


class Bar(QToolBar):
    """A tool bar, since that outlasts the window's being built anew."""

    def __init__(self, window: QMainWindow) -> None:
        super().__init__(window, movable=False)
        self.setStyleSheet("QToolBar { border: none; }")
        self.toggleViewAction().setVisible(False)
        window.addToolBarBreak(Qt.ToolBarArea.BottomToolBarArea)
        window.addToolBar(Qt.ToolBarArea.BottomToolBarArea, self)
        self._said = ""
        self.hide()

    def say(self, text: str, verb: str, act: Action, closed: Action = lambda: None) -> None:
        if text == self._said and not self.isHidden():
            return
        self._said = text
        for old in self.actions():
            self.removeAction(old)
            old.deleteLater()
        go = button(verb, lambda: self._end(act))
        label = Label(fill(text, _LONGEST, max_lines=1, placeholder=" …"))
        label.setFixedHeight(2 * label.fontMetrics().lineSpacing())  # Qt would guess at four lines
        line = row(label, go, icon_button("close", _("Close"), lambda: self._end(closed)))
        line.setStretch(0, 1)
        content = Card(line, tone="warning")
        content.body.setContentsMargins(14, 3, 10, 3)
        content.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Preferred)
        self.addWidget(content)
        self.show()

    def _end(self, then: Action) -> None:
        self.hide()
        then()
