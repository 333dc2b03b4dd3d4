"""Turns the failures of SQLite and the disk into problems that name the file."""

import errno
import sqlite3
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import msgspec

from tracker.model.notes import Problem, RefusedError, note, refusal

_KINDS = {
    sqlite3.SQLITE_NOTADB: "history-damaged",
    sqlite3.SQLITE_CORRUPT: "history-damaged",
    sqlite3.SQLITE_FULL: "history-disk-full",
    sqlite3.SQLITE_IOERR: "history-disk-failed",
    sqlite3.SQLITE_READONLY: "history-read-only",
    sqlite3.SQLITE_BUSY: "history-busy",
}


def refused(path: Path, kind: str, **figures: object) -> RefusedError:
    return RefusedError(Problem(note(kind, **figures), str(path)))


def code_of(error: sqlite3.Error) -> int:
    """Without SQLite's subdivisions. Python gives no code for a text that is not UTF-8."""
    return getattr(error, "sqlite_errorcode", sqlite3.SQLITE_CORRUPT) & 0xFF


@contextmanager
def database_failures(path: Path) -> Iterator[None]:
    try:
        yield
    except (sqlite3.IntegrityError, sqlite3.ProgrammingError) as error:
        if getattr(error, "sqlite_errorcode", None) == sqlite3.SQLITE_CONSTRAINT_FOREIGNKEY:
            raise refusal("changed-meanwhile") from error  # another process deleted its owner
        raise  # our fault, not the file's
    except sqlite3.DatabaseError as error:
        kind = _KINDS.get(code_of(error), "history-unusable")
        raise refused(path, kind, reason=str(error)) from error
    except msgspec.DecodeError as error:
        raise refused(path, "history-damaged") from error


@contextmanager
def file_failures(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        kind = "history-disk-full" if error.errno == errno.ENOSPC else "history-unusable"
        raise refused(path, kind, reason=error.strerror) from error
