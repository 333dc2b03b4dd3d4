"""A row's duration, volume or count, from whichever columns have them."""

import re
from collections.abc import Sequence
from decimal import ROUND_HALF_UP, Decimal

from msgspec import Struct

from tracker.importers import limits
from tracker.importers.cells import figures
from tracker.importers.cells.quantities import (
    UNITS,
    Dimension,
    Part,
    Unit,
    clock_seconds,
    parts_of,
    quantity_and_amount,
    quantity_within,
    says_free,
    units_in,
)
from tracker.importers.cells.words import fold
from tracker.importers.choices import ANSWERS
from tracker.importers.extract import UnreadableError
from tracker.importers.tables import headers
from tracker.importers.tables.columns import Field
from tracker.importers.tables.conventions import Conventions, Table
from tracker.importers.tables.kinds import said_by
from tracker.model.money import ZERO
from tracker.model.notes import note
from tracker.model.usage import USAGE

_CLOCK_CHOICES = ANSWERS["durations"]
_HOLDS: dict[str, Dimension] = {"duration": "seconds", "count": "count"}
_HOLDS |= dict.fromkeys(("volume", "upload", "download"), "kb")
_PROBLEMS = {"seconds": "bad-duration", "kb": "bad-volume", "count": "bad-count"}
_MOST = {"seconds": limits.SECONDS, "kb": limits.KB, "count": limits.COUNT}
_SHARE_OF_A_DAY = re.compile(r"0[.,]0[0-9]{7,}")  # a spreadsheet's time without its format
_UNIT_LETTER = re.compile(r"\d ?[kKMG]$")
_SHARES = (
    r"\b(in[kc]l|frei|in plan|in bundle)",
    r"pflichtig|zusatz|zusaetz|extra|chargeable|out of",
)
_TELEKOM = re.compile(r"startzeitpunkt|ziel apn")  # whose "Dauer" is in seconds


class Cell(Struct, gc=False):
    """The figures of one cell."""

    field: Field
    text: str
    parts: tuple[Part, ...]
    units: dict[Dimension, Unit]  # that its header or its row give to a bare figure

    @property
    def dimension(self) -> Dimension | None:
        """What it measures, as far as that shows without knowing the row's service."""
        first = self.parts[0]
        if first.clock or first.unit:
            return first.unit.dimension if first.unit else "seconds"
        only = next(iter(self.units)) if len(self.units) == 1 else None
        held = _HOLDS.get(self.field.meaning)
        return (only or held) if held == "count" else (held or only)  # "Anzahl" of seconds

    @property
    def is_bare(self) -> bool:
        return not (self.parts[0].clock or self.parts[0].unit)

    @property
    def is_zero(self) -> bool:
        return not any(part.figure.strip("0:.,") for part in self.parts)


