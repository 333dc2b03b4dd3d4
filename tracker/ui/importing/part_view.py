"""One file in the preview: whose it is, what it covers, what is open, and its rows."""

from collections.abc import Callable, Sequence

from PySide6.QtCore import QEvent, Qt
from PySide6.QtWidgets import QCheckBox, QWidget

from tracker.model.contracts import Line
from tracker.services.previewing import Part, Wishes
from tracker.ui.importing.corrections import Corrections
from tracker.ui.importing.remarks import Actions, remarks_on
from tracker.ui.importing.rows import RowsTable
from tracker.ui.widgets.boxes import add, button, clear, column, contents, holder, row, scrolling
from tracker.ui.widgets.fields import Choice
from tracker.ui.widgets.labels import Label
from tracker.wording.import_questions import describe_skipped, format_name
from tracker.wording.import_rows import describe_covers
from tracker.wording.messages import _

_SIDE_WIDTH = 300
_REMARKS_SHARE = 0.36  # of the height, while there are rows to show


class PartView(QWidget):
    def __init__(
        self,
        lines: Sequence[Line],
        actions: Actions,
        assign: Callable[[int | None], object],
        tick_rows: Callable[[frozenset[int]], object],
    ) -> None:
        super().__init__()
        self._actions = actions
        self._title, self._covers, self._skipped = Label("", "strong"), Label(), Label("", "muted")
        names: list[tuple[int | None, str]] = [(line.id, line.name) for line in lines]
        self._line = Choice([*names, (None, _("Leave out"))], _("Import into"))
        self._line.setMaximumWidth(240)
        self._line.activated.connect(lambda _index: assign(self._line.value()))
        self._whose = holder(row(Label(_("Import into"), wrap=False), self._line))
        self._remarks = column(gap=6)
        self._remarks_area = scrolling(holder(column(self._remarks, None, gap=0)))
        self._remarks_area.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self._table = RowsTable()
        self._table.ticked.connect(lambda: tick_rows(self._table.left_out))
        self._corrections = Corrections(actions.answer)
        self._side = scrolling(self._corrections)
        self._side.setFixedWidth(_SIDE_WIDTH)
        self._correcting = QCheckBox(_("Correct columns and words"))
        self._correcting.toggled.connect(self._side.setVisible)
        self._side.hide()
        self._lay_out()

    def _lay_out(self) -> None:
        tools = row(
            button(_("Select all"), lambda: self._table.tick_all(True), "link"),
            button(_("Select none"), lambda: self._table.tick_all(False), "link"),
            None,
            self._correcting,
        )
        self._rows = holder(column(tools, self._table, self._skipped, gap=4))
        heading = row(column(self._title, self._covers, gap=2), self._whose, gap=20)
        heading.setStretch(0, 1)
        main = column(self._remarks_area, self._rows, gap=6)
        main.setStretch(1, 1)
        self.setLayout(column(heading, row(main, self._side, gap=14), gap=8))

    def show_part(self, part: Part, wishes: Wishes) -> None:
        extract = part.extract
        said = [extract.name, extract.owner, "" if extract.refused else format_name(extract)]
        self._title.setText("  ·  ".join(filter(None, said)))
        covers = _("Covered in full – {covers}", covers=describe_covers(extract.covers))
        covers = covers if extract.covers else _("It covers no day in full.")
        self._covers.show_text(covers if extract.records else "")
        self._skipped.show_text(describe_skipped(extract.skipped))
        self._line.set_value(part.line_id)
        self._whose.setVisible(not extract.refused)
        clear(self._remarks)
        kept = part.key not in wishes.dropped_invoices
        add(self._remarks, *remarks_on(extract, kept, self._actions))
        self._table.show_rows(part.rows, wishes.left_out.get(part.key, frozenset()))
        self._rows.setVisible(bool(part.rows))
        self._corrections.show_extract(extract)
        self._correcting.setVisible(
            correctable := bool(extract.columns) and extract.format != "invoice"
        )
        self._correcting.setChecked(correctable and (self._correcting.isChecked() or not part.rows))
        self._fit_remarks()

    def event(self, event: QEvent) -> bool:
        handled = super().event(event)
        if event.type() in (QEvent.Type.Resize, QEvent.Type.LayoutRequest):
            self._fit_remarks()
        return handled

    def _fit_remarks(self) -> None:
        """As tall as they are, as long as the rows keep most of the room."""
        area, count = self._remarks_area, self._remarks.count()
        width = self.width() - (0 if self._side.isHidden() else _SIDE_WIDTH + 14)
        widgets = [each for each in contents(self._remarks).values() if isinstance(each, QWidget)]
        wanted = sum(each.heightForWidth(width) + 6 for each in widgets) - 6
        most = min(wanted, int(self.height() * _REMARKS_SHARE))
        area.setVisible(count > 0)
        area.setMinimumHeight(0 if self._rows.isHidden() else max(0, most))
        area.setMaximumHeight(10_000 if self._rows.isHidden() else max(0, most))
