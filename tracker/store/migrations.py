"""The history's format. Version N is what the first N migrations make; a released one is final."""

from collections.abc import Callable
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from tracker.store.sqlite import Database

APPLICATION_ID = 0x54547263  # "TTrc": tells our files from other programs'


def _first_format(db: "Database") -> None:
    """Amounts are text, since SQLite's other types would make floats of them."""
    db.table("settings").create({"key": str, "value": str}, pk="key")
    db.table("cache").create({"key": str, "value": str}, pk="key")
    db.table("revision").create({"id": int, "process": int, "mark": int}, pk="id")
    db.table("tariffs").create({"id": str, "text": str}, pk="id", not_null={"text"})
    db.table("lines").create({"id": int, "name": str}, pk="id", not_null={"name"})
    db.table("lines").create_index(["name"], unique=True)
    _create_owned(db, "contracts", "line_id", "lines", {"start": str, "terms": str})
    _create_owned(db, "entries", "line_id", "lines", {"tag": str, "content": str})
    _create_owned(db, "imports", "line_id", "lines", {"details": str})
    row = {"line_id": int, "at": int, "service": str, "direction": str, "number": str}
    row |= {"country": str, "seconds": int, "kb": str, "count": int, "billed": str, "net": int}
    row |= {"span": str, "item": str, "line": int}
    _create_owned(db, "rows", "import_id", "imports", row)
    db.table("rows").create_index(["line_id", "at"])


def _create_owned(
    db: "Database", name: str, key: str, owner: str, columns: dict[str, type]
) -> None:
    db.table(name).create(
        {"id": int, key: int, **columns}, pk="id", foreign_keys=[(key, owner, "id")]
    )
    db.table(name).create_index([key])


MIGRATIONS: tuple[Callable[["Database"], None], ...] = (_first_format,)
FORMAT_VERSION = len(MIGRATIONS)


def owner_of(db: "Database") -> int:
    return int(db.execute("PRAGMA application_id").fetchone()[0])


def version_of(db: "Database") -> int:
    return int(db.execute("PRAGMA user_version").fetchone()[0])


def migrate(db: "Database") -> None:
    """Call inside a write transaction, so that a failed step leaves the file as it was."""
    for step in MIGRATIONS[version_of(db) :]:
        step(db)
    db.execute(f"PRAGMA application_id = {APPLICATION_ID}")
    db.execute(f"PRAGMA user_version = {FORMAT_VERSION}")
