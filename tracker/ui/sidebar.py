"""The column on the left: the line, the pages, and importing."""

from collections.abc import Callable

from PySide6.QtCore import QSize, Qt
from PySide6.QtWidgets import QComboBox, QFrame, QListWidget, QListWidgetItem

from tracker.ui.icons import icon
from tracker.ui.page_stack import PAGES
from tracker.ui.session import Session
from tracker.ui.widgets.boxes import button, column
from tracker.ui.widgets.fields import Choice
from tracker.ui.widgets.labels import tooltip
from tracker.wording.messages import _


class Sidebar(QFrame):
    def __init__(
        self, session: Session, start_import: Callable[[], None], settings: Callable[[], None]
    ) -> None:
        super().__init__()
        self._session = session
        self.setFixedWidth(max(176, self.fontMetrics().horizontalAdvance("m") * 12))
        self._line: Choice[int] = Choice(name=_("Line"))
        self._line.setSizeAdjustPolicy(
            QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon
        )
        self._line.activated.connect(lambda: session.select_line(self._line.value()))
        self.pages = QListWidget()
        self.pages.setAccessibleName(_("Pages"))
        self.pages.setIconSize(QSize(20, 20))
        self.pages.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        for name, title in PAGES.items():
            self.pages.addItem(item := QListWidgetItem(icon(name), f" {_(title)}"))
            item.setSizeHint(QSize(0, self.fontMetrics().height() + 22))
        self.pages.currentRowChanged.connect(lambda row: session.show_page(list(PAGES)[row]))
        buttons = button(_("Import…"), start_import, "primary"), button(_("Settings"), settings)
        self.setLayout(column(self._line, self.pages, *buttons, gap=10, margin=12))
        session.changed.connect(self._show_lines)
        self._show_lines()

    def mark(self, name: str) -> None:
        """The focus comes here, since the page that had it is about to go."""
        if self.pages.currentRow() != list(PAGES).index(name):
            self.pages.setFocus()
        self.pages.blockSignals(True)
        self.pages.setCurrentRow(list(PAGES).index(name))
        self.pages.blockSignals(False)

    def _show_lines(self) -> None:
        if lines := self._session.lines:
            self._line.set_choices((line.id, line.name) for line in lines)
            self._line.set_value(self._session.line.id)
            self._line.setToolTip(tooltip(self._session.line.name))
