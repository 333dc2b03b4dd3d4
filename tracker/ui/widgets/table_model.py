"""Rows of any kind as a Qt model. A cell's text is made when it comes into view."""

from collections.abc import Callable, Sequence
from functools import lru_cache
from typing import Any, Generic, TypeVar

from msgspec import Struct
from PySide6.QtCore import QAbstractTableModel, QModelIndex, QObject, QPersistentModelIndex, Qt
from PySide6.QtGui import QColor

from tracker.documents.table_csv import Cell
from tracker.ui.theme import Tone, tone_colour
from tracker.ui.widgets.labels import tooltip

R = TypeVar("R")
Index = QModelIndex | QPersistentModelIndex
_Role, _Align = Qt.ItemDataRole, Qt.AlignmentFlag
_ROOT = QModelIndex()
# Qt asks for seven roles a cell, so they are compared as plain numbers.
_TEXT_ROLES = {int(_Role.DisplayRole), int(_Role.AccessibleTextRole)}
_TIP, _ALIGNMENT = int(_Role.ToolTipRole), int(_Role.TextAlignmentRole)
_COLOUR = int(_Role.ForegroundRole)
_SIDES = (_Align.AlignLeft | _Align.AlignVCenter, _Align.AlignRight | _Align.AlignVCenter)


class Column(Struct, Generic[R], frozen=True):
    header: str
    text: Callable[[R], str]
    value: Callable[[R], Cell] | None = None  # for sorting and for CSV; else the text
    right: bool = False
    stretch: bool = False
    tone: Callable[[R], Tone] | None = None  # "notice" greys it

    def cell(self, row: R) -> Cell:
        return (self.value or self.text)(row)


class TableModel(QAbstractTableModel, Generic[R]):
    def __init__(self, columns: Sequence[Column[R]], parent: QObject) -> None:
        super().__init__(parent)
        self.columns = columns
        self.rows: Sequence[R] = ()
        self.text = lru_cache(4096)(self._text)

    def set_rows(self, rows: Sequence[R]) -> None:
        self.beginResetModel()
        self.rows = rows
        self.text.cache_clear()
        self.endResetModel()

    def _text(self, row: int, column: int) -> str:
        return self.columns[column].text(self.rows[row])

    def rowCount(self, parent: Index = _ROOT) -> int:
        return 0 if parent.isValid() else len(self.rows)

    def columnCount(self, parent: Index = _ROOT) -> int:
        return 0 if parent.isValid() else len(self.columns)

    def data(self, index: Index, role: int = _Role.DisplayRole) -> Any:
        if role in _TEXT_ROLES:
            return self.text(index.row(), index.column())
        if role == _ALIGNMENT:
            return _SIDES[self.columns[index.column()].right]
        if role == _COLOUR and (toning := self.columns[index.column()].tone):
            tone = toning(self.rows[index.row()])
            return QColor(tone_colour(tone)) if tone else None
        if role == _TIP and self.columns[index.column()].stretch:
            return tooltip(self.text(index.row(), index.column()))
        return None

    def headerData(
        self, section: int, orientation: Qt.Orientation, role: int = _Role.DisplayRole
    ) -> Any:
        if role in _TEXT_ROLES and orientation == Qt.Orientation.Horizontal:
            return self.columns[section].header
        if role == _ALIGNMENT and orientation == Qt.Orientation.Horizontal:
            return _SIDES[self.columns[section].right]
        return None
