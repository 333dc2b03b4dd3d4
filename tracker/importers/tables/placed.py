"""Finds a row's cells by the meaning of their columns."""

from collections import defaultdict
from collections.abc import Sequence

from tracker.importers.cells.words import is_blank
from tracker.importers.tables.columns import Field


class Placed:
    def __init__(self, fields: Sequence[Field]) -> None:
        self.fields = fields
        self.having: dict[str, list[Field]] = defaultdict(list)
        for field in fields:
            self.having[field.meaning].append(field)

    def texts(self, row: Sequence[str], *meanings: str) -> list[str]:
        fields = (field for meaning in meanings for field in self.having[meaning])
        return [row[field.at] for field in fields if not is_blank(row[field.at])]

    def text(self, row: Sequence[str], meaning: str) -> str:
        for field in self.having[meaning]:
            if not is_blank(row[field.at]):
                return row[field.at]
        return ""
