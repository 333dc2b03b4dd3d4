"""Deleting a line or everything. Each returns the backups in which the data remains."""

from contextlib import suppress

from tracker.model.backups import Backup
from tracker.model.contracts import Line
from tracker.model.notes import RefusedError
from tracker.services.backups import all_backups, back_up_if_changed, is_damaged
from tracker.services.error_log import remove_log
from tracker.services.workspace import Workspace
from tracker.store import erasing, shelf


def backups_with(workspace: Workspace, line: Line) -> list[Backup]:
    return [backup for backup in all_backups(workspace) if erasing.may_hold(backup, line)]


def delete_line(workspace: Workspace, line: Line, *, with_backups: bool = False) -> list[Backup]:
    erasing.erase_line(workspace.path, line.id)
    if with_backups:
        shelf.clear(workspace.path)
    with suppress(RefusedError):  # the line is gone, and what remains is told either way
        back_up_if_changed(workspace)
    return backups_with(workspace, line)


def delete_everything(workspace: Workspace, *, with_backups: bool = False) -> list[Backup]:
    if is_damaged(workspace):
        erasing.remove_file(workspace.path)
    elif workspace.exists():
        erasing.erase_all(workspace.path)
    if with_backups:
        shelf.clear(workspace.path)
    remove_log()
    return all_backups(workspace)
