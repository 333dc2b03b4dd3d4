"""What several parts of the page can start: letters, reports and the invoice form."""

from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path

from PySide6.QtWidgets import QWidget

from tracker.analysis.audit.results import Finding
from tracker.model.invoices import Invoice
from tracker.model.letters import Letter
from tracker.model.times import Days
from tracker.services.bills import Bills
from tracker.services.reports import report_as_csv, report_as_pdf
from tracker.ui import background
from tracker.ui.bills.invoice_dialog import InvoiceDialog
from tracker.ui.letter_dialog import show_letter
from tracker.ui.session import Session
from tracker.ui.widgets.files import save_file
from tracker.wording.messages import _
from tracker.wording.objections import objection


def draft_letter(parent: QWidget, session: Session, write: Callable[[], Letter]) -> None:
    background.run(parent, write, partial(show_letter, parent, session), key="letter")


def draft_objection(parent: QWidget, session: Session, findings: Sequence[Finding]) -> None:
    if findings:
        draft_letter(parent, session, partial(objection, findings, session.today))


def save_report(session: Session, days: Days, name: str) -> None:
    def saved(path: Path) -> None:
        session.tell(_("Saved as {file}.", file=path.name))

    what = session.workspace, session.line, days
    german, english = _("CSV for a German spreadsheet"), _("CSV for an English spreadsheet")
    makers: dict[str, Callable[[], bytes]] = {
        "PDF (*.pdf)": partial(report_as_pdf, *what),
        f"{german} (*.csv)": partial(report_as_csv, *what, "de"),
        f"{english} (*.csv)": partial(report_as_csv, *what, "en"),
    }
    save_file(session.window, _("Save report"), f"{session.line.name} {name}.pdf", makers, saved)


def edit_invoice_of(session: Session, bills: Bills, period: Days) -> None:
    key = bills.invoice_id(period)
    invoice = Invoice(period=period) if key is None else bills.invoices[key]
    InvoiceDialog(session, invoice, key).open()
