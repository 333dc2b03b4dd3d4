"""Making backups of a history, and going back to one."""

import sqlite3
from contextlib import closing
from pathlib import Path

from tracker.model.backups import Backup
from tracker.store import files, migrations, shelf
from tracker.store.connection import connect, outside_transaction
from tracker.store.failures import database_failures, file_failures, refused
from tracker.store.revisions import last_mark, mark_changed
from tracker.store.sqlite import Database


def check(history: Path) -> None:
    with connect(history) as db:
        files.check_whole(db.conn, history)


def back_up_if_changed(history: Path) -> Backup | None:
    """Neither an empty nor a damaged history may push out a good backup."""
    with connect(history) as db:
        if not (db.table("lines").count or db.table("tariffs").count):
            return None
        if last_mark(db.conn) == _last_backed_up(history):
            return None
        files.check_whole(db.conn, history)
        return shelf.shelve(db.conn, history, "automatic")


def save_copy(history: Path, target: Path) -> None:
    with connect(history) as db:
        files.check_whole(db.conn, history)
        files.write_copy(db.conn, target)


def restore(history: Path, source: Path, *, damaged: bool) -> Backup | None:
    """Returns where the history that was there is kept."""
    with closing(_loaded(source)) as wanted:
        if damaged:
            return _replace_file(history, wanted)
        existed = history.exists()
        with connect(history) as db, outside_transaction(db):
            kept = shelf.shelve(db.conn, history, "restore") if existed else None
            # One transaction in the same file, so other processes see the old or the new.
            wanted.backup(db.conn, progress=lambda status, *_: _stop_if_busy(status, history))
        return kept


def set_aside(history: Path) -> Backup:
    """Moves a damaged history to the backups as it is, with its log."""
    with file_failures(history):
        kept = shelf.new_place(history, "damaged")
        moves = zip(files.companions(history), files.companions(kept.path), strict=True)
        for old, new in (*moves, (history, kept.path)):
            if old.exists():
                old.replace(new)
                files.make_private(new)
    return kept


def _last_backed_up(history: Path) -> int | None:
    automatic = [backup for backup in shelf.backups_of(history) if backup.occasion == "automatic"]
    try:
        with closing(files.open_untouched(automatic[0].path)) as copy:
            return last_mark(copy)
    except (IndexError, sqlite3.DatabaseError):
        return None


def _loaded(source: Path) -> sqlite3.Connection:
    """Checked and upgraded in memory, so that the backup itself stays as it is."""
    if not source.is_file():
        raise refused(source, "backup-missing")
    files.check_header(source)
    in_use = any(companion.exists() for companion in files.companions(source))
    memory = sqlite3.connect(":memory:", isolation_level=None)
    try:
        with database_failures(source):
            with closing(
                sqlite3.connect(source) if in_use else files.open_untouched(source)
            ) as old:
                old.backup(memory)
            files.check_whole(memory, source)
            db = Database(memory, execute_plugins=False)
            files.check_format(source, migrations.owner_of(db), migrations.version_of(db))
            migrations.migrate(db)
            mark_changed(memory)
    except BaseException:
        memory.close()
        raise
    return memory


def _replace_file(history: Path, wanted: sqlite3.Connection) -> Backup:
    fresh = history.with_name(f"{history.name}.restored")
    files.write_copy(wanted, fresh)
    with file_failures(history):
        try:
            kept = set_aside(history)
            fresh.replace(history)
        finally:
            fresh.unlink(missing_ok=True)
    return kept


def _stop_if_busy(status: int, history: Path) -> None:
    """Python would try again for ever."""
    if status == sqlite3.SQLITE_BUSY:
        raise refused(history, "history-busy")
