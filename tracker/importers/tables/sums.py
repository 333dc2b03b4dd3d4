"""Checks the rows against the sums and carry-overs that a bill prints."""

import re
from contextlib import suppress
from decimal import Decimal
from itertools import accumulate

from msgspec import Struct

from tracker.importers import limits
from tracker.importers.cells import figures
from tracker.importers.cells.words import fold
from tracker.importers.extract import Extract, UnreadableError
from tracker.importers.tables import headers
from tracker.importers.tables.kinds import said_by
from tracker.importers.tables.rows import RowReader
from tracker.importers.tables.sections import Entry
from tracker.model.money import ZERO
from tracker.model.notes import Problem, note
from tracker.model.usage import TIMED, Record

_MOST_STARTS = 60
_INVOICE = re.compile(r"rechnungs|zu zahlen|endbetrag|invoice|due")
_LAST_AMOUNT = re.compile(rf"(-?{figures.FIGURE})\s*(?:€|EUR|Euro)?\s*$")


class Printed(Struct, frozen=True):
    line: int
    position: int  # how many rows stand above it
    label: str
    values: dict[str, Decimal]  # by the record's field


class Sums:
    """Takes the rows and the sums in the file's order."""

    def __init__(self) -> None:
        self._rows: list[Record] = []
        self._starts = [0]
        self._printed: list[Printed] = []

    def add(self, record: Record) -> None:
        self._rows.append(record)

    def start(self) -> None:
        """A sum further down may count from here."""
        if self._starts[-1] != len(self._rows):
            self._starts.append(len(self._rows))

    def add_sum(self, entry: Entry, reader: RowReader) -> None:
        text = " ".join(filter(None, entry.cells))
        if not _INVOICE.search(fold(text)):
            self._printed.append(Printed(entry.line, len(self._rows), text, _values(entry, reader)))
        self.start()

    def show_net(self) -> bool:
        """Whether the rows add up to a sum that is called net."""
        net = [each for each in self._printed if headers.NET.search(fold(each.label))]
        totals = self._totals("billed") if net else []
        return any(
            each.values.get("billed") and self._holds(each, "billed", totals) for each in net
        )

    def check(self, extract: Extract) -> None:
        """A bill does not say what a sum is of, so it holds if any run of rows gives it."""
        other_basis = headers.GROSS if any(row.net for row in self._rows) else headers.NET
        comparable = [each for each in self._printed if not other_basis.search(fold(each.label))]
        for field in ("billed", "seconds", "kb"):
            printed = [each for each in comparable if field in each.values]
            if printed and any(getattr(row, field) is not None for row in self._rows):
                totals = self._totals(field)
                wrong = (each for each in printed if not self._holds(each, field, totals))
                extract.doubts += [self._doubt(each, field, totals, extract.name) for each in wrong]

    def _totals(self, field: str) -> list[Decimal]:
        """Of the first row, of the first two, and so on."""
        return [ZERO, *accumulate(_value(row, field) for row in self._rows)]

    def _holds(self, printed: Printed, field: str, totals: list[Decimal]) -> bool:
        end, value = printed.position, printed.values[field]
        earlier = [start for start in self._starts if start < end]
        runs = [(start, end) for start in (0, *earlier[-_MOST_STARTS:])] + [(0, len(self._rows))]
        runs += [(end, start) for start in self._starts if start > end][:_MOST_STARTS]
        if any(self._is_near(totals[b] - totals[a], value, field, a, b) for a, b in runs):
            return True
        services = said_by(printed.label).services
        if field == "seconds" and any(row.service == "data" for row in self._rows[:end]):
            return value > totals[end] - totals[earlier[-1] if earlier else 0]  # with sessions
        own = sum((_value(r, field) for r in self._rows[:end] if r.service in services), ZERO)
        return bool(services) and self._is_near(own, value, field, 0, end)

    def _is_near(self, total: Decimal, printed: Decimal, field: str, first: int, end: int) -> bool:
        """Within what the rounding of the rows and of the sum explains."""
        if field != "billed":
            return abs(total - printed) <= (1 + printed / 100 if field == "kb" else end - first)
        if abs(total - printed) <= _half_step(printed):
            return True
        steps = sum((_half_step(r.billed) for r in self._rows[first:end] if r.billed), ZERO)
        return abs(total - printed) <= _half_step(printed) + steps

    def _doubt(self, printed: Printed, field: str, totals: list[Decimal], file: str) -> Problem:
        end, value = printed.position, printed.values[field]
        sums = [totals[end] - totals[start] for start in self._starts if start < end] or [ZERO]
        found = min(sums, key=lambda total: abs(total - value))
        shown = (int(value), int(found)) if field == "seconds" else (value, found)
        return Problem(note(f"sum-{field}", printed=shown[0], found=shown[1]), file, printed.line)


def _half_step(amount: Decimal) -> Decimal:
    """A spreadsheet drops the zeros at the end, but no bill rounds to more than a cent."""
    return Decimal(5).scaleb(min(-2, int(amount.as_tuple().exponent)) - 1)


def _value(row: Record, field: str) -> Decimal:
    counts = row.service != "credit" and (field != "seconds" or row.service in TIMED)
    return Decimal(getattr(row, field) or 0) if counts else ZERO


def _values(entry: Entry, reader: RowReader) -> dict[str, Decimal]:
    """Whatever can be read of it. Its label may stand in any column."""
    values: dict[str, Decimal | None] = {}
    cells = ["" if re.search(r"[^\W\d]{5}", cell) else cell for cell in entry.cells]
    with suppress(UnreadableError):
        row = reader.fitted(cells)
        values["billed"] = amount[0] if (amount := reader.amounts.of(row)) else None
        measures = [c for c in reader.measures.cells(row) if c.dimension in ("seconds", "kb")]
        for field in ("seconds", "kb"):
            values[field] = reader.measures.total(measures, field, ask=False)
    filled = [cell for cell in entry.cells if cell]
    last = _LAST_AMOUNT.search(filled[-1][-40:])
    if not any(values.values()) and last and re.search(r"[.,](\d\d|\d{4})$", last[1]):
        with suppress(UnreadableError):
            value = figures.decimal_of(last[1], "comma", "bad-billed")
            values["billed"] = figures.within(value, -limits.EUROS, limits.EUROS, last[1])
    return {field: value for field, value in values.items() if value is not None}
