from decimal import Decimal

import pytest
from PySide6.QtCore import Qt

from tracker.ui.widgets.table import Table
from tracker.ui.widgets.table_model import Column


@pytest.mark.parametrize("order", list(Qt.SortOrder))
def test_a_long_table_sorts_by_value_with_the_unknown_last(qtbot, order):
    known = [Decimal(n * 7919 % 12_007) / 2 if n % 2 else n for n in range(12_000)]
    qtbot.addWidget(table := Table("Figures", [Column("Figure", str, lambda row: row)]))
    table.set_rows([None, *known])
    with qtbot.waitSignal(table.picked):
        table.sortByColumn(0, order)
    assert table.rows == [*sorted(known, reverse=order == Qt.SortOrder.DescendingOrder), None]
