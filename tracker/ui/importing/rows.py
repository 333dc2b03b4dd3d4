"""A file's rows in the preview, each with a tick."""

from collections.abc import Iterable
from functools import partial

from PySide6.QtCore import QModelIndex, Qt, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QStyledItemDelegate, QStyleOptionViewItem

from tracker.documents.table_csv import Cell
from tracker.services.previewing import PreviewRow
from tracker.ui.theme import Tone
from tracker.ui.widgets.table import Table
from tracker.ui.widgets.table_model import Column, Index
from tracker.wording.import_rows import row_cells, row_headers
from tracker.wording.messages import _

_RIGHT = (4, 5)
_TICK_WIDTH = 14


class _Ticks(QStyledItemDelegate):
    def __init__(self, table: "RowsTable") -> None:
        super().__init__(table)
        self._table = table

    def initStyleOption(self, option: QStyleOptionViewItem, index: Index) -> None:
        super().initStyleOption(option, index)
        ticked = self._table.rows[index.row()].position not in self._table.left_out
        option.features |= QStyleOptionViewItem.ViewItemFeature.HasCheckIndicator
        option.checkState = Qt.CheckState.Checked if ticked else Qt.CheckState.Unchecked


class RowsTable(Table[PreviewRow]):
    """A click on the first column, or the space bar, takes a row out or back in."""

    ticked = Signal()

    def __init__(self) -> None:
        self.left_out: frozenset[int] = frozenset()
        columns = [
            Column(name, partial(_cell, at), partial(_value, at), at in _RIGHT, at == 2, _tone)
            for at, name in enumerate(row_headers())
        ]
        super().__init__(
            _("Rows of the file"), [Column(_("Status"), _status, tone=_tone), *columns]
        )
        self.setItemDelegateForColumn(0, _Ticks(self))
        self.setAccessibleDescription(_("The space bar takes the selected rows out or back in."))
        self.clicked.connect(self._click)

    def show_rows(self, rows: list[PreviewRow], left_out: frozenset[int]) -> None:
        self.left_out = left_out
        self.set_rows(rows)
        self.setColumnWidth(0, self.columnWidth(0) + _TICK_WIDTH)

    def tick_all(self, ticked: bool) -> None:
        self._set(frozenset() if ticked else frozenset(range(len(self.rows))))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Space:
            self._toggle(self.selected())
        else:
            super().keyPressEvent(event)

    def _click(self, index: QModelIndex) -> None:
        if index.column() == 0:
            self._toggle([self.rows[index.row()]])

    def _toggle(self, rows: Iterable[PreviewRow]) -> None:
        positions = {row.position for row in rows}
        self._set(
            self.left_out - positions if positions <= self.left_out else self.left_out | positions
        )

    def _set(self, left_out: frozenset[int]) -> None:
        self.left_out = left_out
        self.viewport().update()
        self.ticked.emit()


def _status(row: PreviewRow) -> str:
    return _("Known") if row.known else _("New")


def _tone(row: PreviewRow) -> Tone:
    return "notice" if row.known else ""


def _cell(at: int, row: PreviewRow) -> str:
    return row_cells(row.record)[at]


def _value(at: int, row: PreviewRow) -> Cell:
    record = row.record
    values: dict[int, Cell] = {
        0: record.time.replace(tzinfo=None),
        4: record.kb or record.seconds,
        5: record.billed,
    }
    return values[at] if at in values else _cell(at, row)
