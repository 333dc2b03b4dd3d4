"""The little that the window has to know before it shows anything."""

from datetime import date

from msgspec import Struct

from tracker.model.contracts import Line
from tracker.services.workspace import Workspace


class Basics(Struct, frozen=True):
    lines: list[Line]
    settings: dict[str, str]
    today: date
    written: int

    def is_outdated(self, workspace: Workspace) -> bool:
        return (self.today, self.written) != (workspace.today, _written(workspace))


def read_basics(workspace: Workspace) -> Basics:
    written = _written(workspace)
    with workspace.open() as history:
        return Basics(history.lines.all(), history.settings.all(), workspace.today, written)


def _written(workspace: Workspace) -> int:
    return workspace.path.stat().st_mtime_ns if workspace.path.exists() else 0
