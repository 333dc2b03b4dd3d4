"""A line's letterhead, and a letter as a PDF."""

from datetime import date

from tracker.model.contracts import Line
from tracker.model.letters import Letterhead
from tracker.model.text import Text
from tracker.services.workspace import Workspace


def letterhead_of(workspace: Workspace, line: Line) -> Letterhead:
    with workspace.open() as history:
        return next(iter(history.entries.find(Letterhead, line.id).values()), Letterhead())


def keep_letterhead(workspace: Workspace, line: Line, head: Letterhead) -> None:
    with workspace.open() as history, history.writing():
        history.entries.clear(Letterhead, line.id)
        history.entries.add(head, line.id)


def letter_file(text: Text, head: Letterhead, day: date) -> bytes:
    from tracker.documents.letter_pdf import letter_pdf  # ReportLab is slow to load

    return letter_pdf(text, head, day)
