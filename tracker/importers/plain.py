"""The plain CSV: the product's own format, typed by hand or exported."""

from collections.abc import Callable, Iterator, Sequence
from datetime import date
from decimal import Decimal
from functools import cache, cached_property, lru_cache
from itertools import islice, repeat
from typing import Any

from tracker.importers import limits
from tracker.importers.cells import figures, moments
from tracker.importers.cells.parties import party_of, short_text, unguarded
from tracker.importers.cells.places import place_of
from tracker.importers.extract import Extract, Row, UnreadableError
from tracker.model.notes import Problem, RefusedError, note
from tracker.model.times import ALWAYS, DAY, start_of
from tracker.model.usage import SERVICES, Record

# In the order of Record's fields.
FIELDS = (
    *("time", "service", "direction", "number", "country", "seconds"),
    *("kb", "count", "billed", "net", "span", "item"),
)
_ABSENT = (None, None, "out", "", None, None, None, 1, None, False, "", "")
_HOURS = {f"{hour:02}:": hour * 3600 for hour in range(24)}
_MINUTES = {f"{second // 60:02}:{second % 60:02}": second for second in range(3600)}
_BATCH = 1000
_NO_ROWS = ("total", "sum", "summe", "gesamt", "```")
_YES_NO = dict.fromkeys(("yes", "ja", "true", "wahr", "y", "1", "x"), True)
_YES_NO |= dict.fromkeys(("no", "nein", "false", "falsch", "n", "0", ""), False)

Readers = dict[str, tuple[int, Callable[[str], Any]]]  # by field: its column, and how to read it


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
    theirs = (headers.FIGURES | {"date", "number"}) - {
        own.get(name, name) for name in names & {*own, "number"}
    }
    return not any(headers.meaning_of(name) in theirs for name in others)


def read_plain(rows: Callable[[], Iterator[Row]], extract: Extract, separator: str) -> None:
    """`rows` starts at the header, and anew with each call."""
    line, header = next(body := rows())
    names = names_of(header)
    _check_header(names, line, extract)
    extract.format = "plain"
    cells = _Cells(names, rows, extract, separator)
    readers = {name: (at, cells.reader(name)) for at, name in enumerate(names) if name in FIELDS}
    while batch := list(islice(body, _BATCH)):
        extract.context.tick()
        try:
            extract.records += _records(batch, readers, len(names), extract.name)
        except UnreadableError:
            for row in batch:
                _read_alone(row, readers, names, extract)
    billed = any(row.billed is not None and row.service != "credit" for row in extract.records)
    extract.kind = "bill" if billed else "hand"


def _records(rows: Sequence[Row], readers: Readers, width: int, file: str) -> list[Record]:
    """Column by column, which is twice as fast as row by row."""
    fitted = (cells if len(cells) == width else _fitted(cells, width) for _line, cells in rows)
    columns = list(zip(*fitted, strict=True))
    values = [
        map(readers[name][1], columns[readers[name][0]]) if name in readers else repeat(absent)
        for name, absent in zip(FIELDS, _ABSENT, strict=True)
    ]
    return list(map(Record, *values, [line for line, _cells in rows], repeat(file)))


def _read_alone(row: Row, readers: Readers, names: list[str], extract: Extract) -> None:
    try:
        extract.records += _records([row], readers, len(names), extract.name)
    except UnreadableError as error:
        filled = [cell for cell in names_of(row[1]) if cell]
        if names_of(row[1]) == names or not filled or filled[0] in _NO_ROWS:
            extract.skipped["text"] += 1
        else:
            extract.reject(row[0], error)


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


@lru_cache(maxsize=1 << 13)
def _day_start(text: str) -> int:
    """Of "2026-03-05 ". 0 for any other text, and for a day on which the clocks change."""
    try:
        day = date.fromisoformat(text[:10])
    except ValueError:
        return 0
    usual = text[10] in " T" and day in ALWAYS and start_of(day + DAY) - start_of(day) == 86_400
    return start_of(day) if usual else 0


def _clock(text: str) -> int:
    """The seconds of "14:20:00" since midnight; negative for any other text."""
    return _HOURS.get(text[:3], -86_400) + _MINUTES.get(text[3:], -86_400)


class _Cells:
    """Reads each column's cells. The whole file is consulted only when a cell is ambiguous."""

    def __init__(
        self, names: list[str], rows: Callable[[], Iterator[Row]], extract: Extract, separator: str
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
        return [row[at] for _line, row in self._rows() for at in positions if at < len(row)]

    def _time(self, text: str) -> int:
        if (
            len(text) == 19
            and (start := _day_start(text[:11]))
            and (clock := _clock(text[11:])) >= 0
        ):
            return start + clock
        text = moments.spelt_out(unguarded(text.strip()))
        swappable = (written := moments.written_date(text)) and written.swappable
        return moments.moment_of(text, self._order if swappable else moments.ORDERS[0])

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
