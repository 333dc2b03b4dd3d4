"""A few amounts side by side."""

from collections.abc import Iterable

from PySide6.QtWidgets import QLayout

from tracker.ui.widgets.boxes import add, column, row
from tracker.ui.widgets.labels import Label
from tracker.wording.status import Figure

_SHORT_REMARK = 40


def figure_row(figures: Iterable[Figure]) -> QLayout:
    line = row(gap=10)
    for figure in figures:
        value = Label(figure.value, "figure", wrap=False)
        value.setAccessibleName(f"{figure.label}: {figure.value}")
        label = Label(figure.label, "muted", wrap=False)
        remark = Label(figure.remark, "muted", wrap=len(figure.remark) > _SHORT_REMARK)
        add(line, column(None, label, value, remark, None, gap=1), None)
    return line
