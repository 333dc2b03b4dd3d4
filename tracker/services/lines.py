"""Finding, adding and changing lines and their contracts."""

from tracker.model.contracts import Line
from tracker.model.notes import refusal
from tracker.model.usage import Home
from tracker.services.workspace import Workspace


def all_lines(workspace: Workspace) -> list[Line]:
    with workspace.open() as history:
        return history.lines.all()


def find_line(workspace: Workspace, name: str) -> Line:
    lines = all_lines(workspace) if workspace.path.exists() else []
    for line in lines:
        if line.name.casefold() == name.strip().casefold():
            return line
    if not lines:
        raise refusal("no-lines", name=name)
    raise refusal("unknown-line", name=name, known=tuple(line.name for line in lines))


def home_of(workspace: Workspace, line: Line) -> Home:
    return "DE"
