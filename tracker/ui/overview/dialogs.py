"""All readings, the totals of earlier periods, and the user's own thresholds."""

from datetime import date
from decimal import Decimal

from msgspec import Struct
from PySide6.QtWidgets import QGridLayout

from tracker.analysis.status import Status
from tracker.model.notes import RefusedError
from tracker.model.readings import Meter, Reading
from tracker.model.times import Days, day_of
from tracker.services.readings import Typed, change_typed, end_of, now, past_periods, typed_for
from tracker.ui import background
from tracker.ui.overview.reading_field import FigureEdit, kinds_for, typed_as
from tracker.ui.session import Session
from tracker.ui.widgets.boxes import add, button, row
from tracker.ui.widgets.dates import DateEdit
from tracker.ui.widgets.fields import Choice
from tracker.ui.widgets.forms import FormDialog
from tracker.ui.widgets.labels import Label
from tracker.ui.widgets.table import Table
from tracker.ui.widgets.table_model import Column
from tracker.wording import formats
from tracker.wording.messages import _
from tracker.wording.readings import Kind, in_field, kind_name, write_figure
from tracker.wording.status import MEASURE_NAMES

_TOTALS: tuple[Meter, ...] = ("data", "minutes", "sms")


class _Row(Struct, frozen=True):
    day: date
    kind: Kind
    amount: Decimal
    typed: Typed


def _rows(typed: Typed) -> list[_Row]:
    readings = sorted(typed.readings, key=lambda reading: reading.at)
    rows = [_Row(day_of(r.at), (r.meter, r.shows), r.amount, Typed((r,))) for r in readings]
    rows += [_Row(c.day, ("credit", "left"), c.amount, Typed((), (c,))) for c in typed.credits]
    return sorted(rows, key=lambda each: each.day)[::-1]


class ReadingsDialog(FormDialog):
    def __init__(self, session: Session, status: Status) -> None:
        intro = _("A reading counts only for what your imported records do not explain.")
        super().__init__(session.window, _("Readings"), _("Close"), intro)
        self._session, self._status = session, status
        self.cancel.hide()
        self._table: Table[_Row] = Table(
            _("Readings"),
            [
                Column(_("Day"), lambda r: formats.short_date(r.day), lambda r: r.day),
                Column(_("What the figure is"), lambda r: kind_name(r.kind), stretch=True),
                Column(_("Reading"), lambda r: write_figure(r.kind[0], r.amount), right=True),
            ],
        )
        self._table.setMinimumHeight(220)
        delete = button(_("Delete"), self._delete)
        delete.setEnabled(False)
        self._table.picked.connect(lambda: delete.setEnabled(bool(self._table.selected())))
        self._day, self._field = DateEdit(session.today), FigureEdit("data", _("Reading"))
        self._day.setAccessibleName(_("Day"))
        kinds = ((kind, kind_name(kind)) for kind in kinds_for(status))
        self._kind: Choice[Kind] = Choice(kinds, _("What the figure is"))
        self._kind.activated.connect(lambda: self._field.set_meter(self._kind.value()[0]))
        adding = row(self._day, self._kind, self._field, button(_("Add"), self._add), None)
        add(self.body, adding, self._table, row(delete, None))
        self._field.setFocus()
        session.changed.connect(self._load)
        self._load()

    def submit(self) -> None:
        """Enter in the field adds the figure, rather than losing it."""
        if self._field.text().strip():
            self._add()
        else:
            self.accept()

    def _load(self) -> None:
        workspace, line = self._session.workspace, self._session.line
        background.run(self, lambda: _rows(typed_for(workspace, line)), self._table.set_rows)

    def _add(self) -> None:
        day, workspace = self._day.value(), self._session.workspace
        at = now(workspace) if day == workspace.today else end_of(day)
        try:
            self._change(typed_as(self._kind.value(), self._field, self._status, at), Typed())
        except RefusedError as error:
            self.refuse(error)

    def _delete(self) -> None:
        chosen = [each.typed for each in self._table.selected()]
        readings = tuple(reading for each in chosen for reading in each.readings)
        self._change(Typed(), Typed(readings, tuple(c for each in chosen for c in each.credits)))

    def _change(self, new: Typed, old: Typed) -> None:
        workspace, line = self._session.workspace, self._session.line
        self.error.hide()
        self._session.change(
            lambda: change_typed(workspace, line, new, old),
            lambda _gone: self._field.clear(),
            self.refuse,
            message=_("The readings were changed."),
            undo=lambda gone: change_typed(workspace, line, gone, new),
            owner=self,
        )


def open_totals(session: Session) -> None:
    workspace, line = session.workspace, session.line
    background.run(
        session,
        lambda: (past_periods(workspace, line), typed_for(workspace, line)),
        lambda found: TotalsDialog(session, *found).open(),
    )


class TotalsDialog(FormDialog):
    def __init__(self, session: Session, periods: list[Days], typed: Typed) -> None:
        intro = _(
            "Type what your bills or your provider’s app show for earlier periods. They count as"
            " history for the forecast. Leave empty what you do not know."
        )
        super().__init__(session.window, _("Earlier totals"), intro=intro)
        self._session = session
        self._fields: dict[tuple[int, Meter], FigureEdit] = {}
        self._stored = {(r.at, r.meter): r for r in typed.readings if r.shows == "used"}
        grid = QGridLayout()
        for place, meter in enumerate(_TOTALS, 1):
            grid.addWidget(Label(_(MEASURE_NAMES[meter]), "muted"), 0, place)
        for number, days in enumerate(periods, 1):
            grid.addWidget(Label(formats.days(days), wrap=False), number, 0)
            for place, meter in enumerate(_TOTALS, 1):
                field = FigureEdit(meter, f"{_(MEASURE_NAMES[meter])}, {formats.days(days)}")
                if stored := self._stored.get(key := (end_of(days.last), meter)):
                    field.set_value(in_field(meter, stored.amount))
                self._fields[key] = field
                grid.addWidget(field, number, place)
        self._shown = {key: field.text() for key, field in self._fields.items()}
        self.body.addLayout(grid)

    def submit(self) -> None:
        changed = {k: field for k, field in self._fields.items() if field.text() != self._shown[k]}
        new = Typed(
            tuple(
                Reading(at, meter, field.figure())
                for (at, meter), field in changed.items()
                if field.text().strip()
            )
        )
        old = Typed(tuple(self._stored[key] for key in changed if key in self._stored))
        workspace, line = self._session.workspace, self._session.line
        self.store(
            self._session,
            lambda: change_typed(workspace, line, new, old),
            message=_("The totals were saved."),
            undo=lambda gone: change_typed(workspace, line, gone, new),
        )