class Measures:
    """Reads the figures in the rows of one section."""

    def __init__(self, table: Table, conventions: Conventions) -> None:
        self._section, fields = table
        self._conventions, self._extract = conventions, conventions.extract
        measures = [f for f in fields if f.meaning in headers.MEASURES | {"quantity-amount"}]
        self._measures = sorted(measures, key=_rank)
        self._descriptions = [field for field in fields if field.meaning == "type"]
        self._halves = _halves(self._measures)
        self._unit_columns = [field.at for field in fields if field.meaning == "unit"]
        self._has_quantity = any(field.meaning == "quantity" for field in fields)
        self._telekom = any(_TELEKOM.search(fold(field.header)) for field in fields)
        answers = self._extract.answers
        self._chosen_units = {
            f.at: UNITS.get(answers.get(f"unit:{fold(f.name)}", "")) for f in fields
        }
        self._clocks: dict[int, str] = {}

    def cells(self, row: Sequence[str]) -> list[Cell]:
        """The row's quantities, the most telling first."""
        in_row: dict[Dimension, Unit] = {}
        for at in self._unit_columns:
            in_row |= units_in(row[at])
        cells = []
        for field in self._measures:
            text = _spelt_in_full(row[field.at], field)
            parts = (
                quantity_and_amount(text)[0]
                if field.meaning == "quantity-amount"
                else parts_of(text)
            )
            if parts is None and not says_free(text):
                kind = _PROBLEMS.get(_HOLDS.get(field.meaning, ""), "bad-quantity")
                raise UnreadableError(kind, text)
            if parts:
                units: dict[Dimension, Unit] = {
                    key: unit for key, unit in field.units.items() if key != "euros"
                }
                if len(self._unit_columns) > 1 and field.at + 1 in self._unit_columns:
                    units = units_in(row[field.at + 1]) or units  # each has its own
                elif in_row and field.meaning in ("quantity", "count"):
                    units = in_row
                elif not self._has_quantity:
                    units = in_row | units
                if chosen := self._chosen_units.get(field.at):
                    units = units | {chosen.dimension: chosen}
                cells.append(Cell(field, text, parts, units))
        return cells if self._measures else self._in_words(row)

    def _in_words(self, row: Sequence[str]) -> list[Cell]:
        """In "Datenpaket 500 MB", the volume is part of a name."""
        return [
            Cell(field, text, parts, {})
            for field in self._descriptions
            if USAGE.issuperset(said_by(row[field.at]).services)
            and (parts := parts_of(text := quantity_within(row[field.at])))
        ]

    def total(
        self, cells: Sequence[Cell], dimension: Dimension, ask: bool = True
    ) -> Decimal | None:
        """In seconds, kB or pieces. A cell that tells its unit goes before one that does not."""
        fitting = [cell for cell in cells if _may_hold(cell, dimension)]
        clear = [cell for cell in fitting if self._is_clear(cell, dimension)]
        if not clear and not (fitting and ask):
            return None
        best = (clear or fitting)[0]
        both = [cell for cell in fitting if cell.field.at in self._halves]
        value = sum(
            (self._value(cell, dimension) for cell in (both if best in both else [best])), ZERO
        )
        value = figures.within(value, 0, _MOST[dimension], best.text)
        if dimension == "count" and value % 1:
            raise UnreadableError("bad-count", best.text)
        return value.quantize(Decimal(1), ROUND_HALF_UP) if dimension == "seconds" else value

    def _is_clear(self, cell: Cell, dimension: Dimension) -> bool:
        return not cell.is_bare or cell.is_zero or self._unit(cell, dimension) is not None

    def _unit(self, cell: Cell, dimension: Dimension) -> Unit | None:
        if dimension == "count":
            return UNITS["x"]
        usual = self._telekom and dimension == "seconds" and cell.field.meaning == "duration"
        stated = cell.units.get(dimension) or self._conventions.known_unit(dimension)
        return stated or (UNITS["s"] if usual else None)

    def _value(self, cell: Cell, dimension: Dimension) -> Decimal:
        kind, total = _PROBLEMS[dimension], ZERO
        if cell.is_zero:
            return ZERO
        if cell.is_bare and len(cell.parts) == 1:
            unit = self._unit(cell, dimension)
            unit = unit or self._conventions.asked_unit(dimension, cell.field, cell.text)
            return self._conventions.figure(cell.parts[0].figure, cell.field, kind) * unit.size
        for part in cell.parts:
            if part.clock:
                total += self._clock(part, cell) if dimension == "seconds" else 0
            elif part.unit is None:
                raise UnreadableError(kind, cell.text)
            elif part.unit.dimension == dimension:
                total += self._conventions.figure(part.figure, cell.field, kind) * part.unit.size
        return total

    def _clock(self, part: Part, cell: Cell) -> int:
        figure, field = part.figure, cell.field
        if field.at not in self._clocks:
            self._clocks[field.at] = self._clock_style(field)
        style = self._clocks[field.at]
        if style == "stretched":
            figure = figure.removesuffix(":00") if figure.count(":") == 2 else figure
        hours = part.unit == UNITS["h"] if part.unit else style == "hours-minutes"
        if (seconds := clock_seconds(figure, hours)) is None:
            raise UnreadableError("bad-duration", cell.text)
        return seconds

    def _clock_style(self, field: Field) -> str:
        """A spreadsheet takes 1:35 for an hour and 35 minutes, and saves it as 01:35:00."""
        words = headers.words_of(field.header)
        hours = bool(re.search(r"\b(hh?|std) (mm?|min)\b", words))
        minutes = bool(re.search(r"\b(mm?|min) (ss?|se[kc])\b", words))
        clocks = (each[0].figure for each in map(parts_of, self._of_calls(field)) if each)
        long = [clock for clock in clocks if clock.count(":") == 2]
        if long and all(value.endswith(":00") for value in long) and not hours:
            over_an_hour = [value for value in long if int(value.partition(":")[0])]
            if minutes:
                return "stretched"
            if 3 * len(over_an_hour) >= len(long):
                cause = note("ask-durations", value=over_an_hour[0], column=field.name)
                answer = self._extract.ask("durations", cause, _CLOCK_CHOICES)
                return "stretched" if answer == _CLOCK_CHOICES[0] else answer
        if hours and not minutes:
            return "hours-minutes"
        return self._extract.answers.get("durations", _CLOCK_CHOICES[0])

    def _of_calls(self, field: Field) -> list[str]:
        """Data sessions are often cut off on the hour."""
        volumes = [each.at for each in self._measures if _HOLDS.get(each.meaning) == "kb"]
        rows = (row for row in self._section.rows if len(row) > max([field.at, *volumes]))
        return [
            row[field.at] for row in rows if not any(re.search("[1-9]", row[at]) for at in volumes)
        ]


