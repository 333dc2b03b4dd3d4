"""Tables of texts by key."""

import sqlite3
from contextlib import suppress

from tracker.store.connection import is_writing, writing
from tracker.store.sqlite import Database


class Texts:
    def __init__(self, db: Database, table: str, key: str, value: str) -> None:
        self._db, self._table, self._key, self._value = db, db.table(table), key, value

    def all(self) -> dict[str, str]:
        return {row[self._key]: row[self._value] for row in self._table.rows}

    def put(self, key: str, value: str) -> None:
        with writing(self._db):
            self._table.insert({self._key: key, self._value: value}, replace=True)

    def remove(self, key: str) -> None:
        with writing(self._db):
            self._table.delete_where(f"{self._key} = ?", [key])


class Cache(Texts):
    """What can be worked out again. A key starts with its line's id and a colon.

    Filling it never waits and never fails. Changes are saved when the history is closed, unless
    the disk is full or someone has written since it was read. Inside `writing` they are part of
    that transaction.
    """

    def __init__(self, db: Database) -> None:
        super().__init__(db, "cache", "key", "value")
        self._unsaved: dict[str, str | None] = {}

    def all(self) -> dict[str, str]:
        merged = {**super().all(), **self._unsaved}
        return {key: value for key, value in merged.items() if value is not None}

    def put(self, key: str, value: str) -> None:
        self._change(key, value)

    def remove(self, key: str) -> None:
        self._change(key, None)

    def save(self) -> None:
        if not self._unsaved:
            return
        self._db.execute("PRAGMA busy_timeout = 0")
        with suppress(sqlite3.OperationalError):
            for key, value in self._unsaved.items():
                self._write(key, value)
            self._db.conn.commit()
        self._db.conn.rollback()

    def _change(self, key: str, value: str | None) -> None:
        if is_writing(self._db):
            self._unsaved.pop(key, None)
            self._write(key, value)
        else:
            self._unsaved[key] = value

    def _write(self, key: str, value: str | None) -> None:
        self._db.execute("DELETE FROM cache WHERE key = ?", [key])
        if value is not None:
            # Nothing may come back for a line that was deleted meanwhile.
            self._db.execute(
                "INSERT INTO cache SELECT :key, :value FROM lines WHERE :key LIKE id || ':%'",
                {"key": key, "value": value},
            )
