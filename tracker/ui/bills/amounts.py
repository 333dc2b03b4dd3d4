"""The tab with every billed amount beside the computed one."""

from collections.abc import Sequence
from functools import partial

from msgspec import Struct
from PySide6.QtWidgets import QWidget

from tracker.analysis.audit.results import Bill, Check, Verdict
from tracker.model.times import ALWAYS, Days
from tracker.ui import background
from tracker.ui.bills.check_table import CheckTable
from tracker.ui.bills.view import View
from tracker.ui.session import Session
from tracker.ui.widgets.boxes import button, column, row
from tracker.ui.widgets.fields import Choice
from tracker.ui.widgets.labels import Label
from tracker.wording.messages import _
from tracker.wording.spending import period_name

Verdicts = tuple[Verdict, ...]


class _Row(Struct, frozen=True, gc=False):
    check: Check
    bill: Bill


class AmountsTab(QWidget):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._bills: list[Bill] = []
        self._period: Choice[Days] = Choice([(ALWAYS, _("All periods"))], _("Period"))
        kinds: list[tuple[Verdicts, str]] = [
            ((), _("All amounts")),
            (("finding", "doubtful", "lower"), _("Those that differ")),
            (("unpriced",), _("Those without a price")),
        ]
        self._kind: Choice[Verdicts] = Choice(kinds, _("Which amounts"))
        self._checks: CheckTable[_Row] = CheckTable(session, _("Billed amounts"))
        self._none = Label("", "muted")
        for choice in (self._period, self._kind):
            choice.activated.connect(self._filter)
        save = button(_("Save as CSV…"), self._checks.table.save_csv, "link")
        layout = column(row(self._period, self._kind, None, save), self._none, self._checks)
        layout.setStretch(2, 1)
        self.setLayout(layout)

    def show_view(self, view: View) -> None:
        self._bills = [bill for bill in view.bills.audit.bills[::-1] if bill.checks]
        periods = ((bill.days, period_name(bill.days)) for bill in self._bills)
        self._period.set_choices([(ALWAYS, _("All periods")), *periods])
        self._filter()

    def show_period(self, days: Days) -> None:
        self._period.set_value(days)
        self._kind.set_value(())
        self._filter()

    def _filter(self) -> None:
        work = partial(_rows, self._bills, self._period.value(), self._kind.value())
        background.run(self, work, self._show, key="filter")

    def _show(self, rows: list[_Row]) -> None:
        self._checks.table.set_rows(rows)
        if self._bills:
            self._none.show_text("" if rows else _("No billed amount fits this choice."))
        else:
            self._none.show_text(
                _("Import a bill that has amounts, or enter an invoice, to have it checked.")
            )


def _rows(bills: Sequence[Bill], days: Days, verdicts: Verdicts) -> list[_Row]:
    return [
        _Row(check, bill)
        for bill in bills
        if bill.days & days
        for check in reversed(bill.checks)
        if not verdicts or check.verdict in verdicts
    ]
