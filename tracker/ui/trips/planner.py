"""Plans a trip as it is typed, and keeps the saved ones."""

from PySide6.QtCore import QTimer
from PySide6.QtGui import QKeySequence
from PySide6.QtWidgets import QWidget

from tracker.analysis.forecasting.daily_use import UsualUse
from tracker.analysis.trips.outlook import TripOutlook
from tracker.model.notes import RefusedError
from tracker.model.trips import Trip
from tracker.services.trips import checked, plan_on_line, remove_trip, save_trip
from tracker.ui import background
from tracker.ui.session import Session
from tracker.ui.theme import GAP
from tracker.ui.trips.form import TripForm
from tracker.ui.trips.outlook import OutlookView
from tracker.ui.widgets.boxes import Card, button, column, holder, row
from tracker.ui.widgets.labels import Label
from tracker.ui.widgets.tab_order import follow_layout
from tracker.ui.widgets.table import Table
from tracker.ui.widgets.table_model import Column
from tracker.wording import formats
from tracker.wording.messages import _
from tracker.wording.problems import describe_refusal
from tracker.wording.trips import daily_use, place_name

Saved = tuple[int, Trip]
_MOST_ROWS = 3


class Planner(QWidget):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session, self._line_id = session, session.line.id
        self._saved: dict[int, Trip] = {}
        self._editing: int | None = None
        self._form, self._outlook = TripForm(session.today), OutlookView()
        self._save = button(_("Save trip"), self._store, "primary")
        self._new = button(_("New trip"), self._start_anew, "link")
        self._form.last_row.addWidget(self._save)
        self._table = Table(_("Saved trips"), _columns(), _MOST_ROWS)
        self._table.add_command(
            _("Remove"), self._remove, QKeySequence(QKeySequence.StandardKey.Delete)
        )
        self._table.picked.connect(self._open_picked)
        self._remover = button(_("Remove"), self._remove, "link")
        heading = row(Label(_("Saved trips"), "strong", wrap=False), None, self._new, self._remover)
        self._list = holder(column(heading, self._table, gap=4))
        self._list.hide()
        body = column(self._list, Card(self._form), self._outlook, None)
        body.setContentsMargins(0, GAP, 0, 0)
        self.setLayout(body)
        self._soon = QTimer(self, singleShot=True, interval=0)  # several fields may change at once
        self._soon.timeout.connect(self._plan)
        self._form.changed.connect(self._soon.start)

    def show_line(self, home: str, usual: UsualUse, saved: dict[int, Trip]) -> None:
        self._saved = saved
        if self._line_id != self._session.line.id or self._editing not in (None, *saved):
            self._line_id, self._editing = self._session.line.id, None
            self._form.reset()
        self._form.set_line(home, usual)
        self._table.set_rows(sorted(saved.items(), key=lambda each: each[1].days, reverse=True))
        self._list.setVisible(bool(saved))
        self._soon.start()

    def _plan(self) -> None:
        workspace, line, editing = self._session.workspace, self._session.line, self._editing
        trip, problem = None, None
        try:
            trip = (typed := self._form.trip()) and checked(typed)
        except RefusedError as error:
            problem = error
        unsaved = trip is not None and trip not in self._saved.values()
        self._save.setEnabled(unsaved)
        self._save.setText(_("Save trip") if editing is None else _("Save changes"))
        self._new.setEnabled(editing is not None)
        self._remover.setEnabled(editing is not None)

        def work() -> TripOutlook | None:
            if problem:
                raise problem
            return plan_on_line(workspace, line, trip, editing) if trip else None

        background.run(self, work, self._show, self._refuse, key="plan")

    def _show(self, outlook: TripOutlook | None) -> None:
        if outlook:
            self._outlook.show_outlook(outlook)
        else:
            self._outlook.show_hint()
        follow_layout(self)

    def _refuse(self, error: RefusedError) -> None:
        self._outlook.show_problem(describe_refusal(error))

    def _open_picked(self) -> None:
        """A refresh clears the selection, so it is put back on the trip that is open."""
        keys = [key for key, _trip in self._table.rows]
        if picked := self._table.selected():
            if picked[0][0] != self._editing:
                self._editing, trip = picked[0]
                self._form.set_trip(trip)
        elif self._editing in keys:
            self._table.selectRow(keys.index(self._editing))

    def _start_anew(self) -> None:
        self._editing = None
        self._table.clearSelection()
        self._form.reset()
        self._form.country.setFocus()

    def _store(self) -> None:
        if not (trip := self._form.trip()):
            return
        workspace, line, editing = self._session.workspace, self._session.line, self._editing
        before = None if editing is None else self._saved.get(editing)
        self._save.setEnabled(False)
        self._session.change(
            lambda: save_trip(workspace, line, trip, editing),
            self._keep_open,
            message=_("The trip is saved. The forecast and the fair-use monitor count it now."),
            undo=lambda key: (
                save_trip(workspace, line, before, key) if before else remove_trip(workspace, key)
            ),
            owner=self,
        )

    def _keep_open(self, key: int) -> None:
        self._editing = key

    def _remove(self) -> None:
        workspace, line, key = self._session.workspace, self._session.line, self._editing
        if key is not None and (trip := self._saved.get(key)):
            self._session.change(
                lambda: remove_trip(workspace, key),
                message=_("The trip is removed."),
                undo=lambda _none: save_trip(workspace, line, trip),
            )


def _columns() -> list[Column[Saved]]:
    return [
        Column(_("Country"), lambda each: place_name(each[1].country)),
        Column(
            _("Dates"), lambda each: formats.days(each[1].days), lambda each: each[1].days.first
        ),
        Column(_("Planned use"), lambda each: daily_use(each[1].use), stretch=True),
    ]
