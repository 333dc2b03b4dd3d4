"""Shows a tariff's summary."""

from collections.abc import Callable, Sequence

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QGridLayout, QWidget

from tracker.model.notes import RefusedError
from tracker.services.describing import Described
from tracker.ui import background
from tracker.ui.widgets.boxes import Card, add, clear, column, holder, scrolling
from tracker.ui.widgets.labels import Label
from tracker.wording.messages import _
from tracker.wording.problems import describe_refusal
from tracker.wording.tariff_summary import Topic


def topic_grid(topics: Sequence[Topic]) -> QGridLayout:
    grid = QGridLayout()
    grid.setHorizontalSpacing(24)
    grid.setVerticalSpacing(10)
    grid.setColumnStretch(1, 1)
    for number, topic in enumerate(topics):
        heading = Label(topic.heading, "strong", wrap=False)
        grid.addWidget(heading, number, 0, Qt.AlignmentFlag.AlignTop)
        grid.addWidget(Label("\n".join(topic.lines)), number, 1)
    return grid


class PlainWords(QWidget):
    """A narrow column beside a form, which follows what is typed."""

    def __init__(self) -> None:
        super().__init__()
        self.setFixedWidth(330)
        self._problem, self._topics = Label("", "error"), column(gap=10)
        self._problem.hide()
        card = Card(
            Label(_("In plain words"), "heading"), self._problem, holder(self._topics), None
        )
        area = scrolling(card)
        area.setFocusPolicy(Qt.FocusPolicy.TabFocus)  # for the arrow keys to scroll it
        area.setAccessibleName(_("In plain words"))
        self.setLayout(column(area))

    def follow(self, describe: Callable[[], Described]) -> None:
        background.run(self, describe, self._show, self.complain, key="words")

    def complain(self, error: RefusedError) -> None:
        self._problem.show_text(describe_refusal(error))

    def _show(self, described: Described) -> None:
        self._problem.hide()
        clear(self._topics)
        for topic in described.topics:
            words = Label("\n".join(topic.lines))
            add(self._topics, column(Label(topic.heading, "strong"), words, gap=1))
