"""Opens the history's file, for several processes at once.

With SQLite's write-ahead log a reader never waits for a writer. An open history shows the file
as it was at the first read, and moves on only when it writes.
"""

import os
import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from pathlib import Path

from tracker.model.notes import RefusedError, refusal
from tracker.store import files, migrations, revisions, shelf
from tracker.store.failures import code_of, database_failures, file_failures, refused
from tracker.store.sqlite import Database, NotFoundError

WAIT_SECONDS = 30  # for another process's import
_NO_ROOM_FOR_LOG = {
    sqlite3.SQLITE_CANTOPEN,
    sqlite3.SQLITE_FULL,
    sqlite3.SQLITE_IOERR,
    sqlite3.SQLITE_READONLY,
}


class _Database(Database):
    is_writing = False


@contextmanager
def connect(path: Path) -> Iterator[Database]:
    """The file at the current format version; made if it is not there."""
    with file_failures(path):
        _check_file(path)
    with database_failures(path), closing(_open(path)) as connection:
        db = _Database(connection, execute_plugins=False)
        db.execute("PRAGMA foreign_keys = ON")
        db.execute("PRAGMA secure_delete = ON")
        _bring_up_to_date(db, path)
        db.execute("BEGIN")
        try:
            yield db
        except NotFoundError as error:
            raise refusal("changed-meanwhile") from error
        connection.commit()


def is_writing(db: Database) -> bool:
    return isinstance(db, _Database) and db.is_writing


@contextmanager
def writing(db: Database) -> Iterator[None]:
    """All or nothing. The lock is taken first, so what is read inside stays true until the end."""
    assert isinstance(db, _Database)
    if db.is_writing:
        yield
        return
    with outside_transaction(db):
        db.execute("BEGIN IMMEDIATE")
        db.is_writing, before = True, db.conn.total_changes
        try:
            yield
            if db.conn.total_changes != before:
                revisions.mark_changed(db.conn)
            db.conn.commit()
        finally:
            db.is_writing = False
            db.conn.rollback()


@contextmanager
def outside_transaction(db: Database) -> Iterator[None]:
    reading = db.conn.in_transaction
    db.conn.commit()
    try:
        yield
    finally:
        if reading:
            db.execute("BEGIN")


def _check_file(path: Path) -> None:
    if not path.exists():
        files.create_private(path)
    elif not path.is_file():
        raise refused(path, "history-foreign")
    elif not os.access(path, os.R_OK):
        raise refused(path, "history-not-yours")
    elif path.stat().st_size:
        try:
            files.check_header(path)
        except RefusedError as error:
            # A file that has backups was ours, whatever has become of it.
            if error.problems[0].cause.kind == "history-foreign" and shelf.backups_of(path):
                raise refused(path, "history-damaged") from error
            raise
    elif shelf.backups_of(path):
        raise refused(path, "history-damaged")
    files.make_private(path)
    files.match_companions(path)


def _open(path: Path) -> sqlite3.Connection:
    """On a full or write-protected disk, where no log can be made, the file can still be read."""
    connection = sqlite3.connect(path, WAIT_SECONDS, isolation_level=None)
    try:
        connection.execute("PRAGMA user_version")
    except sqlite3.DatabaseError as error:
        connection.close()
        log, _index, journal = files.companions(path)
        unfinished = any(each.exists() and each.stat().st_size for each in (log, journal))
        if unfinished or code_of(error) not in _NO_ROOM_FOR_LOG:
            raise
        return files.open_untouched(path)
    return connection


def _bring_up_to_date(db: Database, path: Path) -> None:
    if migrations.version_of(db) != migrations.FORMAT_VERSION:
        with writing(db):
            _upgrade(db, path)
    if db.journal_mode != "wal":
        _start_log(db)


def _upgrade(db: Database, path: Path) -> None:
    """Looks again under the lock, since another process may have been quicker."""
    version = migrations.version_of(db)
    if version or db.table_names():
        files.check_format(path, migrations.owner_of(db), version)
    if 0 < version < migrations.FORMAT_VERSION:
        # A connection that is writing cannot be copied.
        with closing(sqlite3.connect(path, WAIT_SECONDS)) as reader:
            shelf.shelve(reader, path, "upgrade")
    migrations.migrate(db)


def _start_log(db: Database) -> None:
    """SQLite does not wait for this lock. Without the log all still works, with more waiting."""
    with suppress(sqlite3.OperationalError):
        db.execute("PRAGMA journal_mode = WAL")
