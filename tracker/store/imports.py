"""Each import, with its rows as they came."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from decimal import Decimal
from sys import intern
from typing import Any

import msgspec
from msgspec.structs import replace

from tracker.model.sources import Source
from tracker.model.times import ALWAYS, DAY, Days, day_of, start_of
from tracker.model.usage import Record
from tracker.store.connection import writing
from tracker.store.sqlite import Database

_FIELDS = (
    "at, service, direction, number, country, seconds, kb, count, billed, net, span, item, line"
)
_VALUES = "?,?,?,?,?,?, nullif(?, '-'), nullif(?, ''), nullif(?, ''), ?, nullif(?, ''), ?,?,?,?"


class Imports:
    def __init__(self, db: Database) -> None:
        self._db = db

    def sources(self, line_id: int) -> list[Source]:
        found = self._db.table("imports").rows_where("line_id = ?", [line_id], order_by="id")
        return [
            replace(msgspec.json.decode(row["details"], type=Source), id=row["id"]) for row in found
        ]

    def add(self, line_id: int, source: Source, rows: Sequence[Record]) -> int:
        details = msgspec.json.encode(source).decode()
        with writing(self._db):
            table = self._db.table("imports").insert({"line_id": line_id, "details": details})
            source_id: int = table.last_pk  # type: ignore[assignment]
            # executemany is seven times as fast as insert_all.
            self._db.conn.executemany(
                f"INSERT INTO rows (import_id, line_id, {_FIELDS}) VALUES ({_VALUES})",
                _columns(rows, source_id, line_id),
            )
        return source_id

    def update(self, source: Source) -> None:
        details = msgspec.json.encode(source).decode()
        self._db.table("imports").update(source.id, {"details": details})

    def remove(self, source_id: int) -> None:
        with writing(self._db):
            self._db.table("rows").delete_where("import_id = ?", [source_id])
            self._db.table("imports").delete_where("id = ?", [source_id])

    def rows(self, line_id: int, days: Days = ALWAYS) -> list[Record]:
        """The rows of all sources, in order of time, and ties in the order they came."""
        names = {source.id: source.name for source in self.sources(line_id)}
        found = self._db.execute(
            f"SELECT {_FIELDS}, import_id, id FROM rows"
            " WHERE line_id = ? AND at >= ? AND at < ? ORDER BY at, id",
            [line_id, start_of(days.first), start_of(days.last + DAY)],
        )
        return [_record(row, names) for row in found]

    def rows_of(self, source: Source) -> list[Record]:
        """One import's rows, in the order they came."""
        found = self._db.execute(
            f"SELECT {_FIELDS}, import_id, id FROM rows WHERE import_id = ? ORDER BY id",
            [source.id],
        )
        return [_record(row, {source.id: source.name}) for row in found]

    def instant_of(self, source_id: int, row_id: int) -> int | None:
        query = "SELECT at FROM rows WHERE id = ? AND import_id = ?"
        found = self._db.execute(query, [row_id, source_id]).fetchone()
        return found[0] if found else None

    def extent(self, line_id: int) -> Days | None:
        """From the first row's day to the last one's."""
        first, last = self._db.execute(
            "SELECT (SELECT min(at) FROM rows WHERE line_id = :id),"
            " (SELECT max(at) FROM rows WHERE line_id = :id)",
            {"id": line_id},
        ).fetchone()
        return None if first is None else Days(day_of(first), day_of(last))


def _columns(rows: Iterable[Record], source_id: int, line_id: int) -> Iterator[tuple[object, ...]]:
    """SQLite's module takes a slow path for None and for a bool, so it gets neither."""
    for row in rows:
        yield (
            source_id, line_id, row.at, row.service, row.direction, row.number,
            "-" if row.country is None else row.country,
            "" if row.seconds is None else row.seconds,
            "" if row.kb is None else str(row.kb),
            row.count,
            "" if row.billed is None else str(row.billed),
            int(row.net), row.span, row.item, row.line,
        )  # fmt: skip


_shared: Callable[[str], Any] = intern  # most rows repeat their words, which then take room once


def _record(row: tuple[Any, ...], names: dict[int, str]) -> Record:
    at, service, way, number, country, seconds, kb, count, billed, net, span, item, line = row[:13]
    source, row_id = row[13:]
    kb = None if kb is None else Decimal(kb)
    billed = None if billed is None else Decimal(billed)
    service, way, number = map(_shared, (service, way, number))
    what = (at, service, way, number, country, seconds, kb, count, billed, bool(net), span, item)
    return Record(*what, line, names.get(source, ""), source, row_id)
