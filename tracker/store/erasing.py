"""Removes data so that no trace of it is left in the file."""

import sqlite3
from contextlib import closing, suppress
from pathlib import Path

from tracker.model.backups import Backup
from tracker.model.contracts import Line
from tracker.store import files
from tracker.store.connection import connect, outside_transaction, writing
from tracker.store.failures import file_failures
from tracker.store.lines import Lines
from tracker.store.sqlite import Database


def erase_line(history: Path, line_id: int) -> None:
    with connect(history) as db:
        Lines(db).remove(line_id)
        _scrub(db)


def erase_all(history: Path) -> None:
    """Empties the file and does not remove it, since another process may have it open."""
    with connect(history) as db:
        with writing(db):
            db.execute("PRAGMA defer_foreign_keys = ON")
            for table in reversed(db.tables):  # rows before what they belong to
                table.delete_where()
        _scrub(db)


def remove_file(history: Path) -> None:
    with file_failures(history):
        for path in (*files.companions(history), history):
            path.unlink(missing_ok=True)


def may_hold(backup: Backup, line: Line) -> bool:
    """The line may have had another name then. Of a damaged file nobody can say."""
    try:
        with closing(files.open_untouched(backup.path)) as copy:
            query = "SELECT 1 FROM lines WHERE id = ? OR name = ?"
            found = copy.execute(query, [line.id, line.name]).fetchone()
    except sqlite3.DatabaseError:
        return True
    return bool(found) or backup.occasion == "damaged"


def _scrub(db: Database) -> None:
    """SQLite has overwritten the rows. Older copies of them may lie in the log and in gaps."""
    with outside_transaction(db):
        with suppress(sqlite3.OperationalError):  # needs room, and people delete to make room
            db.vacuum()
        db.execute("PRAGMA wal_checkpoint(TRUNCATE)")
