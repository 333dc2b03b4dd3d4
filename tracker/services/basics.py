"""The little that the window has to know before it shows anything."""

from datetime import date

from msgspec import Struct

from tracker.model.contracts import Line
from tracker.services.workspace import Workspace


class Basics(Struct, frozen=True):
    lines: list[Line]
    settings: dict[str, str]
    today: date


def read_basics(workspace: Workspace) -> Basics:
    found = workspace.glance()
    return Basics(found.lines, found.settings, workspace.today)
