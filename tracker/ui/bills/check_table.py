"""A table of billed amounts beside the computed ones, with the reason for the selected row."""

from collections.abc import Callable
from datetime import datetime, time
from decimal import Decimal
from typing import Generic, Protocol, TypeVar

from PySide6.QtWidgets import QWidget

from tracker.analysis.audit.results import Bill, Check
from tracker.model.times import Days
from tracker.ui.session import Session
from tracker.ui.theme import Tone
from tracker.ui.widgets.boxes import column
from tracker.ui.widgets.labels import Label
from tracker.ui.widgets.table import Table
from tracker.ui.widgets.table_model import Column
from tracker.wording import checks, formats
from tracker.wording.messages import _

_TONES: dict[str, Tone] = {"finding": "warning", "doubtful": "notice", "unpriced": "notice"}


class OnBill(Protocol):
    @property
    def check(self) -> Check: ...

    @property
    def bill(self) -> Bill: ...


R = TypeVar("R", bound=OnBill)


class CheckTable(QWidget, Generic[R]):
    def __init__(self, session: Session, name: str, most_rows: int = 0) -> None:
        super().__init__()
        self._session = session
        self.table: Table[R] = Table(name, _columns(), most_rows)
        self._why = Label()
        self._why.hide()
        self.table.picked.connect(self._explain)
        self.table.opened.connect(self._show_records)
        self.setLayout(column(self.table, self._why, gap=6))

    def _explain(self) -> None:
        index, rows = self.table.currentIndex(), self.table.rows
        if rows:
            row = rows[max(0, index.row())]
            what = ", ".join(filter(None, [checks.when(row.check), checks.subject(row.check)]))
            self._why.show_text(f"{what}: {checks.why(row.check, row.bill.tariff)}")
        else:
            self._why.show_text("")

    def _show_records(self, row: R) -> None:
        day = row.check.charge.record.day if row.check.charge else None
        self._session.show_page("usage", days=Days(day, day) if day else row.bill.days)


def _moment(row: OnBill) -> datetime:
    if row.check.charge:
        return row.check.charge.record.time.replace(tzinfo=None)
    return datetime.combine(row.bill.days.last, time(23, 59))


def _columns() -> list[Column[R]]:
    def amount(header: str, of: Callable[[Check], Decimal | None]) -> Column[R]:
        def text(row: R) -> str:
            return checks.amount(row.check, of(row.check))

        return Column(header, text, lambda row: of(row.check), right=True)

    return [
        Column(_("Date"), lambda row: formats.short_date(_moment(row).date()), _moment),
        Column(_("Item"), lambda row: checks.subject(row.check), stretch=True),
        amount(_("As billed"), lambda check: check.billed),
        amount(_("Computed"), lambda check: check.expected),
        Column(
            _("Check"),
            lambda row: checks.verdict(row.check),
            lambda row: checks.verdict(row.check) + (f" ({_('net')})" if row.check.net else ""),
            tone=lambda row: _TONES.get(row.check.verdict, ""),
        ),
    ]
