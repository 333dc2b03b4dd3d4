"""Fields for numbers, dates and choices. A field's `value` refuses what it cannot read."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from datetime import date, datetime, time
from decimal import Decimal
from typing import Generic, TypeVar

from PySide6.QtCore import QCollator, QDate, Qt, QTime, QTimeZone
from PySide6.QtGui import QPaintEvent, QResizeEvent, QWheelEvent
from PySide6.QtWidgets import (
    QCheckBox,
    QComboBox,
    QDateEdit,
    QDateTimeEdit,
    QLineEdit,
    QStyle,
    QStyleOptionComboBox,
    QStylePainter,
    QWidget,
)

from tracker.model.notes import Problem, RefusedError, note
from tracker.model.times import EARLIEST, LATEST, instant, local_time
from tracker.numbering.destinations import countries
from tracker.ui.widgets.boxes import row
from tracker.ui.widgets.labels import Label
from tracker.wording import formats
from tracker.wording.language import language
from tracker.wording.typed import read_number, write_number

T = TypeVar("T")
_SCROLL_BAR = 16


class FieldError(RefusedError):
    """Names its field, so that a form can put the cursor there."""

    def __init__(self, field: QWidget, kind: str, /, **figures: object) -> None:
        super().__init__(Problem(note(kind, **figures), field.accessibleName()))
        self.field = field


@contextmanager
def _blamed_on(field: QWidget) -> Iterator[None]:
    try:
        yield
    except RefusedError as error:
        cause = error.problems[0].cause
        raise FieldError(field, cause.kind, **dict(cause.figures)) from None


class NumberEdit(QLineEdit):
    """Takes a comma or a point, and shows its unit inside. Empty is None, never zero."""

    def __init__(
        self, unit: str = "", value: Decimal | int | None = None, signed: bool = False
    ) -> None:
        super().__init__()
        self._signed = signed
        self._unit = Label(unit, "muted", wrap=False)
        self._unit.setParent(self)
        self._unit.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        self.set_unit(unit)
        self.set_value(value)

    def set_unit(self, unit: str) -> None:
        self._unit.setText(unit)
        self.setAccessibleDescription(unit)
        width = self.fontMetrics().horizontalAdvance(unit)
        self.setTextMargins(2, 0, width + 8, 0)
        self.setFixedWidth(max(124, width + self.fontMetrics().horizontalAdvance("0" * 10)))
        self._place_unit()

    def set_value(self, value: Decimal | int | None) -> None:
        self.setText("" if value is None else write_number(value))

    def value(self) -> Decimal | None:
        with _blamed_on(self):
            return read_number(self.text(), self._signed) if self.text().strip() else None

    def needed(self) -> Decimal:
        if (value := self.value()) is None:
            raise FieldError(self, "typed-nothing")
        return value

    def whole(self, least: int = 0, most: int = 1_000_000) -> int | None:
        if (value := self.value()) is not None and (value % 1 or not least <= value <= most):
            raise FieldError(self, "typed-not-whole", text=self.text(), least=least, most=most)
        return None if value is None else int(value)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._place_unit()

    def _place_unit(self) -> None:
        width = self._unit.sizeHint().width()
        self._unit.setGeometry(self.width() - width - 6, 0, width, self.height())


def _qt_date(day: date) -> QDate:
    return QDate(day.year, day.month, day.day)


def _date_format() -> str:
    return "dd.MM.yyyy" if language() == "de" else "dd/MM/yyyy"


class DateEdit(QDateEdit):
    def __init__(self, day: date) -> None:
        super().__init__()
        self.setCalendarPopup(True)
        self.setDisplayFormat(_date_format())
        self.setDateRange(_qt_date(EARLIEST), _qt_date(LATEST))
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setFixedWidth(max(124, self.fontMetrics().horizontalAdvance("00.00.0000") + 48))
        self.set_value(day)

    def set_value(self, day: date) -> None:
        self.setDate(_qt_date(day))

    def value(self) -> date:
        self.interpretText()
        return date(self.date().year(), self.date().month(), self.date().day())

    def wheelEvent(self, event: QWheelEvent) -> None:
        event.ignore()  # scrolling a page past it must not change it


class MomentEdit(QDateTimeEdit):
    """A day and a time at home, as an instant."""

    def __init__(self, at: int) -> None:
        super().__init__()
        self._at, self._shown = at, local_time(at).replace(tzinfo=None)
        self.setTimeZone(QTimeZone.utc())  # the computer's own zone has no say
        self.setCalendarPopup(True)
        self.setDisplayFormat(f"{_date_format()} HH:mm:ss")
        self.setDateRange(_qt_date(EARLIEST), _qt_date(LATEST))
        self.setDate(_qt_date(self._shown))
        self.setTime(QTime(self._shown.hour, self._shown.minute, self._shown.second))
        self.setFixedWidth(self.fontMetrics().horizontalAdvance("00.00.0000 00:00:00") + 56)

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


class Choice(QComboBox, Generic[T]):
    """Values, each with its words. `activated` tells of the user's choice."""

    def __init__(self, choices: Iterable[tuple[T, str]] = (), name: str = "") -> None:
        super().__init__()
        self._values: list[T] = []
        self.setAccessibleName(name)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToContents)
        self.setMaxVisibleItems(16)
        self.set_choices(choices)

    def set_choices(self, choices: Iterable[tuple[T, str]]) -> None:
        """Keeps the choice if it is still there, and signals nothing."""
        pairs, before = list(choices), self._values[self.currentIndex() :][:1]
        self.blockSignals(True)
        self.clear()
        self._values = [value for value, _words in pairs]
        self.addItems([words for _value, words in pairs])
        for value in before:
            self.set_value(value)
        self.blockSignals(False)

    def insert_gap(self, position: int) -> None:
        """A line that sets the later choices apart."""
        if 0 < position < self.count():
            self._values.insert(position, self._values[position - 1])
            self.insertSeparator(position)

    def set_value(self, value: T) -> None:
        if value in self._values:
            self.setCurrentIndex(self._values.index(value))

    def value(self) -> T:
        return self._values[self.currentIndex()]

    def paintEvent(self, _event: QPaintEvent) -> None:
        """Words that are too long end in an ellipsis. Qt would cut them through a letter."""
        self.initStyleOption(option := QStyleOptionComboBox())
        box, field = QStyle.ComplexControl.CC_ComboBox, QStyle.SubControl.SC_ComboBoxEditField
        room = self.style().subControlRect(box, option, field, self).width()
        words = self.fontMetrics().elidedText(self.currentText(), Qt.TextElideMode.ElideRight, room)
        option.currentText = words
        painter = QStylePainter(self)
        with painter:
            painter.drawComplexControl(box, option)
            painter.drawControl(QStyle.ControlElement.CE_ComboBoxLabel, option)

    def showPopup(self) -> None:
        self.view().setMinimumWidth(self.view().sizeHintForColumn(0) + _SCROLL_BAR)
        super().showPopup()

    def wheelEvent(self, event: QWheelEvent) -> None:
        event.ignore()


def country_choices() -> list[tuple[str, str]]:
    """In the language's alphabetical order."""
    collator = QCollator()
    named = [(code, formats.country(code)) for code in countries()]
    return sorted(named, key=lambda pair: collator.sortKey(pair[1]))
