"""The plain CSV: the product's own format, typed by hand or exported."""

from collections.abc import Callable, Sequence
from datetime import datetime
from decimal import Decimal
from functools import cache, cached_property
from typing import Any

from tracker.importers import limits
from tracker.importers.cells import figures, moments
from tracker.importers.cells.parties import party_of, short_text, unguarded
from tracker.importers.cells.places import place_of
from tracker.importers.extract import Extract, Row, UnreadableError
from tracker.model.notes import Problem, RefusedError, note
from tracker.model.times import instant
from tracker.model.usage import SERVICES, Record

# In the order of Record's fields.
FIELDS = (
    *("time", "service", "direction", "number", "country", "seconds"),
    *("kb", "count", "billed", "net", "span", "item"),
)
_ABSENT = (None, None, "out", "", None, None, None, 1, None, False, "", "")
_NO_ROWS = ("total", "sum", "summe", "gesamt", "```")
_YES_NO = dict.fromkeys(("yes", "ja", "true", "wahr", "y", "1", "x"), True)
_YES_NO |= dict.fromkeys(("no", "nein", "false", "falsch", "n", "0", ""), False)


def names_of(header: Sequence[str]) -> list[str]:
    return [cell.strip().lstrip("\ufeff").casefold() for cell in header]


def is_plain(header: Sequence[str]) -> bool:
    """An English bill may have these two columns as well, but then its figures have other names."""
    names = set(names_of(header))
    if not {"time", "service"} <= names:
        return False
    if not (others := names - {"", *FIELDS}):
        return True
    from tracker.importers.tables import headers

    own = {"seconds": "duration", "kb": "volume", "billed": "amount", "count": "count"}
    theirs = (headers.FIGURES | {"date", "number"}) - {own.get(name, name) for name in names}
    return not any(headers.meaning_of(name) in theirs for name in others)


def read_plain(header: Row, rows: Sequence[Row], extract: Extract, separator: str = ",") -> None:
    names = names_of(header[1])
    _check_header(names, header[0], extract)
    extract.format = "plain"
    cells = _Cells(names, rows, extract, separator)
    readers = [
        (FIELDS.index(name), at, cells.reader(name))
        for at, name in enumerate(names)
        if name in FIELDS
    ]
    width, name, add = len(names), extract.name, extract.records.append
    for line, row in rows:
        values: list[Any] = [*_ABSENT, line, name]
        try:
            if len(row) != width:
                row = _fitted(row, width)
            for field, position, read in readers:
                values[field] = read(row[position])
            add(Record(*values))
        except UnreadableError as error:
            filled = [cell for cell in names_of(row) if cell]
            if names_of(row) == names or not filled or filled[0] in _NO_ROWS:
                extract.skipped["text"] += 1
            else:
                extract.reject(line, error)
    billed = any(row.billed is not None and row.service != "credit" for row in extract.records)
    extract.kind = "bill" if billed else "hand"


def _check_header(names: list[str], line: int, extract: Extract) -> None:
    for name in names:
        if name in FIELDS and names.count(name) > 1:
            raise RefusedError(Problem(note("column-twice", column=name), line=line))
    if unknown := tuple(name[:40] for name in names if name and name not in FIELDS):
        extract.remark("columns-ignored", columns=unknown)


def _fitted(row: Sequence[str], width: int) -> Sequence[str]:
    """Empty cells at the end may be left out. A cell too many is often a decimal comma."""
    if extra := [cell for cell in row[width:] if cell.strip()]:
        raise UnreadableError("extra-cell", extra[0])
    return [*row[:width], *[""] * (width - len(row))]


def _one_of(column: str, words: dict[str, Any], shown: Sequence[str]) -> Callable[[str], Any]:
    def read(text: str) -> Any:
        if text.casefold() not in words:
            raise UnreadableError("bad-word", text, column=column, expected=tuple(shown))
        return words[text.casefold()]

    return read


class _Cells:
    """Reads each column's cells. The whole file is consulted only when a cell is ambiguous."""

    def __init__(
        self, names: list[str], rows: Sequence[Row], extract: Extract, separator: str
    ) -> None:
        self._names, self._rows, self._extract, self._separator = names, rows, extract, separator
        self._marks = cache(lambda *columns: figures.marks_in(self._column(*columns)))

    def reader(self, name: str) -> Callable[[str], Any]:
        if name == "time":
            return self._time
        readers: dict[str, Callable[[str], Any]] = {
            "service": _one_of(name, {word: word for word in SERVICES}, SERVICES),
            "direction": _one_of(name, {"": "out", "out": "out", "in": "in"}, ("out", "in")),
            "number": party_of,
            "country": self._country,
            "seconds": lambda text: self._whole(text, name, 0, limits.SECONDS) if text else None,
            "kb": lambda text: self._figure(text, name, 0, limits.KB) if text else None,
            "count": lambda text: self._whole(text, name, 1, limits.COUNT) if text else 1,
            "billed": self._amount,
            "net": _one_of(name, _YES_NO, ("yes", "no")),
            "span": _one_of(name, {"": "", "day": "day"}, ("day",)),
            "item": lambda text: short_text(unguarded(text)),
        }
        read = readers[name]
        return cache(lambda text: read(text if isinstance(text, figures.Exact) else text.strip()))

    def _column(self, *names: str) -> list[str]:
        positions = [at for at, name in enumerate(self._names) if name in names]
        return [row[at] for _line, row in self._rows for at in positions if at < len(row)]

    def _time(self, text: str) -> int:
        try:
            if text[4:5] == "-":
                return moments.checked(instant(datetime.fromisoformat(text)), text)
        except (ValueError, OverflowError):
            pass
        return moments.moment_of(moments.spelt_out(unguarded(text.strip())), self._order)

    @cached_property
    def _order(self) -> str:
        orders, sample = moments.orders_possible(self._column("time"))
        if len(orders) == 1:
            return orders[0]
        return self._extract.ask("dates", note("ask-dates", value=sample), orders)

    def _country(self, text: str) -> str:
        place = place_of(text) if text else ""
        if place is None:
            raise UnreadableError("bad-country", text)
        return "" if place == self._extract.context.home else place

    def _amount(self, text: str) -> Decimal | None:
        if not isinstance(text, figures.Exact):
            text = unguarded(text).replace("€", "").replace("EUR", "").strip()
        return self._figure(text, "billed", -limits.EUROS, limits.EUROS) if text else None

    def _whole(self, text: str, column: str, least: int, most: int) -> int:
        value = self._figure(text, column, least, most)
        if value % 1:
            raise UnreadableError(f"bad-{column}", text)
        return int(value)

    def _figure(self, text: str, column: str, least: int, most: int) -> Decimal:
        mark = self._mark(text, column) if figures.is_ambiguous(text) else "point"
        return figures.within(figures.decimal_of(text, mark, f"bad-{column}"), least, most, text)

    def _mark(self, text: str, column: str) -> str:
        for proven in (self._marks(column), self._marks("kb", "billed", "seconds")):
            if len(proven) == 1:
                return next(iter(proven))
        if "." in text and self._separator == "," and column in ("kb", "billed"):
            return "point"
        if "," in text and self._separator == ";":
            return "comma"
        return self._extract.ask("decimal", note("ask-decimal", value=text), figures.MARKS)
