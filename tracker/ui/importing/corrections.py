"""The side of the preview on which the user says what a column, a unit or a word means."""

from collections.abc import Callable, Iterable

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QComboBox, QWidget

from tracker.importers import choices
from tracker.importers.extract import Column, Extract
from tracker.ui.widgets.boxes import add, clear, column, row
from tracker.ui.widgets.fields import Choice
from tracker.ui.widgets.labels import Label
from tracker.wording.import_questions import MEANING_NAMES, answer_name
from tracker.wording.messages import _

Answer = Callable[[str, str], object]  # takes a question's key and the choice; "" takes it back
_MOST_SHOWN = 40


def answer_box(
    name: str, key: str, pairs: Iterable[tuple[str, str]], value: str, answer: Answer
) -> Choice[str]:
    """Its object name is the key, by which it gets the focus back once it is built anew."""
    box = Choice(pairs, name)
    box.setObjectName(key)
    box.set_value(value)
    box.activated.connect(lambda _index: answer(key, box.value()))
    return box


class Corrections(QWidget):
    def __init__(self, answer: Answer) -> None:
        super().__init__()
        self._answer, self._body = answer, column(gap=4)
        self._body.setContentsMargins(0, 0, 8, 0)
        self.setLayout(self._body)

    def show_extract(self, extract: Extract) -> None:
        clear(self._body)
        add(
            self._body,
            Label(_("What you correct here also holds for later files like this."), "muted"),
        )
        self._heading(_("Columns"))
        for each in extract.columns[:_MOST_SHOWN]:
            self._add_column(each, extract)
        if extract.words:
            self._heading(_("Words"))
        words = [(word, answer_name(word)) for word in choices.WORDS]
        for key, (text, taken) in list(extract.words.items())[:_MOST_SHOWN]:
            self._add(text, self._box(text, key, words, extract.answers.get(key, taken)))
        self._body.addStretch(1)

    def _heading(self, text: str) -> None:
        add(self._body, label := Label(text, "strong"))
        label.setContentsMargins(0, 8, 0, 0)

    def _add_column(self, each: Column, extract: Extract) -> None:
        meanings = [(meaning, _(MEANING_NAMES[meaning])) for meaning in choices.MEANINGS]
        boxes = [self._box(each.header, f"column:{each.key}", meanings, each.meaning)]
        if each.units:
            units = [("", _("Unit…")), *((unit, answer_name(unit)) for unit in each.units)]
            name, key = _("Unit of {column}", column=each.header), f"unit:{each.key}"
            boxes.append(self._box(name, key, units, extract.answers.get(key, "")))
        self._add(f"{each.header}  ·  {each.sample}", *boxes)

    def _box(
        self, name: str, key: str, pairs: Iterable[tuple[str, str]], value: str
    ) -> Choice[str]:
        box = answer_box(name, key, pairs, value, self._answer)
        box.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        box.setMinimumContentsLength(6 if key.startswith("unit:") else 14)
        return box

    def _add(self, text: str, *boxes: QWidget) -> None:
        label = Label(
            self.fontMetrics().elidedText(text, Qt.TextElideMode.ElideRight, 250), wrap=False
        )
        label.setContentsMargins(0, 4, 0, 0)
        line = row(*boxes, gap=4)
        line.setStretch(0, 1)
        add(self._body, label, line)
