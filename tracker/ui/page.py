"""The base of every page."""

from collections.abc import Callable
from typing import Any, TypeVar

from PySide6.QtCore import QTimer
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QProgressBar, QWidget

from tracker.model.notes import RefusedError
from tracker.ui import background
from tracker.ui.session import Session
from tracker.ui.theme import MARGIN
from tracker.ui.widgets.boxes import column, holder, row, scrolling
from tracker.ui.widgets.labels import Label
from tracker.ui.widgets.tab_order import follow_layout
from tracker.wording.messages import _
from tracker.wording.problems import describe_refusal

T = TypeVar("T")
_PATIENCE_MS = 250
_WIDEST = 110  # in ems; longer lines are hard to read


class Page(QWidget):
    """A title, with `header` beside it for buttons, above `body`, which scrolls if it has to."""

    def __init__(self, session: Session, title: str) -> None:
        super().__init__()
        self.session = session
        self.title = Label(title, "title", wrap=False)
        self.title.setMinimumHeight(self.fontMetrics().height() + 14)  # as beside a button
        self._busy = QProgressBar(maximum=0, textVisible=False)
        self._busy.setAccessibleName(_("Working"))
        self._busy.setFixedSize(70, 6)
        self._problem = Label("", "error")
        self._slow = QTimer(self, singleShot=True, interval=_PATIENCE_MS)
        self._slow.timeout.connect(self._busy.show)
        self.header = row(self.title, self._busy, None)
        self.body = column()
        self._content = column(self.header, self._problem, holder(self.body))
        self._content.setStretch(2, 1)
        self.setLayout(column(scrolling(holder(self._content))))
        self._settle("")

    def refresh(self) -> None:
        """Called when the page shows and something has changed since it last did."""

    def focus_on(self, **focus: Any) -> None:
        """Takes what `Session.show_page` was given. A refresh follows."""

    def load(self, work: Callable[[], T], show: Callable[[T], object], key: str = "page") -> None:
        def done(result: T) -> None:
            self._settle("")
            show(result)
            follow_layout(self)

        def failed(error: RefusedError) -> None:
            self._settle(describe_refusal(error))

        self._slow.start()
        background.run(self, work, done, failed, key=key)

    def resizeEvent(self, event: QResizeEvent) -> None:
        side = max(MARGIN, (self.width() - _WIDEST * self.fontInfo().pixelSize()) // 2)
        self._content.setContentsMargins(side, 16, side, 16)
        super().resizeEvent(event)

    def _settle(self, problem: str) -> None:
        self._slow.stop()
        self._busy.hide()
        self._problem.show_text(problem)
