"""The small things that users enter, each kind under its tag."""

from typing import TypeVar

import msgspec

from tracker.model.entries import Entry
from tracker.store.connection import writing
from tracker.store.sqlite import Database

E = TypeVar("E", bound=Entry)
_OF_KIND = "tag = ? AND line_id IS ?"


class Entries:
    """An entry belongs to a line, or with `line_id` None to the whole history."""

    def __init__(self, db: Database) -> None:
        self._db, self._table = db, db.table("entries")

    def find(self, kind: type[E], line_id: int | None) -> dict[int, E]:
        """By id, oldest first."""
        where = [kind.__struct_config__.tag, line_id]
        rows = self._table.rows_where(_OF_KIND, where, order_by="id")
        return {row["id"]: msgspec.json.decode(row["content"], type=kind) for row in rows}

    def add(self, entry: Entry, line_id: int | None) -> int:
        row = {"line_id": line_id, "tag": entry.__struct_config__.tag, "content": _json(entry)}
        with writing(self._db):
            return self._table.insert(row).last_pk  # type: ignore[return-value]

    def replace(self, entry_id: int, entry: Entry) -> None:
        with writing(self._db):
            self._table.update(entry_id, {"content": _json(entry)})

    def remove(self, entry_id: int) -> None:
        with writing(self._db):
            self._table.delete_where("id = ?", [entry_id])

    def clear(self, kind: type[Entry], line_id: int | None) -> None:
        with writing(self._db):
            self._table.delete_where(_OF_KIND, [kind.__struct_config__.tag, line_id])


def _json(entry: Entry) -> str:
    return msgspec.json.encode(entry).decode()
