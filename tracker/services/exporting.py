"""A line's history as the plain CSV."""

from tracker.documents.plain_csv import plain_csv
from tracker.model.contracts import Line
from tracker.model.usage import Record
from tracker.services.records import usage_of
from tracker.services.workspace import Workspace


def records_of(workspace: Workspace, line: Line) -> list[Record]:
    with workspace.open() as history:
        return usage_of(history, line.id).records


def export_csv(workspace: Workspace, line: Line) -> str:
    return plain_csv(records_of(workspace, line))
