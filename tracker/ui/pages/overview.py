"""Where do I stand, what comes next, and what should I do?"""

from datetime import date
from functools import partial
from typing import Any

from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QBoxLayout, QLayout, QWidget

from tracker.analysis.status import Status
from tracker.model.contracts import Line
from tracker.services.alerts import AllLines, all_statuses
from tracker.services.status import neighbours, status_of
from tracker.ui.contract.early_records import EarlyRecords
from tracker.ui.overview.all_lines import all_lines_view
from tracker.ui.overview.banners import banners, dismissed_link
from tracker.ui.overview.dialogs import ReadingsDialog, open_totals
from tracker.ui.overview.figures import figure_row
from tracker.ui.overview.gauges import GaugeCard
from tracker.ui.overview.reading_field import ReadingCard
from tracker.ui.overview.thresholds import ThresholdsDialog
from tracker.ui.page import Page
from tracker.ui.session import Session
from tracker.ui.theme import MARGIN
from tracker.ui.widgets.boxes import (
    Card,
    EmptyState,
    add,
    button,
    clear,
    column,
    holder,
    icon_button,
    row,
)
from tracker.ui.widgets.labels import Label
from tracker.ui.window import MainWindow
from tracker.wording import formats
from tracker.wording import status as words
from tracker.wording.messages import _

_FRAME = 2 * MARGIN + 50  # with the gap, the card's edge and a scroll bar


class OverviewPage(Page):
    def __init__(self, session: Session) -> None:
        super().__init__(session, _("Overview"))
        self._day: date | None = None  # of an earlier period
        self._line_id = session.line.id
        self._around: tuple[date | None, date | None] = (None, None)
        self._figure_width = 0
        self._build_header()
        self._banners, self._foot, self._everything = column(gap=8), column(gap=2), column(gap=16)
        self._figures, self._reading = Card(), ReadingCard(session)
        self._figures.body.setContentsMargins(16, 8, 10, 8)
        self._gauges, self._empty = GaugeCard(session), self._empty_state()
        self._middle = row(self._figures, self._reading, gap=10)
        self._middle.setStretch(0, 1)
        self._early = EarlyRecords(session)
        parts = column(self._banners, self._early, self._middle, gap=10)
        add(parts, self._gauges, self._empty, self._foot)
        for filling in (self._gauges, self._empty):
            parts.setStretchFactor(filling, 1)
        self._one, self._all = holder(parts), holder(self._everything)
        add(self.body, self._one, self._all)
        self._one.hide()

    def _build_header(self) -> None:
        self._state, self._period = Label("", "muted"), Label("", "strong", wrap=False)
        self._previous = icon_button("previous", _("Previous period"), lambda: self._step(0))
        self._next = icon_button("next", _("Next period"), lambda: self._step(1))
        self._now = button(_("Today"), lambda: self.session.show_page("overview", day=None), "link")
        self._browser = holder(row(self._now, self._previous, self._period, self._next, gap=2))
        self._browser.hide()
        self._every_line = button(_("All lines"), self.refresh)
        self._every_line.setCheckable(True)
        self.header.insertWidget(1, self._state, 99)
        self._state.setContentsMargins(8, 6, 0, 0)
        add(self.header, self._browser, self._every_line)

    def focus_on(self, **focus: Any) -> None:
        self._day, self._line_id = focus.get("day"), self.session.line.id
        self._every_line.setChecked(False)

    def refresh(self) -> None:
        session = self.session
        workspace, line = session.workspace, session.line
        if line.id != self._line_id:
            self.focus_on()
        self._early.refresh()
        self._every_line.setVisible(len(session.lines) > 1)
        if self._every_line.isChecked() and len(session.lines) > 1:
            self.load(partial(all_statuses, workspace), self._show_all)
        else:
            self.load(partial(status_of, workspace, line, self._day), partial(self._show, line))

    def _step(self, direction: int) -> None:
        self._day = self._around[direction]
        self.refresh()

    def _switch(self, everything: bool) -> None:
        self._all.setVisible(everything)
        for widget in (self._one, self._browser, self._state):
            widget.setVisible(not everything)

    def _show_all(self, lines: AllLines) -> None:
        _fill(self._everything, *all_lines_view(self.session, lines))
        self._switch(everything=True)

    def _show(self, line: Line, status: Status) -> None:
        situation = status.situation
        self._around = earlier, later = neighbours(line, situation.days, situation.today)
        if later is None:
            self._day = None  # so that it follows the calendar again
        self._previous.setEnabled(earlier is not None)
        self._next.setEnabled(later is not None)
        self._now.setVisible(later is not None)
        self._period.setText(formats.days(situation.days))
        left = [words.time_left(status)] if situation.current else []
        self._state.setText(" · ".join([*left, words.known_up_to(status)]))
        _fill(self._banners, *banners(self.session, line, status))
        figures = holder(figure_row(words.figures(status)))
        _fill(self._figures.body, figures)
        figures.ensurePolished()
        self._figure_width = figures.minimumSizeHint().width()
        self._reading.show_status(status, line.id)
        self._reading.setVisible(status.takes_readings)
        self._show_use(status)
        explained = Label(" ".join(words.explanation(status)), "muted")
        explained.setHidden(not explained.text())
        _fill(self._foot, explained, row(*self._links(line, status), None, gap=4))
        self._switch(everything=False)
        self._arrange()

    def _show_use(self, status: Status) -> None:
        anything = any(gauge.known_days or gauge.expected[-1] for gauge in status.gauges)
        self._gauges.setVisible(anything)
        self._empty.setVisible(not anything)
        if anything:
            self._gauges.show_status(status)

    def _empty_state(self) -> QWidget:
        session = self.session
        how = _(
            "Type what your phone shows into the field above, or drop an itemised bill"
            " (Einzelverbindungsnachweis) or an export from your phone on this window."
        )
        start = button(_("Import a file…"), self._import, "primary")
        totals = button(_("Type earlier totals…"), lambda: open_totals(session))
        return EmptyState(_("No usage is known for this period"), how, start, totals)

    def _import(self) -> None:
        if isinstance(window := self.session.window, MainWindow):
            window.open_files()

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._arrange()

    def _arrange(self) -> None:
        """The figures go above the reading where the two do not fit side by side."""
        needed = self._figure_width + self._reading.minimumSizeHint().width() + _FRAME
        ways = QBoxLayout.Direction
        self._middle.setDirection(ways.LeftToRight if needed <= self.width() else ways.TopToBottom)

    def _links(self, line: Line, status: Status) -> list[QWidget]:
        session, thresholds = self.session, status.situation.thresholds
        return [
            button(_("Readings…"), lambda: ReadingsDialog(session, status).open(), "link"),
            button(_("Earlier totals…"), lambda: open_totals(session), "link"),
            button(
                _("Your thresholds…"), lambda: ThresholdsDialog(session, thresholds).open(), "link"
            ),
            *dismissed_link(session, line, status),
        ]


def _fill(box: QBoxLayout, *items: QWidget | QLayout | None) -> None:
    clear(box)
    add(box, *items)
