"""The fields that describe a trip."""

from datetime import date, timedelta
from typing import cast

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QWidget

from tracker.analysis.forecasting.daily_use import UsualUse
from tracker.model.times import LATEST, Days
from tracker.model.trips import DailyUse, Trip
from tracker.model.usage import MB, VESSELS
from tracker.ui.widgets.boxes import column
from tracker.ui.widgets.dates import DateEdit
from tracker.ui.widgets.fields import Choice, NumberEdit, country_choices
from tracker.ui.widgets.forms import Form
from tracker.ui.widgets.labels import Label
from tracker.wording.messages import _, ngettext
from tracker.wording.trips import place_name, use_source

_WEEK = timedelta(7)


class TripForm(QWidget):
    changed = Signal()

    def __init__(self, today: date) -> None:
        super().__init__()
        self._today, self._usual, self._home = today, UsualUse(), ""
        self.country: Choice[str] = Choice([("", "")], _("Country"))
        self.country.setFixedWidth(256)
        self._first, self._last = DateEdit(today), DateEdit(today)
        self._days = Days(today, today)
        self._length, self._source = Label("", "muted", wrap=False), Label("", "muted")
        self._amounts = (NumberEdit("MB"), NumberEdit(_("min")), NumberEdit("SMS"))
        names = (_("First day"), _("Last day"), _("MB a day"), _("Minutes a day"), _("SMS a day"))
        for field, name in zip((self._first, self._last, *self._amounts), names, strict=True):
            field.setAccessibleName(name)
        form = Form()
        dates = (self._first, Label("–", wrap=False), self._last, self._length)
        form.add_row(_("Trip"), self.country, *dates)
        self.last_row = form.add_row(_("Each day"), *self._amounts)
        self.setLayout(column(form, self._source, gap=6))
        self.reset()
        self.country.currentIndexChanged.connect(self.changed)
        self._first.dateChanged.connect(self._move)
        self._last.dateChanged.connect(self._follow_dates)
        for amount in self._amounts:
            amount.textEdited.connect(self._follow_amounts)

    def set_line(self, home: str, usual: UsualUse) -> None:
        """Amounts that the user has typed stay."""
        if home != self._home:
            self._home = home
            vessels = [(code, place_name(code)) for code in VESSELS]
            abroad = [pair for pair in country_choices() if pair[0] != home]
            self.country.set_choices([("", _("Choose a country…")), *vessels, *abroad])
            self.country.insert_gap(1 + len(vessels))
        self._usual = usual
        if not self._typed:
            self._fill(usual.use, typed=False)

    def reset(self) -> None:
        self.country.set_value("")
        first = min(self._today + _WEEK, LATEST - _WEEK)
        self._set_days(Days(first, first + timedelta(6)))
        self._fill(self._usual.use, typed=False)

    def set_trip(self, trip: Trip) -> None:
        self.country.set_value(trip.country)
        self._set_days(trip.days)
        self._fill(trip.use, typed=True)

    def trip(self) -> Trip | None:
        """None until a country is chosen. Refuses an amount that it cannot read."""
        if not self.country.value():
            return None
        mb, minutes, sms = (amount.needed() for amount in self._amounts)
        return Trip(self.country.value(), self._days, DailyUse(mb * MB, minutes, sms))

    def _set_days(self, days: Days) -> None:
        self._first.set_value(days.first)
        self._last.set_value(days.last)
        self._follow_dates()

    def _fill(self, use: DailyUse, typed: bool) -> None:
        for field, value in zip(self._amounts, (use.kb / MB, use.minutes, use.sms), strict=True):
            field.set_value(value.normalize() + 0)  # 200, not 200.0 or 2E+2
        self._typed = typed
        self._source.show_text("" if typed else use_source(self._usual.own))
        self.changed.emit()

    def _move(self) -> None:
        """The trip keeps its length."""
        if self._days:
            last = self._first.date().addDays(len(self._days) - 1)
            self._last.setDate(last)
        self._follow_dates()

    def _follow_dates(self) -> None:
        # Not `value`, which would finish a date that is still being typed.
        first, last = (cast(date, edit.date().toPython()) for edit in (self._first, self._last))
        self._days = Days(first, last)
        self._length.setText(ngettext("one day", "{n:number} days", len(self._days)))
        self.changed.emit()

    def _follow_amounts(self) -> None:
        self._typed = True
        self._source.hide()
        self.changed.emit()
