"""What the user said about a layout, and whose number is whose. Both hold for later files."""

from collections.abc import Iterable
from typing import TYPE_CHECKING

from tracker.importers.extract import SIM, Answers, Extract
from tracker.model.amendments import LayoutAnswers, OwnNumber
from tracker.services.workspace import Workspace

if TYPE_CHECKING:
    from tracker.store.history import History

ONLY_THIS_FILE = ("year", "roaming-country", "number", "sim")


def remembered_layouts(workspace: Workspace | None) -> dict[str, Answers]:
    if workspace is None or not workspace.exists():
        return {}
    with workspace.open() as history:
        found = history.entries.find(LayoutAnswers, None).values()
    return {entry.layout: entry.answers for entry in found}


def remember_layout(history: "History", extract: Extract) -> None:
    answers = {k: v for k, v in extract.answers.items() if k not in ONLY_THIS_FILE}
    for key, entry in history.entries.find(LayoutAnswers, None).items():
        if entry.layout in extract.layouts:
            history.entries.remove(key)
    for layout in extract.layouts if answers else ():
        history.entries.add(LayoutAnswers(layout, answers), None)


def owners_of(history: "History", line_id: int) -> dict[str, int]:
    """The line of each known number. "SIM 1" says something only on this line's phone."""
    lines = sorted(history.lines.all(), key=lambda line: line.id == line_id)
    return {
        own.number: line.id
        for line in lines
        for own in history.entries.find(OwnNumber, line.id).values()
        if line.id == line_id or not own.number.startswith(SIM)
    }


def remember_owners(history: "History", assigned: Iterable[tuple[str, int | None]]) -> None:
    """A number belongs to one line, or to none."""
    for owner, line_id in assigned:
        for line in history.lines.all():
            for key, own in history.entries.find(OwnNumber, line.id).items():
                if own.number == owner:
                    history.entries.remove(key)
        if line_id is not None:
            history.entries.add(OwnNumber(owner), line_id)
