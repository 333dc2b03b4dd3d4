"""What will this trip cost, and how close am I to the fair-use limit?"""

from typing import Any

from PySide6.QtGui import QIcon
from PySide6.QtWidgets import QTabBar

from tracker.analysis.forecasting.daily_use import UsualUse
from tracker.model.trips import Trip
from tracker.services.fair_use import FairUseStatus, fair_use_status
from tracker.services.lines import home_of
from tracker.services.trips import saved_trips, usual_use
from tracker.ui.icons import icon
from tracker.ui.page import Page
from tracker.ui.session import Session
from tracker.ui.theme import tone_colour
from tracker.ui.trips.monitor import MonitorView
from tracker.ui.trips.planner import Planner
from tracker.ui.widgets.boxes import column
from tracker.ui.widgets.tab_order import follow_layout
from tracker.wording.messages import _

_PLANNER, _MONITOR = 0, 1


class TripsPage(Page):
    def __init__(self, session: Session) -> None:
        super().__init__(session, _("Trips"))
        # Not a QTabWidget, whose every tab would be as tall as the tallest.
        self._tabs = QTabBar(expanding=False)
        self._tabs.setAccessibleName(_("Trips"))
        self._tabs.addTab(_("Plan a trip"))
        self._tabs.addTab(_("Fair use"))
        self._planner, self._monitor = Planner(session), MonitorView(session)
        self.body.addLayout(column(self._tabs, self._planner, self._monitor, gap=0))
        self._tabs.currentChanged.connect(self._show_tab)
        self._show_tab(_PLANNER)
        self._first_time = True

    def focus_on(self, **focus: Any) -> None:
        self._first_time = False
        self._tabs.setCurrentIndex(_MONITOR if focus.get("fair_use") else _PLANNER)

    def refresh(self) -> None:
        workspace, line = self.session.workspace, self.session.line
        self.load(
            lambda: (
                home_of(workspace, line),
                usual_use(workspace, line),
                saved_trips(workspace, line),
                fair_use_status(workspace, line),
            ),
            lambda found: self._show(*found),
        )

    def _show(
        self, home: str, usual: UsualUse, saved: dict[int, Trip], status: FairUseStatus | None
    ) -> None:
        self._planner.show_line(home, usual, saved)
        self._monitor.show_status(status)
        warns = status is not None and status.alert is not None
        self._tabs.setTabIcon(
            _MONITOR, icon("warning", tone_colour("warning")) if warns else QIcon()
        )
        if warns and self._first_time:
            self._tabs.setCurrentIndex(_MONITOR)
        self._first_time = False

    def _show_tab(self, tab: int) -> None:
        self._planner.setVisible(tab == _PLANNER)
        self._monitor.setVisible(tab == _MONITOR)
        follow_layout(self)
