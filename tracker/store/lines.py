"""Lines and their contracts."""

from collections.abc import Iterable

import msgspec

from tracker.model.contracts import Contract, Line
from tracker.store.connection import writing
from tracker.store.glance import read_lines
from tracker.store.sqlite import Database


class Lines:
    def __init__(self, db: Database) -> None:
        self._db = db

    def all(self) -> list[Line]:
        return read_lines(self._db.conn)

    def add(self, name: str, contract: Contract) -> Line:
        with writing(self._db):
            line_id: int = self._db.table("lines").insert({"name": name}).last_pk  # type: ignore[assignment]
            self.set_contracts(line_id, [contract])
        return Line(line_id, name, (contract,))

    def rename(self, line_id: int, name: str) -> None:
        with writing(self._db):
            self._db.table("lines").update(line_id, {"name": name})

    def remove(self, line_id: int) -> None:
        """With everything that belongs to it."""
        with writing(self._db):
            for table in ("rows", "imports", "entries", "contracts"):
                self._db.table(table).delete_where("line_id = ?", [line_id])
            self._db.table("cache").delete_where("key LIKE ?", [f"{line_id}:%"])
            self._db.table("lines").delete_where("id = ?", [line_id])

    def set_contracts(self, line_id: int, contracts: Iterable[Contract]) -> None:
        table = self._db.table("contracts")
        with writing(self._db):
            table.delete_where("line_id = ?", [line_id])
            for contract in contracts:
                terms = msgspec.json.encode(contract).decode()
                table.insert({"line_id": line_id, "start": str(contract.start), "terms": terms})
