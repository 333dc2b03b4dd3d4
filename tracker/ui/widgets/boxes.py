"""Rows, columns, cards and buttons, with even spacing."""

from collections.abc import Callable, Mapping
from typing import Literal, TypeVar

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import (
    QBoxLayout,
    QFrame,
    QHBoxLayout,
    QLayout,
    QMenu,
    QPushButton,
    QScrollArea,
    QVBoxLayout,
    QWidget,
)

from tracker.ui.icons import icon
from tracker.ui.theme import GAP, Tone, tone_colour
from tracker.ui.widgets.labels import Label, literal, tooltip

Box = TypeVar("Box", bound=QBoxLayout)
Item = QWidget | QLayout | None  # None is a stretch
_ICON = 22


def add(box: Box, *items: Item) -> Box:
    for item in items:
        if item is None:
            box.addStretch(1)
        elif isinstance(item, QLayout):
            box.addLayout(item)
        else:
            box.addWidget(item)
    return box


def _spaced(box: Box, gap: int, margin: int) -> Box:
    box.setSpacing(gap)
    box.setContentsMargins(margin, margin, margin, margin)
    return box


def row(*items: Item, gap: int = 8, margin: int = 0) -> QHBoxLayout:
    return add(_spaced(QHBoxLayout(), gap, margin), *items)


def column(*items: Item, gap: int = GAP, margin: int = 0) -> QVBoxLayout:
    return add(_spaced(QVBoxLayout(), gap, margin), *items)


def holder(layout: QLayout) -> QWidget:
    """So that a whole layout can be hidden."""
    widget = QWidget()
    widget.setLayout(layout)
    return widget


def scrolling(content: QWidget) -> QScrollArea:
    area = QScrollArea(widgetResizable=True)
    area.setFrameShape(QFrame.Shape.NoFrame)
    area.setFocusPolicy(Qt.FocusPolicy.NoFocus)
    area.setWidget(content)
    return area


def contents(layout: QLayout) -> dict[int, QWidget | QLayout]:
    """By position. Never use `itemAt`: PySide keeps the item's wrapper after Qt has deleted the
    item with its widget, and hands it out for the next object at that address."""
    parent = layout.parentWidget()
    near = [*layout.children(), *(parent.children() if parent else ())]
    found = {layout.indexOf(each): each for each in near if isinstance(each, QWidget | QLayout)}
    return {position: found[position] for position in sorted(found) if position >= 0}


def clear(layout: QLayout) -> None:
    while item := layout.takeAt(0):
        if widget := item.widget():
            widget.hide()
            widget.deleteLater()
        elif inner := item.layout():
            clear(inner)


class _Button(QPushButton):
    def __init__(self, text: str, kind: str) -> None:
        super().__init__(literal(text), autoDefault=False)
        self.setProperty("kind", kind)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """Enter presses the button that has the focus. Qt would save a dialog from its Cancel."""
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self.click()
        else:
            super().keyPressEvent(event)


def button(
    text: str, action: Callable[[], object], kind: Literal["", "primary", "link"] = ""
) -> QPushButton:
    made = _Button(text, kind)
    made.clicked.connect(lambda: action())
    return made


def menu_button(text: str, entries: Mapping[str, Callable[[], object]]) -> QPushButton:
    made = _Button(text, "menu")
    made.setMenu(menu := QMenu(made))
    for words, action in entries.items():
        menu.addAction(literal(words), action)
    return made


def icon_button(name: str, meaning: str, action: Callable[[], object]) -> QPushButton:
    made = button("", action, "link")
    made.setIcon(icon(name))
    made.setAccessibleName(meaning)
    made.setToolTip(tooltip(meaning))
    return made


class Card(QFrame):
    def __init__(self, *items: Item, tone: Tone = "", gap: int = 8) -> None:
        super().__init__()
        self.setProperty("tone", tone)
        self.body = column(*items, gap=gap, margin=14)
        self.setLayout(self.body)


class Banner(Card):
    """A message with an icon, so that colour is not the only signal. `beside` takes buttons."""

    def __init__(self, tone: Tone, *items: Item | str) -> None:
        super().__init__(tone=tone)
        sign = Label()
        sign.setPixmap(icon(tone or "notice", tone_colour(tone)).pixmap(_ICON, _ICON))
        self.content = column(*(Label(i) if isinstance(i, str) else i for i in items), gap=4)
        self.beside = row(gap=GAP)
        self.beside.addWidget(sign, 0, Qt.AlignmentFlag.AlignTop)
        self.beside.addLayout(self.content, 1)
        self.body.addLayout(self.beside)


class EmptyState(Card):
    """Says how to fill a page."""

    def __init__(self, heading: str, text: str, *buttons: QPushButton) -> None:
        labels = Label(heading, "heading"), Label(text, "muted")
        for label in labels:
            label.setAlignment(Qt.AlignmentFlag.AlignCenter)
        super().__init__(None, *labels, row(None, *buttons, None), None, gap=GAP)
        self.body.setContentsMargins(60, 40, 60, 40)
