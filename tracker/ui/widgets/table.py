"""A table that sorts, copies and saves itself."""

import heapq
from collections.abc import Callable, Sequence
from decimal import Decimal
from functools import partial
from typing import Any, Generic, TypeVar

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QAction, QKeyEvent, QKeySequence
from PySide6.QtWidgets import QApplication, QHeaderView, QTableView

from tracker.documents.table_csv import table_csv
from tracker.ui import background
from tracker.ui.widgets.files import save_file
from tracker.ui.widgets.table_model import Column, TableModel
from tracker.wording.language import Language, language
from tracker.wording.messages import _

R = TypeVar("R")
_SAMPLE, _PADDING, _SORT_MARK, _WIDEST = 40, 22, 6, 260
_BATCH = 5000


class Table(QTableView, Generic[R]):
    opened = Signal(object)  # a row, by double click or Enter
    picked = Signal()  # the selection changed

    def __init__(self, name: str, columns: Sequence[Column[R]], most_rows: int = 0) -> None:
        """With `most_rows` it is as tall as its rows, for a page that scrolls."""
        super().__init__()
        self._model, self._most_rows = TableModel(columns, self), most_rows
        self.setModel(self._model)
        self.setAccessibleName(name)
        self._set_looks()
        self.doubleClicked.connect(lambda index: self.opened.emit(self.rows[index.row()]))
        self.selectionModel().selectionChanged.connect(self.picked)
        self.horizontalHeader().sortIndicatorChanged.connect(self._sort)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
        self.add_command(_("Copy"), self._copy, QKeySequence(QKeySequence.StandardKey.Copy))
        self.add_command(_("Save as CSV…"), self.save_csv)
        self._show(())

    def _set_looks(self) -> None:
        self.setSelectionBehavior(QTableView.SelectionBehavior.SelectRows)
        self.setAlternatingRowColors(True)
        self.setShowGrid(False)
        self.setWordWrap(False)
        self.setTabKeyNavigation(False)
        self.verticalHeader().hide()
        self.verticalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 12)
        header = self.horizontalHeader()
        header.setHighlightSections(False)
        header.setSortIndicator(-1, Qt.SortOrder.AscendingOrder)
        header.setSortIndicatorShown(True)
        header.setStretchLastSection(not any(each.stretch for each in self._model.columns))

    @property
    def rows(self) -> Sequence[R]:
        return self._model.rows

    def set_rows(self, rows: Sequence[R]) -> None:
        header = self.horizontalHeader()
        if (section := header.sortIndicatorSection()) in range(len(self._model.columns)):
            down = header.sortIndicatorOrder() == Qt.SortOrder.DescendingOrder
            work = partial(_sorted, rows, self._model.columns[section], down)
            background.run(self, work, self._show, key="sort")
        else:
            self._show(rows)

    def selected(self) -> list[R]:
        """By ranges, which stays quick when all of many rows are selected."""
        ranges = self.selectionModel().selection()
        spans = sorted((ranges.at(n).top(), ranges.at(n).bottom()) for n in range(ranges.count()))
        return [self.rows[n] for top, bottom in spans for n in range(top, bottom + 1)]

    def add_command(
        self, text: str, action: Callable[[], object], key: QKeySequence | None = None
    ) -> QAction:
        """An entry of the context menu."""
        command = QAction(text, self)
        command.setShortcut(key or QKeySequence())
        command.setShortcutContext(Qt.ShortcutContext.WidgetShortcut)
        command.triggered.connect(lambda: action())
        self.addAction(command)
        return command

    def save_csv(self) -> None:
        columns, rows, name = self._model.columns, self.rows, self.accessibleName()

        def make(spreadsheet: Language) -> bytes:
            cells = ([column.cell(row) for column in columns] for row in rows)
            return table_csv([column.header for column in columns], cells, spreadsheet)

        kinds: dict[Language, str] = {
            "de": _("CSV for a German spreadsheet"),
            "en": _("CSV for an English spreadsheet"),
        }
        codes = sorted(kinds, key=lambda code: code != language())
        makers = {f"{kinds[code]} (*.csv)": partial(make, code) for code in codes}
        save_file(self, _("Save as CSV"), f"{name}.csv", makers)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter) and self.currentIndex().isValid():
            self.opened.emit(self.rows[self.currentIndex().row()])
        else:
            super().keyPressEvent(event)

    def _sort(self) -> None:
        self.set_rows(self.rows)

    def _show(self, rows: Sequence[R]) -> None:
        self._model.set_rows(rows)
        self._fit_columns()
        if self._most_rows:
            shown = max(1, min(len(rows), self._most_rows))
            height = shown * self.verticalHeader().defaultSectionSize()
            self.setFixedHeight(height + self.horizontalHeader().sizeHint().height() + 2)
        self.picked.emit()

    def _fit_columns(self) -> None:
        """By a sample of rows. Qt's own way asks for every role of a thousand."""
        model, header, metrics = self._model, self.horizontalHeader(), self.fontMetrics()
        count = len(model.rows)
        sample = {*range(min(count, _SAMPLE)), *range(0, count, count // _SAMPLE + 1)}
        for n, column in enumerate(model.columns):
            if column.stretch:
                header.setSectionResizeMode(n, QHeaderView.ResizeMode.Stretch)
            else:
                lines = {line for row in sample for line in model.text(row, n).splitlines()}
                widest = min(max(map(metrics.horizontalAdvance, lines), default=0), _WIDEST)
                title = metrics.horizontalAdvance(column.header) + _SORT_MARK
                header.resizeSection(n, max(widest, title) + _PADDING)

    def _copy(self) -> None:
        columns, rows = self._model.columns, self.selected()

        def text() -> str:
            return "\n".join("\t".join(_inert(each.text(row)) for each in columns) for row in rows)

        background.run(self, text, QApplication.clipboard().setText)


def _inert(text: str) -> str:
    """Pasted into a spreadsheet, it stays one cell and no formula."""
    text = " ".join(text.split())
    is_amount = text.startswith("-") and not text.strip("-0123456789., €")
    return f"'{text}" if text.startswith(("=", "+", "-", "@")) and not is_amount else text


def _sorted(rows: Sequence[R], column: Column[R], down: bool) -> list[R]:
    """Rows without a value come last. In batches, since one long sort would hold up the window."""

    def key(position: int) -> tuple[str, Any]:
        return type(cells[position]).__name__ if mixed else "", cells[position]

    cells = [column.cell(row) for row in rows]
    known = [position for position, cell in enumerate(cells) if cell is not None]
    mixed = not {type(cells[position]) for position in known} <= {int, float, Decimal}
    batches = [
        sorted(known[first : first + _BATCH], key=key, reverse=down)
        for first in range(0, len(known), _BATCH)
    ]
    order = heapq.merge(*batches, key=key, reverse=down)
    return [rows[n] for n in order] + [rows[n] for n, cell in enumerate(cells) if cell is None]
