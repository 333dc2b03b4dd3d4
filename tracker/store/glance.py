"""The little that is needed to start, read without sqlite-utils, which is slow to load."""

import os
import sqlite3
from contextlib import closing, suppress
from pathlib import Path

import msgspec
from msgspec import Struct

from tracker.model.contracts import Contract, Line
from tracker.model.notes import RefusedError
from tracker.store import files
from tracker.store.migrations import FORMAT_VERSION
from tracker.store.revisions import last_mark


class Glance(Struct, frozen=True):
    lines: list[Line]
    settings: dict[str, str]
    outside_change: int  # a mark that is new whenever another process has changed something


def quick_glance(path: Path) -> Glance | None:
    """None unless all is as usual. Opening the history then upgrades it, or says what is wrong."""
    with suppress(RefusedError, OSError, sqlite3.Error, msgspec.DecodeError):
        if path.is_file() and os.access(path, os.W_OK):
            files.check_header(path)
            with closing(sqlite3.connect(path, 0, isolation_level=None)) as connection:
                connection.execute("BEGIN")
                if connection.execute("PRAGMA user_version").fetchone()[0] == FORMAT_VERSION:
                    return glance(connection)
    return None


def glance(connection: sqlite3.Connection) -> Glance:
    settings = dict(connection.execute("SELECT key, value FROM settings"))
    return Glance(read_lines(connection), settings, last_mark(connection, of_others=True))


def read_lines(connection: sqlite3.Connection) -> list[Line]:
    def contracts(line_id: int) -> tuple[Contract, ...]:
        query = "SELECT terms FROM contracts WHERE line_id = ? ORDER BY start"
        rows = connection.execute(query, [line_id])
        return tuple(msgspec.json.decode(terms, type=Contract) for (terms,) in rows)

    named = connection.execute("SELECT id, name FROM lines ORDER BY id").fetchall()
    return [Line(line_id, name, contracts(line_id)) for line_id, name in named]
