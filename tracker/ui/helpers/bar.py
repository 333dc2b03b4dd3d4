"""A message at the foot of the window that waits for its reader."""

from collections.abc import Callable

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QMainWindow, QSizePolicy, QToolBar

from tracker.ui.widgets.boxes import button, holder, icon_button, row
from tracker.ui.widgets.labels import Label
from tracker.wording.messages import _

Action = Callable[[], object]


class Bar(QToolBar):
    """A tool bar, since that outlasts the window's being built anew."""

    def __init__(self, window: QMainWindow) -> None:
        super().__init__(window, movable=False)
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
        line = row(Label(text), go, icon_button("close", _("Close"), lambda: self._end(closed)))
        line.setContentsMargins(16, 4, 12, 4)
        line.setStretch(0, 1)
        content = holder(line)
        content.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Preferred)
        self.addWidget(content)
        self.show()

    def _end(self, then: Action) -> None:
        self.hide()
        then()
