"""How a file writes its dates and figures. What it does not show, the user is asked."""

import re
from collections.abc import Iterable, Sequence
from contextlib import suppress
from datetime import date
from decimal import Decimal
from functools import cached_property, lru_cache

from tracker.importers.cells import figures, moments
from tracker.importers.cells.quantities import UNITS, Dimension, Unit
from tracker.importers.cells.words import fold
from tracker.importers.choices import ANSWERS
from tracker.importers.extract import Extract, UnreadableError
from tracker.importers.tables import headers
from tracker.importers.tables.columns import Field
from tracker.importers.tables.sections import Section
from tracker.importers.tables.titles import Stated, months_in
from tracker.model.notes import note

UNIT_KEYS = {"seconds": "duration-unit", "kb": "volume-unit"}
_GERMAN = re.compile(r"datum|zeit|dauer|betrag|kosten|nummer|volumen|menge|beginn|preis|daten")
_ENGLISH = re.compile(r"\b(date|time|duration|cost|charge|amount|number|volume|usage|price)\b")
_DAY_AND_MONTH = re.compile(r"([A-Za-z]+\W+)?\d\d?\.\d\d")  # which elsewhere would be an amount
_WAS_THOUSANDS = re.compile(r"[1-9]\d{0,2}(\.\d{1,3})?|0")

Table = tuple[Section, list[Field]]


