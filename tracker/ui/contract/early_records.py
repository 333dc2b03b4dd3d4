"""Points out records from before the contract, which mostly mean that its first day is wrong."""

from datetime import date
from functools import partial

from PySide6.QtCore import Qt

from tracker.services.usage import first_day_before_contracts
from tracker.ui import background
from tracker.ui.contract.dialog import ChangeDialog
from tracker.ui.session import Session
from tracker.ui.widgets.boxes import Banner, add, button, icon_button, row
from tracker.ui.widgets.labels import Label
from tracker.ui.widgets.tab_order import follow_layout
from tracker.wording.messages import _


class EarlyRecords(Banner):
    """Once closed, it stays away until still earlier records come."""

    def __init__(self, session: Session) -> None:
        super().__init__("notice")
        self._session, self._words = session, Label()
        correct = button(_("Correct the contract’s first day…"), self._correct)
        earlier = button(_("Add the earlier tariff…"), self._add_earlier)
        add(self.content, self._words, row(correct, earlier, None))
        self._first: date | None = None
        close = icon_button("close", _("Leave them without a price"), self._put_away)
        self.beside.addWidget(close, 0, Qt.AlignmentFlag.AlignTop)
        self.hide()

    @property
    def _setting(self) -> str:
        return f"early-records-{self._session.line.id}"

    def refresh(self) -> None:
        work = partial(first_day_before_contracts, self._session.workspace, self._session.line)
        background.run(self, work, self._show, lambda _error: None, key="early")  # the page tells

    def _show(self, first: date | None) -> None:
        self._first = first if self._session.lines else None
        if not self._first or str(first) == self._session.setting(self._setting):
            self.hide()
            return
        self._words.setText(
            _(
                "Your records begin on {first:date}, but your contract only on {start:date}."
                " Until then they have no price, and no bill is checked.",
                first=first,
                start=self._session.line.contracts[0].start,
            )
        )
        self.show()
        follow_layout(self.window())

    def _correct(self) -> None:
        dialog = ChangeDialog(self._session, self._session.line.contracts[0])
        dialog.start.setFocus()
        dialog.open()

    def _add_earlier(self) -> None:
        ChangeDialog(self._session, start=self._first).open()

    def _put_away(self) -> None:
        self._session.remember(self._setting, str(self._first))
        self._session.changed.emit()
