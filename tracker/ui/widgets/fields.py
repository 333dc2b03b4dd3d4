"""Fields for numbers and choices. A field's `value` refuses what it cannot read."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from decimal import Decimal
from typing import Generic, TypeVar

from PySide6.QtCore import QCollator, Qt
from PySide6.QtGui import QPaintEvent, QResizeEvent, QWheelEvent
from PySide6.QtWidgets import (
    QComboBox,
    QLineEdit,
    QStyle,
    QStyleOptionComboBox,
    QStylePainter,
    QWidget,
)

from tracker.model.notes import Problem, RefusedError, note
from tracker.numbering.destinations import countries
from tracker.ui.widgets.labels import Label
from tracker.wording import formats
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
