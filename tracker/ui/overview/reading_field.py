"""The one field for what the phone shows."""

import math
from datetime import date
from decimal import Decimal

from PySide6.QtWidgets import QSizePolicy

from tracker.analysis.forecasting.meters import METERS, allowance_of
from tracker.analysis.status import Status
from tracker.model.notes import RefusedError
from tracker.model.readings import Reading
from tracker.model.times import day_of
from tracker.services.readings import Typed, change_typed, credit_on, end_of, now
from tracker.ui.session import Session
from tracker.ui.widgets.boxes import Card, button, row
from tracker.ui.widgets.fields import Choice, FieldError, NumberEdit
from tracker.ui.widgets.forms import FormDialog
from tracker.ui.widgets.labels import Label
from tracker.wording.messages import _
from tracker.wording.problems import describe_refusal
from tracker.wording.readings import (
    WHERE_TO_LOOK,
    Counted,
    Kind,
    kind_name,
    read_figure,
    unit_of,
    write_figure,
)


class FigureEdit(NumberEdit):
    """Takes "850 MB" as well as a figure in its own unit."""

    def __init__(self, meter: Counted, name: str) -> None:
        super().__init__()
        self.setAccessibleName(name)
        self.set_meter(meter)

    def set_meter(self, meter: Counted) -> None:
        self.meter = meter
        self.set_unit(unit_of(meter))

    def figure(self, allowance: float | None = None) -> Decimal:
        if not self.text().strip():
            raise FieldError(self, "typed-nothing")
        try:
            return read_figure(self.meter, self.text(), allowance)
        except RefusedError as error:
            cause = error.problems[0].cause
            raise FieldError(self, cause.kind, **dict(cause.figures)) from None


def kinds_for(status: Status) -> list[Kind]:
    """Those that mean something on this tariff."""
    situation, kinds = status.situation, list[Kind]()
    for meter in METERS:
        limited = allowance_of(status.forecast.so_far, meter) is not None
        if meter in ("minutes", "sms") and not limited:
            if situation.terms("call" if meter == "minutes" else "sms").price == 0:
                continue
        elif meter == "eu-data" and not situation.roams:
            continue
        kinds.append((meter, "used"))
        kinds += [(meter, "left")] * limited
        kinds += [(meter, "counter")] * (meter == "data")
    return [*kinds, ("credit", "left")] if situation.tariff.prepaid else kinds


def typed_as(kind: Kind, field: FigureEdit, status: Status, at: int) -> Typed:
    meter, shows = kind
    if meter in ("credit", "bill"):
        return Typed(credits=(credit_on(day_of(at), field.figure()),))
    allowance = math.inf if shows == "counter" else allowance_of(status.forecast.so_far, meter)
    return Typed((Reading(at, meter, field.figure(allowance), shows),))


class ReadingCard(Card):
    """It outlives a refresh, so that what is being typed stays."""

    def __init__(self, session: Session) -> None:
        super().__init__(gap=4)
        self._session = session
        self._status: Status | None = None
        self._line_id = 0
        self._question, self._hint = Label("", "strong", wrap=False), Label("", "muted")
        self._error = Label("", "error")
        self._error.hide()
        self._field = FigureEdit("data", _("Reading"))
        self._kind: Choice[Kind] = Choice(name=_("What the figure is"))
        self._kind.activated.connect(lambda: self._field.set_meter(self._kind.value()[0]))
        self._kind.setSizePolicy(QSizePolicy.Policy.Minimum, QSizePolicy.Policy.Fixed)
        self._field.returnPressed.connect(self._save)
        where = button(_("Where is it?"), lambda: WhereDialog(session).open(), "link")
        self.body.setContentsMargins(14, 8, 14, 10)
        self.body.addLayout(row(self._question, None, where))
        self.body.addLayout(
            row(self._kind, self._field, button(_("Save"), self._save), None, gap=6)
        )
        self.body.addWidget(self._error)
        self.body.addWidget(self._hint)

    def show_status(self, status: Status, line_id: int) -> None:
        self._status, situation = status, status.situation
        self._kind.set_choices((kind, kind_name(kind)) for kind in kinds_for(status))
        if line_id != self._line_id and situation.readings:
            latest = max(situation.readings, key=lambda reading: reading.at)
            self._kind.set_value((latest.meter, latest.shows))
        self._line_id = line_id
        self._field.set_meter(self._kind.value()[0])
        asks = _("What does your phone show?") if situation.current else _("What was the total?")
        self._question.setText(asks)
        self._complain(None)

    def _complain(self, error: RefusedError | None) -> None:
        self._error.show_text(describe_refusal(error) if error else "")
        self._hint.show_text("" if error or not self._status else _hint(self._status))
        if error:
            self._field.setFocus()

    def _save(self) -> None:
        if not (status := self._status):
            return
        workspace, line, kind = self._session.workspace, self._session.line, self._kind.value()
        at = now(workspace) if status.situation.current else end_of(status.situation.days.last)
        try:
            typed = typed_as(kind, self._field, status, at)
        except RefusedError as error:
            self._complain(error)
            return
        figure = write_figure(kind[0], self._field.figure())
        self._session.change(
            lambda: change_typed(workspace, line, typed),
            lambda _gone: self._field.clear(),
            self._complain,
            message=_("Saved. {kind}: {figure}.", kind=kind_name(kind), figure=figure),
            undo=lambda gone: change_typed(workspace, line, gone, typed),
            owner=self,
        )


def _hint(status: Status) -> str:
    if not status.situation.current:
        return _("Earlier totals improve the forecast.")
    if status.forecast.ledgers["data"].last_known is None:
        counted = any(reading.shows == "counter" for reading in status.situation.readings)
        return (
            _("Read the counter again in a day or two.")
            if counted
            else _("One figure is enough for a forecast.")
        )
    due: date = status.next_reading
    return (
        _("A new reading is due.")
        if due == status.situation.today
        else _("Next reading by {day:day}.", day=due)
    )


class WhereDialog(FormDialog):
    def __init__(self, session: Session) -> None:
        super().__init__(session.window, _("Where to find the figure"), _("Close"))
        self.cancel.hide()
        self.body.setSpacing(4)
        for heading, text in WHERE_TO_LOOK:
            self.body.addWidget(Label(_(heading), "strong"))
            self.body.addWidget(Label(_(text)))
            self.body.addSpacing(8)
        self.body.addWidget(Label(_("The names differ a little between versions."), "muted"))
