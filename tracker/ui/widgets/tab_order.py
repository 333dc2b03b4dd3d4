"""Makes Tab go through a layout as one reads it. Qt goes by the order of adding."""

from collections.abc import Iterator
from itertools import pairwise

from PySide6.QtCore import Qt
from PySide6.QtWidgets import (
    QDialogButtonBox,
    QFormLayout,
    QLayout,
    QScrollArea,
    QTabWidget,
    QWidget,
)

from tracker.ui.widgets.boxes import contents


def follow_layout(widget: QWidget) -> list[QWidget]:
    """Returns the stops."""
    stops = list(_stops(widget))
    for before, after in pairwise(stops):
        QWidget.setTabOrder(before, after)
    return stops


def _stops(widget: QWidget | None) -> Iterator[QWidget]:
    if isinstance(widget, QTabWidget):
        # As a stop of its own it would hand the focus back to its bar, and Tab would circle.
        widget.setFocusProxy(None)  # type: ignore[arg-type]
        widget.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        yield widget.tabBar()
        for number in range(widget.count()):
            yield from _stops(widget.widget(number))
    elif isinstance(widget, QScrollArea) and widget.focusPolicy() == Qt.FocusPolicy.NoFocus:
        yield from _stops(widget.widget())
    elif widget and widget.focusPolicy() & Qt.FocusPolicy.TabFocus:
        yield widget
    elif isinstance(widget, QDialogButtonBox):
        yield from widget.buttons()
    elif widget and (layout := widget.layout()):
        yield from _in_layout(layout)


def _in_layout(layout: QLayout) -> Iterator[QWidget]:
    items = contents(layout)
    positions = list(items)
    if isinstance(layout, QFormLayout):
        positions.sort(key=lambda n: layout.getItemPosition(n)[0])  # type: ignore[index]
    for item in map(items.get, positions):
        yield from _in_layout(item) if isinstance(item, QLayout) else _stops(item)
