"""The form for an invoice's front page."""

from functools import partial

from msgspec.structs import replace
from PySide6.QtWidgets import QCheckBox, QLineEdit, QWidget

from tracker.model.invoices import Invoice, InvoiceFee
from tracker.model.times import DAY, Days
from tracker.services.bills import remove_invoice, save_invoice
from tracker.ui.session import Session
from tracker.ui.widgets.boxes import button, column, holder, icon_button, row, scrolling
from tracker.ui.widgets.dates import DateEdit, OptionalDate
from tracker.ui.widgets.fields import NumberEdit
from tracker.ui.widgets.forms import FormDialog
from tracker.ui.widgets.labels import Label
from tracker.ui.widgets.tab_order import follow_layout
from tracker.wording.messages import _

_EMPTY_ROWS = 2
_LONGEST_TEXT = 200


class _FeeRow(QWidget):
    def __init__(self, fee: InvoiceFee | None) -> None:
        super().__init__()
        self.name = QLineEdit(fee.name if fee else "", maxLength=_LONGEST_TEXT)
        self.name.setAccessibleName(_("Item"))
        self.name.setPlaceholderText(_("As printed, such as “Grundgebühr”"))
        self._amount = NumberEdit("€", fee.amount if fee else None, signed=True)
        self._amount.setAccessibleName(_("Amount"))
        self._net = QCheckBox(_("net"))
        self._net.setChecked(bool(fee and fee.net))
        remove = icon_button("close", _("Remove this item"), self._remove)
        self.setLayout(row(self.name, self._amount, self._net, remove))

    def _remove(self) -> None:
        self.name.clear()
        self._amount.clear()
        self.hide()

    def value(self) -> InvoiceFee | None:
        name = self.name.text().strip()
        if not name and self._amount.value() is None:
            return None
        return InvoiceFee(name, self._amount.needed(), self._net.isChecked())


class InvoiceDialog(FormDialog):
    def __init__(self, session: Session, invoice: Invoice, invoice_id: int | None) -> None:
        intro = _("Type what the invoice’s first page says. What you leave out is not checked.")
        super().__init__(session.window, _("Invoice"), intro=intro)
        self._session, self._invoice, self._id = session, invoice, invoice_id
        self._add_fields(invoice)
        self._fees: list[_FeeRow] = []
        self._list = column(None, gap=6)
        self._scroller = scrolling(holder(self._list))
        self._scroller.setMinimumHeight(140)
        self.body.addWidget(Label(_("Fees and discounts"), "strong"))
        self.body.addWidget(self._scroller, 1)
        self.body.addLayout(row(button(_("Add an item"), self._add_another, "link"), None))
        for fee in invoice.fees or [None] * _EMPTY_ROWS:
            self._add(fee)
        self.setMinimumWidth(600)

    def _add_fields(self, invoice: Invoice) -> None:
        today, form = self._session.today, self.form
        self._shown = period = invoice.period or Days(*[invoice.issued or today] * 2)
        self._first, self._last = DateEdit(period.first), DateEdit(period.last)
        self._last.setAccessibleName(_("The period’s last day"))
        form.add_row(_("Period"), self._first, Label("–", wrap=False), self._last)
        self._number = form.add(_("Invoice number"), QLineEdit(invoice.number))
        self._total = form.add(_("Total with VAT"), NumberEdit("€", invoice.total, signed=True))
        likely = invoice.issued or period.last + DAY
        self._issued = OptionalDate(_("Dated"), invoice.issued, likely)
        self._received = OptionalDate(_("Received on"), invoice.received, likely)
        width = max(each.tick.sizeHint().width() for each in (self._issued, self._received))
        for title, field in ((_("Invoice date"), self._issued), (_("Receipt"), self._received)):
            field.tick.setMinimumWidth(width)
            form.add(title, field)
        hint = _("The deadline for an objection runs from the day of receipt.")
        self.body.addWidget(Label(hint, "muted"))

    def _add(self, fee: InvoiceFee | None) -> _FeeRow:
        self._fees.append(line := _FeeRow(fee))
        self._list.insertWidget(self._list.count() - 1, line)
        return line

    def _add_another(self) -> None:
        line = self._add(None)
        line.show()
        follow_layout(self)
        line.name.setFocus()
        bar = self._scroller.verticalScrollBar()
        bar.rangeChanged.connect(lambda _least, most: bar.setValue(most))

    def submit(self) -> None:
        period, before, key = Days(self._first.value(), self._last.value()), self._invoice, self._id
        invoice = replace(
            before,
            number=self._number.text().strip()[:_LONGEST_TEXT],
            period=before.period if period == self._shown else period,
            issued=self._issued.value(),
            received=self._received.value(),
            total=self._total.value(),
            fees=tuple(filter(None, (each.value() for each in self._fees))),
        )
        workspace, line = self._session.workspace, self._session.line

        def undo(stored: int) -> None:
            if key is None:
                remove_invoice(workspace, stored)
            else:
                save_invoice(workspace, line, before, stored)

        work = partial(save_invoice, workspace, line, invoice, key)
        self.store(self._session, work, message=_("The invoice is saved."), undo=undo)
