"""The card below the records: why the chosen one cost what it did."""

from collections.abc import Sequence
from functools import partial

from tracker.services.amending import delete_records, undo_corrections
from tracker.services.usage import Row
from tracker.ui.session import Session
from tracker.ui.usage.correcting import CorrectionDialog
from tracker.ui.widgets.boxes import Card, button, column, row
from tracker.ui.widgets.labels import Label, breakable
from tracker.wording.charges import explain
from tracker.wording.messages import _, ngettext
from tracker.wording.usage import describe_origin


class Details(Card):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self._rows: Sequence[Row] = ()
        self._why, self._origin = Label(), Label("", "muted")
        self._correct = button(_("Correct…"), self.correct)
        self._delete = button(_("Delete"), self.delete)
        line = row(gap=16)
        line.addLayout(column(self._why, self._origin, None, gap=4), 1)
        line.addLayout(column(self._correct, self._delete, None, gap=6))
        self.body.addLayout(line)
        self.show_rows(())

    def show_rows(self, rows: Sequence[Row]) -> None:
        self._rows = rows
        self._correct.setEnabled(len(rows) == 1)
        self._delete.setEnabled(bool(rows))
        if len(rows) == 1:
            self._why.setText(explain(rows[0].charge, rows[0].tariff))
        elif rows:
            self._why.setText(
                ngettext("One record is chosen.", "{n:number} records are chosen.", len(rows))
            )
        else:
            self._why.setText(_("Choose a record to see how its cost comes about."))
        self._origin.setText(
            breakable(describe_origin(rows[0].charge.record)) if len(rows) == 1 else ""
        )

    def correct(self) -> None:
        if len(self._rows) == 1:
            CorrectionDialog(self._session, self._rows[0].charge.record).open()

    def delete(self) -> None:
        workspace, records = self._session.workspace, [row.charge.record for row in self._rows]
        if records:
            self._session.change(
                partial(delete_records, workspace, self._session.line, records),
                message=ngettext(
                    "The record is deleted.", "{n:number} records are deleted.", len(records)
                ),
                undo=partial(undo_corrections, workspace),
            )
