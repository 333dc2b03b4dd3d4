"""Opens the history's file, and turns SQLite's failures into problems that name it."""

import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path

from sqlite_utils import Database

from tracker.model.notes import Problem, RefusedError, note
from tracker.store import migrations

_WAIT_SECONDS = 30  # for another process's import
_FAILURES = {
    "SQLITE_NOTADB": "history-foreign",
    "SQLITE_CORRUPT": "history-damaged",
    "SQLITE_FULL": "history-disk-full",
    "SQLITE_BUSY": "history-busy",
}


@contextmanager
def connect(path: Path) -> Iterator[Database]:
    """The file at the current format version; made if it is not there."""
    _create(path)
    try:
        with closing(sqlite3.connect(path, _WAIT_SECONDS, isolation_level=None)) as connection:
            db = Database(connection, execute_plugins=False)
            _check(db, path)
            db.execute("PRAGMA foreign_keys = ON")
            db.execute("PRAGMA secure_delete = ON")
            if migrations.version_of(db) < migrations.FORMAT_VERSION:
                _upgrade(db, path)
            yield db
    except (sqlite3.IntegrityError, sqlite3.ProgrammingError):
        raise  # our fault, not the file's
    except sqlite3.DatabaseError as error:
        kind = _FAILURES.get(error.sqlite_errorname, "history-unusable")
        raise _refusal(path, kind, reason=str(error)) from error


@contextmanager
def writing(db: Database) -> Iterator[None]:
    """All or nothing. The lock is taken first, so what is read inside stays true until the end."""
    if db.conn.in_transaction:
        yield
        return
    db.execute("BEGIN IMMEDIATE")
    try:
        yield
        db.conn.commit()
    except BaseException:
        db.conn.rollback()
        raise


def _create(path: Path) -> None:
    try:
        if not path.exists():
            path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
            path.touch(mode=0o600)
    except OSError as error:
        raise _refusal(path, "history-unusable", reason=error.strerror) from error


def _check(db: Database, path: Path) -> None:
    owner, tables = db.execute(
        "SELECT application_id, (SELECT count(*) FROM sqlite_master) FROM pragma_application_id"
    ).fetchone()
    if owner != migrations.APPLICATION_ID and (owner or tables or migrations.version_of(db)):
        raise _refusal(path, "history-foreign")
    if migrations.version_of(db) > migrations.FORMAT_VERSION:
        raise _refusal(path, "history-newer")


def _upgrade(db: Database, path: Path) -> None:
    if version := migrations.version_of(db):
        copy = path.with_name(f"{path.name}.format-{version}")
        _create(copy)
        with closing(sqlite3.connect(copy)) as target:
            db.conn.backup(target)
    with writing(db):
        migrations.migrate(db)


def _refusal(path: Path, kind: str, **figures: object) -> RefusedError:
    return RefusedError(Problem(note(kind, **figures), str(path)))
