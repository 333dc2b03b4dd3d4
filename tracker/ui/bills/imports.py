"""The tab with what was imported or typed, and what is missing."""

from functools import partial

from PySide6.QtGui import QKeySequence
from PySide6.QtWidgets import QWidget

from tracker.model.invoices import Invoice
from tracker.model.sources import Source
from tracker.services.bills import remove_invoice, save_invoice
from tracker.services.sources import Gap, Removed, restore_import, undo_import
from tracker.ui.bills.invoice_dialog import InvoiceDialog
from tracker.ui.bills.view import View
from tracker.ui.session import Session
from tracker.ui.widgets.boxes import button, column, holder, row
from tracker.ui.widgets.labels import Label
from tracker.ui.widgets.table import Table
from tracker.ui.widgets.table_model import Column
from tracker.wording import formats
from tracker.wording.import_rows import SERVICE_NAMES, describe_covers
from tracker.wording.messages import N_, _
from tracker.wording.spending import period_name

Stored = tuple[int, Invoice]
_KINDS = {"bill": N_("Bill"), "phone": N_("Phone"), "hand": N_("Your own list")}
_MOST_ROWS = 6


class ImportsTab(QWidget):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self._imports: Table[Source] = Table(_("Imports"), _import_columns(), _MOST_ROWS)
        self._gaps: Table[Gap] = Table(_("Gaps in the history"), _gap_columns(), _MOST_ROWS)
        self._invoices: Table[Stored] = Table(_("Invoices"), _invoice_columns(), _MOST_ROWS)
        self._undo = button(_("Undo import"), self._undo_import)
        self._edit = button(_("Edit…"), self._edit_invoice)
        self._remove = button(_("Remove"), self._remove_invoice)
        self._covers, self._about_gaps = Label("", "muted"), Label("", "muted")
        delete = QKeySequence(QKeySequence.StandardKey.Delete)
        self._imports.add_command(_("Undo import"), self._undo_import, delete)
        self._invoices.add_command(_("Remove"), self._remove_invoice, delete)
        self._imports.opened.connect(self._show_records)
        self._invoices.opened.connect(self._edit_invoice)
        for table in (self._imports, self._invoices):
            table.picked.connect(self._enable)
        self._sections = [
            _section(self._imports, [self._undo], self._covers),
            _section(self._gaps, [], self._about_gaps),
            _section(self._invoices, [self._edit, self._remove]),
        ]
        self.setLayout(column(*self._sections, None, gap=20))

    def show_view(self, view: View) -> None:
        self._imports.set_rows(view.imports)
        self._gaps.set_rows(view.gaps[::-1])
        self._invoices.set_rows(list(view.bills.invoices.items())[::-1])
        shown = (view.imports, view.imports, view.bills.invoices)
        for section, content in zip(self._sections, shown, strict=True):
            section.setVisible(bool(content))
        self._gaps.setVisible(bool(view.gaps))
        self._about_gaps.setText(
            _("Use on these days is unknown, not zero. A bill or a phone’s export fills them.")
            if view.gaps
            else _("None: every day from the first import to the last is known.")
        )

    def _enable(self) -> None:
        picked = self._imports.selected()
        self._undo.setEnabled(bool(picked))
        self._covers.setText(
            _("Known in full from this file: {covers}", covers=describe_covers(picked[0].covers))
            if len(picked) == 1
            else _("Select an import to see what it covers, or to undo it.")
        )
        for each in (self._edit, self._remove):
            each.setEnabled(len(self._invoices.selected()) == 1)

    def _show_records(self, source: Source) -> None:
        if source.days:
            self._session.show_page("usage", days=source.days)

    def _undo_import(self) -> None:
        workspace, line = self._session.workspace, self._session.line

        def restore(removed: list[Removed | None]) -> None:
            for each in reversed(removed):
                restore_import(workspace, line, each)

        if sources := self._imports.selected():
            names = [source.name for source in sources]
            self._session.change(
                lambda: [undo_import(workspace, line, source.id) for source in sources],
                message=_("Taken out of the history: {names:list}.", names=names),
                undo=restore,
            )

    def _edit_invoice(self) -> None:
        for key, invoice in self._invoices.selected()[:1]:
            InvoiceDialog(self._session, invoice, key).open()

    def _remove_invoice(self) -> None:
        workspace, line = self._session.workspace, self._session.line
        if picked := self._invoices.selected():
            key, invoice = picked[0]
            self._session.change(
                partial(remove_invoice, workspace, key),
                message=_("The invoice is removed."),
                undo=lambda _none: save_invoice(workspace, line, invoice),
            )


def _section(table: QWidget, buttons: list[QWidget], *below: QWidget) -> QWidget:
    heading = row(Label(table.accessibleName(), "heading", wrap=False), None, *buttons)
    return holder(column(heading, table, *below, gap=6))


def _import_columns() -> list[Column[Source]]:
    return [
        Column(_("File"), lambda source: source.name, stretch=True),
        Column(_("Kind"), lambda source: _(_KINDS[source.kind])),
        Column(_("Records"), lambda s: formats.number(s.rows), lambda s: s.rows, right=True),
        Column(
            _("Period"),
            lambda source: period_name(source.days) if source.days else "",
            lambda source: source.days.first if source.days else None,
        ),
        Column(_("Imported"), lambda s: formats.short_date(s.imported_on), lambda s: s.imported_on),
    ]


def _gap_columns() -> list[Column[Gap]]:
    def missing(gap: Gap) -> str:
        return formats.listed(_(SERVICE_NAMES[service]) for service in gap.services)

    return [
        Column(_("From"), lambda g: formats.short_date(g.days.first), lambda g: g.days.first),
        Column(_("To"), lambda g: formats.short_date(g.days.last), lambda g: g.days.last),
        Column(_("Days"), lambda g: formats.number(len(g.days)), lambda g: len(g.days), right=True),
        Column(_("Not known"), missing, stretch=True),
    ]


def _invoice_columns() -> list[Column[Stored]]:
    return [
        Column(
            _("Period"),
            lambda each: period_name(each[1].period) if each[1].period else "",
            lambda each: each[1].period.first if each[1].period else None,
        ),
        Column(_("Invoice number"), lambda each: each[1].number, stretch=True),
        Column(
            _("Received on"),
            lambda each: formats.short_date(each[1].received) if each[1].received else "",
            lambda each: each[1].received,
        ),
        Column(
            _("Invoice total"),
            lambda each: "" if each[1].total is None else formats.money(each[1].total),
            lambda each: each[1].total,
            right=True,
        ),
    ]
