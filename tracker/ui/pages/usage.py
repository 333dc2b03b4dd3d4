"""What did I use, and why did that line cost that?"""

from collections.abc import Sequence
from functools import partial
from typing import Any

from PySide6.QtGui import QKeySequence, QShortcut
from PySide6.QtWidgets import QLayout, QLineEdit

from tracker.model.times import EARLIEST, Days
from tracker.model.usage import SERVICES, Service
from tracker.rating.results import Status
from tracker.services.usage import Listing, Row, Sieve, Spans, Totals, listing_of, sift, spans_of
from tracker.ui.contract.early_records import EarlyRecords
from tracker.ui.garbage import let_go
from tracker.ui.importing import edit_stays, start_import
from tracker.ui.page import Page
from tracker.ui.session import Session
from tracker.ui.usage.columns import record_columns
from tracker.ui.usage.details import Details
from tracker.ui.widgets.boxes import EmptyState, add, button, column, holder, row
from tracker.ui.widgets.fields import Choice
from tracker.ui.widgets.labels import Label
from tracker.ui.widgets.table import Table
from tracker.wording import formats
from tracker.wording.charges import STATUS_NAMES
from tracker.wording.import_rows import SERVICE_NAMES
from tracker.wording.messages import _
from tracker.wording.usage import describe_cost, describe_unknown, describe_use


class UsagePage(Page):
    def __init__(self, session: Session) -> None:
        super().__init__(session, _("Usage"))
        self._wanted: Days | None = None  # else the latest period
        self._line_id = session.line.id
        self._listing: Listing | None = None
        self._sum, self._unknown = Label("", "lead"), Label("", "muted")
        self._details = Details(session)
        self._table = self._make_table()
        filters = self._make_filters()
        full = column(column(self._sum, self._unknown, gap=2), filters, self._table, self._details)
        full.setStretchFactor(self._table, 1)
        self._full = holder(full)
        self._empty = EmptyState(
            _("No records yet"),
            _("Drop an itemised bill (Einzelverbindungsnachweis) or a phone’s export here."),
            button(_("Import a file…"), partial(start_import, session, []), "primary"),
        )
        add(self.header, self._days, button(_("Stays abroad…"), partial(edit_stays, session)))
        self._early = EarlyRecords(session)
        add(self.body, self._early, self._full, self._empty)
        for each in (self._full, self._empty, self._days):
            each.hide()

    def _make_table(self) -> Table[Row]:
        table = Table(_("Records"), record_columns())
        table.picked.connect(lambda: self._details.show_rows(table.selected()))
        table.opened.connect(self._details.correct)
        table.add_command(_("Correct…"), self._details.correct)
        table.add_command(_("Delete"), self._details.delete, QKeySequence("Del"))
        return table

    def _make_filters(self) -> QLayout:
        self._days: Choice[Days] = Choice(name=_("Period"))
        self._days.activated.connect(self._pick_days)
        services = [(each, _(SERVICE_NAMES[each])) for each in SERVICES]
        statuses = [(key, _(words)) for key, words in STATUS_NAMES.items()]
        places = [(None, _("Anywhere")), (False, _("At home")), (True, _("Abroad"))]
        self._service = Choice[Service | None]([(None, _("All services")), *services], _("Service"))
        self._status = Choice[Status | None]([(None, _("Any status")), *statuses], _("Status"))
        self._place = Choice(places, _("Where you were"))
        self._search = QLineEdit(placeholderText=_("Search"), clearButtonEnabled=True)
        self._search.setAccessibleName(_("Search"))
        self._search.textChanged.connect(self._sift)
        QShortcut(QKeySequence.StandardKey.Find, self).activated.connect(self._search.setFocus)
        for each in (self._service, self._status, self._place):
            each.activated.connect(self._sift)
        save = button(_("Save as CSV…"), self._table.save_csv, "link")
        return row(self._service, self._status, self._place, self._search, save)

    def focus_on(self, **focus: Any) -> None:
        self._wanted, self._line_id = focus.get("days"), self.session.line.id
        self._service.set_value(focus.get("service"))
        self._status.set_value(focus.get("status"))
        self._place.set_value(None)
        self._search.clear()

    def refresh(self) -> None:
        if self._line_id != self.session.line.id:
            self.focus_on()
        self._early.refresh()
        self.load(partial(spans_of, self.session.workspace, self.session.line), self._show_spans)

    def _show_spans(self, spans: Spans | None) -> None:
        self._empty.setVisible(not spans)
        self._full.setVisible(bool(spans))
        self._days.setVisible(bool(spans))
        if spans:
            choices = {spans.whole: _("Everything")}
            for days in (*filter(None, [self._wanted]), *spans.periods):
                choices.setdefault(days, formats.days(days))
            self._days.set_choices(choices.items())
            self._days.set_value(self._wanted or next(iter(spans.periods), spans.whole))
            self._load_days()

    def _pick_days(self) -> None:
        self._wanted = self._days.value()
        self._load_days()

    def _load_days(self) -> None:
        work = partial(listing_of, self.session.workspace, self.session.line, self._days.value())
        self.load(work, self._take)

    def _take(self, listing: Listing) -> None:
        let_go(self._listing.rows if self._listing else ())
        self._listing = listing
        so_far = listing.days & Days(EARLIEST, self.session.today)
        self._unknown.show_text(describe_unknown(listing.coverage, so_far))
        self._sift()

    def _sift(self) -> None:
        if self._listing:
            values = self._service.value(), self._status.value(), self._place.value()
            sieve = Sieve(*values, self._search.text())
            self.load(partial(sift, self._listing.rows, sieve), self._show_rows, key="sift")

    def _show_rows(self, found: tuple[Sequence[Row], Totals]) -> None:
        rows, totals = found
        use = describe_use(totals.count, totals.kb, totals.seconds, totals.sms)
        cost = (
            describe_cost(totals.cost, totals.unpriced, bool(rows[0].tariff.fees)) if rows else ""
        )
        self._sum.setText(f"{use} {cost}")
        self._table.set_rows(rows)
