"""Fields for a day, and for a day with its time."""

from datetime import date, datetime, time

from PySide6.QtCore import QDate, QLocale, Qt, QTime, QTimeZone
from PySide6.QtGui import QKeyEvent, QWheelEvent
from PySide6.QtWidgets import QCheckBox, QDateTimeEdit, QWidget

from tracker.model.times import EARLIEST, LATEST, instant, local_time
from tracker.ui.widgets.boxes import row
from tracker.wording.language import language

_SEPARATORS = frozenset("./-: ")


def _qt_date(day: date) -> QDate:
    return QDate(day.year, day.month, day.day)


class _CalendarEdit(QDateTimeEdit):
    def __init__(self, time_format: str = "") -> None:
        super().__init__()
        self.setTimeZone(QTimeZone.utc())  # the computer's own zone has no say
        self.setLocale(QLocale())  # the window keeps the one that it was made with
        self.setCalendarPopup(True)
        shown = ("dd.MM.yyyy" if language() == "de" else "dd/MM/yyyy") + time_format
        self.setDisplayFormat(shown)
        self.setDateRange(_qt_date(EARLIEST), _qt_date(LATEST))
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setFixedWidth(max(124, self.fontMetrics().horizontalAdvance("0" * len(shown)) + 40))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """A date can be typed straight through, with or without its dots."""
        selected = self.lineEdit().hasSelectedText()
        if selected and event.text() in _SEPARATORS:
            return  # the digits before it have already moved on
        if (
            not selected
            and event.text().isdigit()
            and len(self.text()) == len(self.displayFormat())
        ):
            self.setSelectedSection(self.currentSection())  # a full one takes no more digits
        super().keyPressEvent(event)

    def wheelEvent(self, event: QWheelEvent) -> None:
        event.ignore()  # scrolling a page past it must not change it


class DateEdit(_CalendarEdit):
    def __init__(self, day: date) -> None:
        super().__init__()
        self.set_value(day)

    def set_value(self, day: date) -> None:
        self.setDate(_qt_date(day))

    def value(self) -> date:
        self.interpretText()
        return date(self.date().year(), self.date().month(), self.date().day())


class MomentEdit(_CalendarEdit):
    """A day and a time at home, as an instant."""

    def __init__(self, at: int) -> None:
        super().__init__(" HH:mm:ss")
        self._at, self._shown = at, local_time(at).replace(tzinfo=None)
        self.setDate(_qt_date(self._shown))
        self.setTime(QTime(self._shown.hour, self._shown.minute, self._shown.second))

    @classmethod
    def at_noon(cls, day: date) -> "MomentEdit":
        return cls(instant(datetime.combine(day, time(12))))

    def value(self) -> int:
        self.interpretText()
        typed = datetime.fromisoformat(self.dateTime().toString("yyyy-MM-ddTHH:mm:ss"))
        return self._at if typed == self._shown else instant(typed)  # one hour a year comes twice


class OptionalDate(QWidget):
    def __init__(self, question: str, day: date | None, suggestion: date) -> None:
        super().__init__()
        self.tick, self.edit = QCheckBox(question), DateEdit(day or suggestion)
        self.edit.setAccessibleName(question)
        self.tick.setChecked(day is not None)
        self.edit.setEnabled(day is not None)
        self.tick.toggled.connect(self.edit.setEnabled)
        self.setLayout(row(self.tick, self.edit, None))
        self.setFocusProxy(self.tick)

    def value(self) -> date | None:
        return self.edit.value() if self.tick.isChecked() else None
