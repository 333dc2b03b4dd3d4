"""Saving the deadlines for the user's own calendar."""

from PySide6.QtWidgets import QApplication

from tracker.documents.calendar_file import Appointment
from tracker.services.deadlines import coming_deadlines, deadline_calendar
from tracker.ui import background
from tracker.ui.session import Session
from tracker.ui.widgets.files import save_file
from tracker.ui.widgets.notices import inform
from tracker.wording.messages import _, ngettext


def save_calendar(session: Session) -> None:
    workspace, title = session.workspace, _("Save deadlines for your calendar")

    def offer(deadlines: list[Appointment]) -> None:
        parent = QApplication.activeModalWidget() or session.window
        if not deadlines:
            inform(parent, _("No deadline is coming up in the next two years."))
            return
        saved = ngettext(
            "One deadline is saved. Open the file to add it to your calendar.",
            "{n:number} deadlines are saved. Open the file to add them to your calendar.",
            len(deadlines),
        )
        makers = {_("Calendar") + " (*.ics)": lambda: deadline_calendar(deadlines, workspace.today)}
        save_file(parent, title, _("Deadlines") + ".ics", makers, lambda _path: session.tell(saved))

    background.run(session.window, lambda: coming_deadlines(workspace), offer, key="calendar")
