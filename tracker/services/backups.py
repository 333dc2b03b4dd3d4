"""Backups: the automatic ones, the user's own, and the way back from damage."""

import os
from pathlib import Path

from tracker.model.backups import Backup
from tracker.model.notes import Problem, RefusedError, note, refusal
from tracker.services.workspace import Workspace, default_history
from tracker.store import backups, shelf
from tracker.store.connection import connect


def backup_folder(workspace: Workspace) -> Path:
    return shelf.folder_of(workspace.path)


def all_backups(workspace: Workspace) -> list[Backup]:
    """Newest first, with the damaged histories that were set aside."""
    return shelf.backups_of(workspace.path)


def restorable(workspace: Workspace) -> list[Backup]:
    return [backup for backup in all_backups(workspace) if backup.occasion != "damaged"]


def back_up_if_changed(workspace: Workspace) -> Backup | None:
    if workspace.demo or not workspace.exists():
        return None
    return backups.back_up_if_changed(workspace.path)


def save_backup(workspace: Workspace, target: Path, *, overwrite: bool = False) -> None:
    if not workspace.exists():
        raise _about(workspace.path, "history-missing")
    _refuse_itself(workspace, target)
    if target.exists() and not overwrite:
        raise _about(target, "backup-exists")
    backups.save_copy(workspace.path, target)


def restore(workspace: Workspace, source: Path) -> Backup | None:
    """Replaces the history, and returns where the one that was there is kept."""
    _refuse_itself(workspace, source)
    try:
        return backups.restore(workspace.path, source, damaged=is_damaged(workspace))
    except RefusedError as error:
        if _kind(error) == "history-damaged" and error.problems[0].file == str(source):
            raise _about(source, "backup-damaged") from error
        raise


def restore_newest(workspace: Workspace) -> tuple[Backup, Backup | None]:
    """Returns the newest backup that is sound, and where the history that was there is kept."""
    for backup in restorable(workspace):
        try:
            return backup, restore(workspace, backup.path)
        except RefusedError as error:
            if error.problems[0].file != str(backup.path):
                raise
    raise refusal("no-backups")


def start_afresh(workspace: Workspace) -> Backup:
    """Returns where the damaged history is kept."""
    kept = backups.set_aside(workspace.path)
    with connect(workspace.path):
        return kept


def check_history(workspace: Workspace) -> None:
    """Reads the whole file."""
    if workspace.exists():
        backups.check(workspace.path)


def is_damaged(workspace: Workspace) -> bool:
    """A file that is newer or another program's is refused."""
    try:
        check_history(workspace)
    except RefusedError as error:
        if tells_of_damage(workspace, error):
            return True
        raise
    return False


def tells_of_damage(workspace: Workspace, error: RefusedError) -> bool:
    """What lies in our own folder under our own name was a history, whatever it is now."""
    if error.problems[0].file != str(workspace.path):
        return False
    ours = workspace.path == default_history()
    return _kind(error) == "history-damaged" or (ours and _kind(error) == "history-foreign")


def _refuse_itself(workspace: Workspace, other: Path) -> None:
    if os.path.realpath(other) == os.path.realpath(workspace.path):
        raise _about(other, "backup-is-history")


def _kind(error: RefusedError) -> str:
    return error.problems[0].cause.kind


def _about(path: Path, kind: str) -> RefusedError:
    return RefusedError(Problem(note(kind), str(path)))
