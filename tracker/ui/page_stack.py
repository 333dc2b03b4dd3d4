"""Makes each page when it is first wanted, and refreshes only the one that shows."""

from collections.abc import Mapping
from importlib import import_module
from types import ModuleType
from typing import TYPE_CHECKING

from PySide6.QtWidgets import QStackedWidget, QWidget

from tracker.ui import background
from tracker.ui.session import Session
from tracker.wording.messages import N_

if TYPE_CHECKING:
    from tracker.ui.page import Page

# The page "usage" is the class UsagePage in tracker.ui.pages.usage.
PAGES = {
    "overview": N_("Overview"),
    "usage": N_("Usage"),
    "bills": N_("Bills"),
    "trips": N_("Trips"),
    "compare": N_("Compare"),
    "contract": N_("Contract"),
}


class PageStack(QStackedWidget):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self._pages: dict[str, Page] = {}
        self._fresh: set[Page] = set()
        self.addWidget(QWidget())
        session.changed.connect(self._outdate)

    def open_page(self, name: str, focus: Mapping[str, object]) -> None:
        def make(module: ModuleType) -> None:
            if name not in self._pages:
                self._pages[name] = getattr(module, f"{name.title()}Page")(self._session)
                self.addWidget(self._pages[name])
            self._show(self._pages[name], focus)

        # Loading a page's modules takes long enough to be felt.
        background.run(self, lambda: import_module(f"tracker.ui.pages.{name}"), make, key="page")

    def _show(self, page: "Page", focus: Mapping[str, object]) -> None:
        self.setCurrentWidget(page)
        if focus:
            page.focus_on(**focus)
        if focus or page not in self._fresh:
            self._fresh.add(page)
            page.refresh()

    def _outdate(self) -> None:
        self._fresh.clear()
        for page in self._pages.values():
            if page is self.currentWidget() and self._session.lines:
                self._show(page, {})