def _spelt_in_full(text: str, field: Field) -> str:
    """Short forms that only their column explains: 20M, 00.01.35, or 0135 under "mmss"."""
    if text in ("SMS", "MMS"):
        return f"1 {text}"
    if _HOLDS.get(field.meaning) == "kb":
        return f"{text}B" if _UNIT_LETTER.search(text) else text
    if field.meaning != "duration" or ":" in text:
        return text
    if _SHARE_OF_A_DAY.fullmatch(text) and not field.units:
        return f"{round(float(text.replace(',', '.')) * 86_400)} s"
    if text.count(".") == 2 or "mm ss" in headers.words_of(field.header):
        if isinstance(text, figures.Exact) and "." in text:
            text = f"{Decimal(text):.2f}"
        return re.sub(r"(?<=\d)[.,](?=\d\d\b)", ":", text)
    if text.isdigit() and "mmss" in headers.words_of(field.header):
        text = text.zfill(6)
        return f"{text[:-4]}:{text[-4:-2]}:{text[-2:]}"
    return text


def _rank(field: Field) -> tuple[bool, int, Decimal]:
    """As used before as billed, a whole before its halves, and seconds before minutes."""
    order = ("duration", "volume", "upload", "download", "count", "quantity", "quantity-amount")
    size = min((unit.size for unit in field.units.values()), default=ZERO)
    return headers.is_rounded(field.header), order.index(field.meaning), size


def _halves(fields: Sequence[Field]) -> set[int]:
    """The columns that only together give a quantity, such as up and down."""
    ways = {
        field.meaning: field.at for field in fields[::-1] if field.meaning in ("upload", "download")
    }
    shares = {rule: f.at for f in fields for rule in _SHARES if re.search(rule, fold(f.header))}
    halves = {*ways.values(), *(shares.values() if len(shares) > 1 else ())}
    by_unit = {UNITS.get(fold(field.header)): field for field in fields}
    minutes, seconds = by_unit.get(UNITS["min"]), by_unit.get(UNITS["s"])
    if not (minutes and seconds) or set(minutes.values) == {"1"}:
        return halves
    rest = all(re.fullmatch("[0-5]?[0-9]", value) for value in seconds.values)
    clock = (by_unit.get(UNITS["h"]), minutes, seconds)
    return halves | {field.at for field in clock if field and rest}


def _may_hold(cell: Cell, dimension: Dimension) -> bool:
    """A bare 1 under "Dauer" in a row about an SMS is its count."""
    if not cell.is_bare:
        return any(
            (part.unit.dimension if part.unit else "seconds" if part.clock else None) == dimension
            for part in cell.parts
        )
    if dimension == "count" and cell.field.meaning in ("duration", "volume"):
        return not cell.units and cell.parts[0].figure in list("123456789")
    if cell.field.meaning == "count" and dimension in cell.units:
        return True
    if cell.field.meaning in _HOLDS:
        return _HOLDS[cell.field.meaning] == dimension
    return (
        not cell.units or dimension in cell.units or (dimension == "count" and len(cell.units) > 1)
    )