class Conventions:
    def __init__(
        self, tables: Sequence[Table], stated: Stated, separator: str, extract: Extract
    ) -> None:
        self.stated, self.extract = stated, extract
        self._tables, self._separator = tables, separator
        self._marks: dict[str, set[str]] = {}

    def moment(self, day: str, clock: str) -> int:
        day, clock = moments.spelt_out(day), _as_clock(clock)
        day += "." * bool(_DAY_AND_MONTH.fullmatch(day))
        written = moments.written_date(day)
        if written is None:
            if not clock and len(day) in (10, 13) and day.isdigit():
                return moments.epoch_of(day)
            raise UnreadableError("bad-time", day)
        order = self._order if written.swappable else moments.ORDERS[0]
        year = written.year or self._year(written, order, day)
        return moments.moment_of(day, order, year, clock)

    def figure(self, text: str, field: Field, kind: str) -> Decimal:
        if "." in text and field.name in self._respelt and _WAS_THOUSANDS.fullmatch(text):
            cause = note("ask-decimal", value=text)
            thousands = self.extract.ask("decimal", cause, figures.MARKS) == "comma"
            return figures.decimal_of(text, "point", kind) * (1000 if thousands else 1)
        mark = self._mark(text, field) if figures.is_ambiguous(text) else "point"
        return figures.decimal_of(text, mark, kind)

    def known_unit(self, dimension: Dimension) -> Unit | None:
        """For bare figures, where the user or a line outside the table has said it."""
        answer = self.extract.answers.get(UNIT_KEYS.get(dimension, ""))
        return None if answer else self.stated.units.get(dimension)

    def asked_unit(self, dimension: Dimension, field: Field, text: str) -> Unit:
        key = UNIT_KEYS[dimension]
        cause = note(f"ask-{key}", column=field.name, value=text)
        return UNITS[self.extract.ask(key, cause, ANSWERS[key])]

    def _cells(self, meanings: Iterable[str], name: str | None = None) -> list[str]:
        return [
            row[field.at]
            for section, fields in self._tables
            for field in fields
            if field.meaning in meanings and name in (None, field.name)
            for row in (entry.cells for entry in section.entries)
            if field.at < len(row)
        ]

    @cached_property
    def _order(self) -> str:
        cells = self._cells({"date"})
        cells += {entry.day for section, _fields in self._tables for entry in section.entries}
        orders, sample = moments.orders_possible(cells)
        if len(orders) > 1:
            orders = [each for each in orders if self._fits_period(cells, each)] or orders
        if len(orders) == 1:
            return orders[0]
        return self.extract.ask("dates", note("ask-dates", value=sample), orders)

    def _fits_period(self, cells: Iterable[str], order: str) -> bool:
        periods = self.stated.periods or self.stated.months
        try:
            return all(
                any(written.date(order, days.first.year) in days for days in periods)
                for written in filter(None, map(moments.written_date, set(cells)))
            )
        except ValueError:
            return False

    def _year(self, written: moments.Written, order: str, text: str) -> int:
        """The year that brings the date nearest to the days that the bill speaks of."""
        near = self._anchor
        if near is None:
            today = self.extract.context.today
            years = [str(year) for year in range(today.year, 1999, -1)]
            return int(self.extract.ask("year", note("ask-year", value=text), years))
        days = []
        for year in (near.year - 1, near.year, near.year + 1):
            with suppress(ValueError):
                days.append(written.date(order, year))
        return min(days, key=lambda day: abs(day - near), default=near).year

    @cached_property
    def _anchor(self) -> date | None:
        stated = self.stated
        if "year" in self.extract.answers:
            return None
        if runs := stated.periods or stated.months:
            run = max(runs, key=lambda days: days.last)
            return run.first + (run.last - run.first) / 2
        if stated.dates:
            return max(stated.dates)
        name = re.sub(r"(20\d\d)[-_]?([01]\d)", r" \2/\1 ", self.extract.name)
        if months := months_in(name):
            self.extract.remark("year-from-name", year=months[0].first.year)
            return months[0].first
        return None

    @cached_property
    def _respelt(self) -> set[str]:
        """An English spreadsheet makes 20.48 of a German 20.480, but leaves 0,18 as it is."""
        fields = (field for _section, fields in self._tables for field in fields)
        names = set()
        for name in {field.name for field in fields if field.meaning in headers.MEASURES}:
            cells = set(self._cells(headers.MEASURES, name))
            bare = [cell for cell in cells if re.fullmatch(r"[\d.]+", cell)]
            changed = any("." in cell and not figures.is_ambiguous(cell) for cell in bare)
            if changed and all(map(_WAS_THOUSANDS.fullmatch, bare)):
                names.add(name)
        texts = set(self._cells(headers.FIGURES)) if names else ()
        german = figures.marks_in(cell for cell in texts if re.fullmatch(r"[\d.]+,\d+", cell))
        return names if "comma" in german else set()

    def _mark(self, text: str, field: Field) -> str:
        if "decimal" not in self.extract.answers:
            for name in (field.name, ""):
                if name not in self._marks:
                    self._marks[name] = figures.marks_in(self._cells(headers.FIGURES, name or None))
                if len(self._marks[name]) == 1:
                    return next(iter(self._marks[name]))
            if not self._marks[""] and self._usual_mark:
                return self._usual_mark
        return self.extract.ask("decimal", note("ask-decimal", value=text), figures.MARKS)

    @cached_property
    def _usual_mark(self) -> str | None:
        """By the headers' language, unless the separator hints at a spreadsheet in the other."""
        words = fold(" ".join(cell for section, _fields in self._tables for cell in section.header))
        german, english = len(_GERMAN.findall(words)), len(_ENGLISH.findall(words))
        if german > english and self._separator != ",":
            return "comma"
        return "point" if english > german and self._separator != ";" else None


@lru_cache(maxsize=1 << 17, typed=True)
def _as_clock(clock: str) -> str:
    """A spreadsheet may have left a time as a share of the day, or dropped the zero of 081502."""
    if re.fullmatch(
        r"0(\.[0-9]+)?" if isinstance(clock, figures.Exact) else r"0[.,][0-9]{3,}", clock
    ):
        return moments.serial_of(1 + float(clock.replace(",", ".")))[11:] or "00:00"
    clock = re.sub(r"(?<=:\d\d)-(?=\d\d?:)", " - ", clock)  # its end, and no offset
    return clock.zfill(len(clock) + len(clock) % 2) if clock.isdigit() else clock
