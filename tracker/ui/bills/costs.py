"""The tab that tells what each period cost, and what for."""

from datetime import date
from decimal import Decimal
from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QBoxLayout, QHBoxLayout, QWidget

from tracker.analysis.spending import Spending
from tracker.model.times import Days
from tracker.ui.bills.actions import edit_invoice_of, save_report
from tracker.ui.bills.view import View
from tracker.ui.session import Session
from tracker.ui.theme import Tone
from tracker.ui.widgets.boxes import Card, add, button, clear, column, holder, row
from tracker.ui.widgets.chart import ChartView
from tracker.ui.widgets.labels import Label, Role
from tracker.ui.widgets.tab_order import follow_layout
from tracker.ui.widgets.table import Table
from tracker.ui.widgets.table_model import Column
from tracker.wording import formats, spending
from tracker.wording.messages import _
from tracker.wording.periods import events

_ROOM = 52  # in ems, for the table and the details side by side


class CostsTab(QWidget):
    amounts_wanted = Signal(object)  # a bill's days

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self._view: View | None = None
        self.day: date | None = None  # in the period whose details show
        self._summary = Label()
        self._chart = ChartView(_("Costs by period"), 150)
        self._chart.clicked.connect(self._show_records)
        self._table: Table[Spending] = Table(_("Periods"), self._columns())
        self._table.setMinimumHeight(130)
        self._table.picked.connect(self._show_picked)
        self._table.opened.connect(lambda period: self._show_records(period.days))
        self._details = Card(gap=4)
        self._below = below = row(self._table, self._details, gap=12)
        below.setStretch(0, 5)
        below.setStretch(1, 4)
        self._chart_card, self._periods = Card(self._chart), holder(below)
        layout = column(self._summary, self._chart_card, self._periods)
        self._chart_card.setMaximumHeight(360)
        layout.setStretch(1, 1)
        layout.setStretch(2, 1)
        self._summary.setAlignment(Qt.AlignmentFlag.AlignTop)
        self.setLayout(layout)

    def resizeEvent(self, event: QResizeEvent) -> None:
        """With a large font the details go below the table."""
        wide, ways = self.width() >= _ROOM * self.fontInfo().pixelSize(), QBoxLayout.Direction
        self._below.setDirection(ways.LeftToRight if wide else ways.TopToBottom)
        super().resizeEvent(event)

    def _columns(self) -> list[Column[Spending]]:
        return [
            Column(_("Period"), lambda p: spending.period_name(p.days), lambda p: p.days.first),
            Column(
                _("Computed"),
                lambda p: formats.money(p.period.total),
                lambda p: p.period.total,
                right=True,
            ),
            Column(_("Remark"), self._remark, stretch=True, tone=self._tone),
        ]

    def _remark(self, period: Spending) -> str:
        return self._view.remarks.get(period.days, ("", False))[0] if self._view else ""

    def _tone(self, period: Spending) -> Tone:
        overcharged = self._view and self._view.remarks.get(period.days, ("", False))[1]
        return "warning" if overcharged else "notice"

    def show_view(self, view: View) -> None:
        self._view = view
        self._summary.setText(view.cost_summary)
        self._chart.show_chart(view.chart.draw)
        self._chart_card.setVisible(bool(view.chart.series))
        self._periods.setVisible(bool(view.bills.periods))
        self._table.set_rows(view.bills.periods[::-1])

    def _show_picked(self) -> None:
        rows, picked = self._table.rows, self._table.selected()
        if rows and not picked:
            wanted = (n for n, each in enumerate(rows) if self.day and self.day in each.days)
            self._table.selectRow(next(wanted, 0))
            return
        clear(self._details.body)
        if picked and self._view:
            self.day = picked[0].days.first
            self._describe(picked[0], self._view)
            follow_layout(self.window())

    def _describe(self, period: Spending, view: View) -> None:
        session, days, bill = self._session, period.days, view.bills.bill_of(period.days)
        name = spending.period_name(days)
        amounts = [_amount(name, period.period.total, "heading")]
        amounts += [_amount(*each) for each in spending.breakdown(period)]
        if bill.billed is not None:
            amounts.append(_amount(_("Invoice total"), bill.billed, "strong"))
        use = [spending.usage_summary(period)] if period.period.has_data else []
        remarks = " ".join([*use, *events(period.period), *spending.all_caveats(period)]).strip()
        records = button(_("Records"), partial(self._show_records, days), "link")
        records.setEnabled(period.period.has_data)
        billed = button(_("Amounts"), partial(self.amounts_wanted.emit, bill.days), "link")
        billed.setEnabled(bool(bill.checks))
        invoice = button(_("Invoice…"), partial(edit_invoice_of, session, view.bills, days), "link")
        report = button(_("Report…"), partial(save_report, session, days, str(days.first)), "link")
        links = row(records, billed, invoice, report, None, gap=0)
        add(self._details.body, amounts[0], links, *amounts[1:], Label(remarks, "muted"), None)

    def _show_records(self, days: Days) -> None:
        self._session.show_page("usage", days=days)


def _amount(name: str, amount: Decimal, role: Role = "") -> QHBoxLayout:
    line = row(Label(name, role))
    line.setStretch(0, 1)
    line.addWidget(Label(formats.money(amount), role, wrap=False), 0, Qt.AlignmentFlag.AlignTop)
    return line
