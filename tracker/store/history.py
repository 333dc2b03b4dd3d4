"""The history: one file with everything that the user imported or entered."""

from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager
from pathlib import Path

from sqlite_utils import Database

from tracker.store.connection import connect, writing
from tracker.store.entries import Entries
from tracker.store.imports import Imports
from tracker.store.lines import Lines


class Texts:
    """A table of texts by key."""

    def __init__(self, db: Database, table: str, key: str, value: str) -> None:
        self._table, self._key, self._value = db.table(table), key, value

    def all(self) -> dict[str, str]:
        return {row[self._key]: row[self._value] for row in self._table.rows}

    def put(self, key: str, value: str) -> None:
        self._table.insert({self._key: key, self._value: value}, replace=True)

    def remove(self, key: str) -> None:
        self._table.delete_where(f"{self._key} = ?", [key])


class History:
    """An open history. It belongs to the thread that opened it."""

    def __init__(self, db: Database) -> None:
        self._db = db
        self.lines = Lines(db)
        self.imports = Imports(db)
        self.entries = Entries(db)
        self.tariffs = Texts(db, "tariffs", "id", "text")
        self.settings = Texts(db, "settings", "key", "value")

    def writing(self) -> AbstractContextManager[None]:
        """Makes several changes one: all of them, or none."""
        return writing(self._db)


@contextmanager
def open_history(path: Path) -> Iterator[History]:
    with connect(path) as db:
        yield History(db)
