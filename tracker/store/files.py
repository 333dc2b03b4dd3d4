"""The history as a file: whose it is, who may read it, and copies of it.

Only SQLite may open it. On Unix, closing a file drops all of the process's locks on it, those
of other threads too.
"""

import os
import sqlite3
import tempfile
from contextlib import closing, suppress
from pathlib import Path

from tracker.store import migrations
from tracker.store.failures import code_of, database_failures, file_failures, refused

PARTIAL = ".partial"


def companions(path: Path) -> list[Path]:
    """What SQLite keeps beside a file while it is open, or after a crash."""
    return [path.with_name(path.name + suffix) for suffix in ("-wal", "-shm", "-journal")]


def open_untouched(path: Path) -> sqlite3.Connection:
    """Reads the file as it lies there, with no lock, no recovery and nothing made beside it."""
    address = path.absolute().as_uri().removeprefix("file://")
    # A Windows share's server is part of the path for SQLite.
    address = address if address.startswith("/") else f"//{address}"
    return sqlite3.connect(f"file://{address}?mode=ro&immutable=1", uri=True, isolation_level=None)


def check_header(path: Path) -> None:
    """Refuses what is not ours, before SQLite can tidy up in it."""
    with database_failures(path), closing(open_untouched(path)) as connection:
        try:
            owner = connection.execute("PRAGMA application_id").fetchone()[0]
            version = connection.execute("PRAGMA user_version").fetchone()[0]
        except sqlite3.DatabaseError as error:
            if code_of(error) == sqlite3.SQLITE_NOTADB:
                raise refused(path, "history-foreign") from error
            return  # damaged or in the middle of a write; only a reader with a lock can tell
    check_format(path, owner, version)


def check_format(path: Path, owner: int, version: int) -> None:
    if owner != migrations.APPLICATION_ID:
        raise refused(path, "history-foreign")
    if version > migrations.FORMAT_VERSION:
        raise refused(path, "history-newer")


def check_whole(connection: sqlite3.Connection, path: Path) -> None:
    """Reads every page."""
    with database_failures(path):
        if connection.execute("PRAGMA quick_check(1)").fetchone()[0] != "ok":
            raise refused(path, "history-damaged")


def create_private(path: Path) -> None:
    path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
    with suppress(FileExistsError):
        path.touch(mode=0o600, exist_ok=False)


def make_private(path: Path) -> None:
    """For a file that was copied here. A memory stick may not know permissions."""
    with suppress(OSError):
        if os.name == "posix" and (mode := path.stat().st_mode) & 0o077:
            path.chmod(mode & 0o700)


def match_companions(path: Path) -> None:
    """Those left from a time when the file was write-protected would keep it so."""
    for companion in companions(path):
        with suppress(OSError):
            if companion.stat().st_mode != (mode := path.stat().st_mode):
                companion.chmod(mode)


def write_copy(source: sqlite3.Connection, target: Path) -> None:
    """One private file that needs no other. It appears whole or not at all."""
    with file_failures(target), database_failures(target):
        handle, name = tempfile.mkstemp(PARTIAL, f"{target.name}.", target.parent)
        os.close(handle)
        partial = Path(name)
        try:
            with closing(sqlite3.connect(partial, isolation_level=None)) as copy:
                source.backup(copy)
                copy.execute("PRAGMA journal_mode = DELETE")
            partial.replace(target)
        finally:
            for leftover in (partial, *companions(partial)):
                leftover.unlink(missing_ok=True)
