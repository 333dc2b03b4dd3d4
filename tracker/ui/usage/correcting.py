"""The dialog that corrects one record."""

from functools import partial

from msgspec.structs import replace
from PySide6.QtWidgets import QLineEdit

from tracker.model.usage import MESSAGES, SERVICES, TIMED, USAGE, VESSELS, Direction, Record
from tracker.services.amending import correct_record, undo_corrections
from tracker.ui.session import Session
from tracker.ui.widgets.dates import MomentEdit
from tracker.ui.widgets.fields import Choice, NumberEdit, country_choices
from tracker.ui.widgets.forms import FormDialog
from tracker.wording.import_rows import SERVICE_NAMES, place_name
from tracker.wording.messages import _

_MOST_SECONDS, _MOST_MESSAGES = 7 * 24 * 3600, 10_000


class CorrectionDialog(FormDialog):
    def __init__(self, session: Session, record: Record) -> None:
        intro = _("The imported row stays as it came. Your correction lies on top of it.")
        super().__init__(session.window, _("Correct the record"), intro=intro)
        self._session, self._record, add = session, record, self.form.add
        self._when = add(_("When"), MomentEdit(record.at))
        self._service = add(_("Service"), Choice((s, _(SERVICE_NAMES[s])) for s in SERVICES))
        ways: list[tuple[Direction, str]] = [("out", _("Outgoing")), ("in", _("Incoming"))]
        self._direction = add(_("Direction"), Choice(ways))
        self._number = add(_("Number"), QLineEdit(record.number, maxLength=40))
        vessels = [(code, place_name(code)) for code in VESSELS]
        places = [("", _("At home")), *vessels, *country_choices()]
        self._country = add(_("Where you were"), Choice(places))
        self._seconds = add(_("Duration"), NumberEdit("s", record.seconds))
        self._kb = add(_("Volume"), NumberEdit("kB", record.kb))
        self._count = add(_("Messages"), NumberEdit("", record.count))
        self._item = add(_("For what"), QLineEdit(record.item, maxLength=200))
        unit = _("€ net") if record.net else "€"
        self._billed = add(_("Billed"), NumberEdit(unit, record.billed, signed=True))
        self._service.set_value(record.service)
        self._direction.set_value(record.direction)
        self._country.set_value(record.country or "")
        self._first_country = self._country.value()
        self._service.currentIndexChanged.connect(self._arrange)
        self._arrange()

    def _arrange(self) -> None:
        service, show = self._service.value(), self.form.setRowVisible
        for field in (self._direction, self._number):
            show(field, service in TIMED | MESSAGES)
        show(self._seconds, service in TIMED)
        show(self._kb, service in ("data", "mms"))
        show(self._count, service in MESSAGES)
        show(self._item, service not in USAGE or bool(self._record.item))

    def submit(self) -> None:
        old, workspace, country = self._record, self._session.workspace, self._country.value()
        new = replace(
            old,
            at=self._when.value(),
            service=self._service.value(),
            direction=self._direction.value(),
            number=self._number.text().strip(),
            country=old.country if country == self._first_country else country,
            seconds=self._seconds.whole(0, max(_MOST_SECONDS, old.seconds or 0)),
            kb=self._kb.value(),
            count=self._count.whole(1, max(_MOST_MESSAGES, old.count)) or 1,
            item=self._item.text().strip(),
            billed=self._billed.value(),
        )
        self.store(
            self._session,
            partial(correct_record, workspace, self._session.line, old, new),
            message=_("The record is corrected."),
            undo=partial(undo_corrections, workspace),
        )
