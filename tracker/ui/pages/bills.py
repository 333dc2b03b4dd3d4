"""What did each period cost and what for? What did I import? Was I billed correctly?"""

from datetime import date
from functools import partial
from typing import Any, cast

from PySide6.QtWidgets import QScrollArea, QTabWidget, QWidget

from tracker.model.invoices import Invoice
from tracker.model.times import Days
from tracker.services.bills import last_ended_period
from tracker.ui import background
from tracker.ui.bills.actions import draft_objection, save_report
from tracker.ui.bills.amounts import AmountsTab
from tracker.ui.bills.costs import CostsTab
from tracker.ui.bills.findings import FindingsTab
from tracker.ui.bills.imports import ImportsTab
from tracker.ui.bills.invoice_dialog import InvoiceDialog
from tracker.ui.bills.view import RECENT, View, gather
from tracker.ui.contract.early_records import EarlyRecords
from tracker.ui.importing import start_import
from tracker.ui.page import Page
from tracker.ui.session import Session
from tracker.ui.theme import GAP, Tone
from tracker.ui.widgets.boxes import (
    Banner,
    EmptyState,
    add,
    button,
    clear,
    column,
    holder,
    scrolling,
)
from tracker.ui.widgets.fields import Choice
from tracker.ui.widgets.labels import Label
from tracker.ui.widgets.tab_order import follow_layout
from tracker.wording.messages import _

_TABS = (CostsTab, FindingsTab, AmountsTab, ImportsTab)
_COSTS, _FINDINGS, _AMOUNTS = range(3)


class BillsPage(Page):
    def __init__(self, session: Session) -> None:
        super().__init__(session, _("Bills"))
        self._view: View | None = None
        self._filled: set[int] = set()  # the tabs that show this view
        self._wanted_day: date | None = None
        self._span: Choice[int] = Choice([(RECENT, "")], _("Time span"))
        self._span.activated.connect(self.refresh)
        self._report = button(_("Save report…"), self._save_report)
        add(self.header, self._span, button(_("Enter invoice…"), self._enter), self._report)
        self._verdict, self._tabs = column(), QTabWidget()
        for title in (_("Costs"), _("Findings"), _("Billed amounts"), _("Imports")):
            self._tabs.addTab(scrolling(QWidget()), title)
        self._tabs.setAccessibleName(_("Bills"))
        self._tabs.currentChanged.connect(self._fill_tab)
        self._full = holder(column(self._verdict, self._tabs, gap=6))
        self._empty = EmptyState(
            _("No bills yet"),
            _(
                "Import an itemised bill (Einzelverbindungsnachweis) or type an invoice. You then "
                "see what each period cost, and whether you were billed correctly."
            ),
            button(_("Import a bill…"), partial(start_import, session, []), "primary"),
        )
        self._early = EarlyRecords(session)
        add(self.body, self._early, self._full, self._empty)
        for each in (self._full, self._empty, self._span, self._report):
            each.hide()

    def focus_on(self, **focus: Any) -> None:
        if day := focus.get("day"):
            self._wanted_day = cast(CostsTab, self._part(_COSTS)).day = day
            self._tabs.setCurrentIndex(_COSTS)

    def refresh(self) -> None:
        session, day, self._wanted_day = self.session, self._wanted_day, None
        self._early.refresh()
        self.load(
            partial(gather, session.workspace, session.line, self._span.value(), day), self._show
        )

    def _show(self, view: View) -> None:
        self._view, audit = view, view.bills.audit
        filled = bool(view.imports or view.bills.invoices)
        for each in (self._full, self._span, self._report):
            each.setVisible(filled)
        self._empty.setVisible(not filled)
        self._span.set_choices(view.spans)
        self._span.set_value(view.span)
        self._report.setEnabled(bool(view.bills.periods))
        self._show_verdict(view)
        count = len(audit.findings) + len(audit.unordered)
        self._tabs.setTabText(_FINDINGS, _("Findings") + (f" ({count})" if count else ""))
        self._filled.clear()
        self._fill_tab()

    def _fill_tab(self) -> None:
        """A tab is made and filled only when it shows, so that the window stays quick."""
        index = self._tabs.currentIndex()
        if self._view and index not in self._filled:
            self._filled.add(index)
            self._part(index).show_view(self._view)
        follow_layout(self)

    def _part(self, index: int) -> CostsTab | FindingsTab | AmountsTab | ImportsTab:
        area = self._tabs.widget(index)
        assert isinstance(area, QScrollArea)
        if not isinstance(part := area.widget(), _TABS):
            part = _TABS[index](self.session)
            part.setContentsMargins(0, GAP, 4, 0)
            area.setWidget(part)
            if isinstance(part, CostsTab):
                part.amounts_wanted.connect(self._show_amounts)
        return part

    def _show_verdict(self, view: View) -> None:
        clear(self._verdict)
        audit = view.bills.audit
        all_clear = view.checked and not (audit.findings or audit.unordered or view.doubted)
        tone: Tone = "warning" if audit.open else "good" if all_clear else "notice"
        banner = Banner(tone, Label(view.headline[0], "lead"), *view.headline[1:])
        banner.body.setContentsMargins(14, 10, 14, 10)
        if audit.open:
            draft = partial(draft_objection, self, self.session, audit.open)
            banner.beside.addWidget(button(_("Draft objection…"), draft, "primary"))
        elif audit.late or audit.unordered or view.audit_remarks:
            banner.beside.addWidget(
                button(_("Details"), lambda: self._tabs.setCurrentIndex(_FINDINGS))
            )
        self._verdict.addWidget(banner)

    def _show_amounts(self, days: Days) -> None:
        self._tabs.setCurrentIndex(_AMOUNTS)
        cast(AmountsTab, self._part(_AMOUNTS)).show_period(days)

    def _enter(self) -> None:
        def ask(days: Days) -> None:
            InvoiceDialog(self.session, Invoice(period=days), None).open()

        work = partial(last_ended_period, self.session.workspace, self.session.line)
        background.run(self, work, ask, key="invoice")

    def _save_report(self) -> None:
        if self._view:
            save_report(self.session, self._view.days, self._span.currentText())
