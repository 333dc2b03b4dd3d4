"""The history: one file with everything that the user imported or entered."""

from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager
from pathlib import Path

from tracker.store.connection import connect, writing
from tracker.store.entries import Entries
from tracker.store.glance import Glance, glance
from tracker.store.imports import Imports
from tracker.store.lines import Lines
from tracker.store.sqlite import Database
from tracker.store.texts import Cache, Texts


class History:
    """An open history. It belongs to the thread that opened it."""

    def __init__(self, db: Database) -> None:
        self._db = db
        self.lines = Lines(db)
        self.imports = Imports(db)
        self.entries = Entries(db)
        self.tariffs = Texts(db, "tariffs", "id", "text")
        self.settings = Texts(db, "settings", "key", "value")
        self.cache = Cache(db)

    def glance(self) -> Glance:
        return glance(self._db.conn)

    def writing(self) -> AbstractContextManager[None]:
        """Makes several changes one: all of them, or none."""
        return writing(self._db)


@contextmanager
def open_history(path: Path) -> Iterator[History]:
    with connect(path) as db:
        history = History(db)
        yield history
        history.cache.save()
