"""Form rows that read and fill themselves by the name of a record's field."""

from collections.abc import Callable, Iterable
from decimal import Decimal
from typing import Any, Generic, TypeVar

import msgspec
from msgspec import Struct
from PySide6.QtCore import Signal
from PySide6.QtWidgets import QCheckBox, QLayout, QLineEdit, QWidget

from tracker.ui.widgets.boxes import Card, button, column, row
from tracker.ui.widgets.fields import Choice, FieldError, NumberEdit
from tracker.ui.widgets.forms import Form
from tracker.ui.widgets.labels import Label
from tracker.wording.messages import _

S = TypeVar("S", bound=Struct)
W = TypeVar("W", bound=QWidget)
_MOST = 1_000_000  # within a tariff file's limit, whose refusal would name a key and no field


class _Binding(Struct):
    field: QWidget
    read: Callable[[], object]
    write: Callable[[Any], object]


class Questions(QWidget):
    """A field that is hidden or switched off gives no answer."""

    changed = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.form = Form()
        self.setLayout(column(self.form, None))
        self._bound: dict[str, _Binding] = {}
        self._rows: dict[str, QLayout] = {}

    def bind(
        self, key: str, field: W, read: Callable[[], object], write: Callable[[Any], object]
    ) -> W:
        self._bound[key] = _Binding(field, read, write)
        return field

    def ask(self, words: str, *fields: QWidget, key: str = "") -> None:
        """With a key, `offer` can hide the row."""
        self._rows[key] = line = self.form.add_row(words, *fields)
        if len(fields) == 1 and not isinstance(fields[0], NumberEdit):
            line.setStretch(0, 99)  # so that their right edges align

    def offer(self, **rows: bool) -> None:
        for key, shown in rows.items():
            self.form.setRowVisible(self._rows[key], shown)

    def section(self, heading: str) -> None:
        label = Label(heading, "heading")
        label.setContentsMargins(0, 12 if self.form.rowCount() else 0, 0, 2)
        self.form.addRow(label)

    def number(self, key: str, unit: str, name: str = "", needed: bool = False) -> NumberEdit:
        def read() -> Decimal | None:
            if (value := field.needed() if needed else field.value()) and value > _MOST:
                raise FieldError(field, "typed-too-large", text=field.text(), most=_MOST)
            return value

        field = self._number_field(unit, name)
        return self.bind(key, field, read, field.set_value)

    def whole(self, key: str, unit: str, most: int, name: str = "", least: int = 1) -> NumberEdit:
        field = self._number_field(unit, name)
        return self.bind(key, field, lambda: field.whole(least, most), field.set_value)

    def _number_field(self, unit: str, name: str) -> NumberEdit:
        field = NumberEdit(unit)
        field.setAccessibleName(name)
        field.textChanged.connect(self.changed)
        return field

    def words(self, key: str) -> QLineEdit:
        def read() -> str:
            if not field.text().strip():
                raise FieldError(field, "typed-nothing")
            return field.text().strip()

        field = QLineEdit(maxLength=80)
        field.setMinimumWidth(260)
        field.textChanged.connect(self.changed)
        return self.bind(key, field, read, field.setText)

    def tick(self, key: str, words: str, name: str = "") -> QCheckBox:
        field = QCheckBox(words)
        field.setAccessibleName(name)
        field.toggled.connect(self.changed)
        return self.bind(key, field, field.isChecked, field.setChecked)

    def choice(self, key: str, choices: Iterable[tuple[Any, str]], name: str = "") -> Choice[Any]:
        field = Choice(choices, name)
        field.currentIndexChanged.connect(self.changed)
        return self.bind(key, field, field.value, field.set_value)

    def answers(self, lenient: bool = False) -> dict[str, Any]:
        """`lenient` passes over what is still empty, for a preview."""
        found = {}
        for key, bound in self._bound.items():
            if bound.field.isVisibleTo(self) and bound.field.isEnabledTo(self):
                try:
                    found[key] = bound.read()
                except FieldError as error:
                    if not (lenient and error.problems[0].cause.kind == "typed-nothing"):
                        raise
        return found

    def fill(self, record: Struct) -> None:
        for key, value in msgspec.structs.asdict(record).items():
            if key in self._bound:
                self._bound[key].write(value)


class Several(QWidget, Generic[S]):
    """Any number of records of one kind, each on a card."""

    changed = Signal()

    def __init__(self, kind: type[S], ask: Callable[[Questions], None], verb: str) -> None:
        super().__init__()
        self._kind, self._ask = kind, ask
        self._cards: dict[Card, Questions] = {}
        self._list = column(gap=8)
        self.setLayout(column(self._list, row(button(verb, self._add_new), None), gap=8))

    def records(self) -> tuple[S, ...]:
        return tuple(self._kind(**questions.answers()) for questions in self._cards.values())

    def fill(self, records: Iterable[S]) -> None:
        for record in records:
            self._add().fill(record)

    def _add(self) -> Questions:
        self._ask(questions := Questions())
        questions.changed.connect(self.changed)
        card = Card(questions, row(None, button(_("Remove"), lambda: self._remove(card), "link")))
        self._cards[card] = questions
        self._list.addWidget(card)
        return questions

    def _add_new(self) -> None:
        if first := self._add().findChild(QLineEdit):
            first.setFocus()
        self.changed.emit()

    def _remove(self, card: Card) -> None:
        del self._cards[card]
        card.deleteLater()
        self.changed.emit()
