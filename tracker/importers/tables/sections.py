"""Sorts a file's rows into sections, each with its own header, and the lines around them."""

import re
from collections.abc import Sequence

from msgspec import Struct

from tracker.importers.cells.words import fold
from tracker.importers.extract import Row
from tracker.importers.tables import headers, signs, stacking, titles
from tracker.importers.tables.kinds import said_by

_CONTINUED = re.compile(r"fortsetzung|continued")


class Entry(Struct, gc=False):
    """A row of a section, with what the headings above it said."""

    line: int
    cells: Sequence[str]
    is_sum: bool = False
    headings: tuple[str, ...] = ()  # the nearest first
    owner: str = ""
    day: str = ""  # a date that stood alone above it


class Section(Struct):
    header: list[str]  # empty where the file has none
    entries: list[Entry] = []

    @property
    def rows(self) -> list[Sequence[str]]:
        return [entry.cells for entry in self.entries if not entry.is_sum]


class Sorted(Struct):
    sections: list[Section] = []
    texts: list[Row] = []  # titles, addresses, headings and notices
    repeated_headers: int = 0


def has_columns(rows: Sequence[Row]) -> bool:
    return any(signs.is_header(cells) or signs.is_headless_data(cells) for _line, cells in rows)


def sort_rows(rows: Sequence[Row]) -> Sorted:
    sorter = _Sorter(any(signs.is_header(cells) for _line, cells in rows))
    for line, cells in stacking.one_below_another(rows):
        sorter.take(line, cells)
    sorter.result.sections = [each for each in sorter.result.sections if each.entries]
    return sorter.result


class _Sorter:
    def __init__(self, has_headers: bool) -> None:
        self.result = Sorted()
        self._has_headers = has_headers
        self._section: Section | None = None
        self._time_columns: list[int] = []
        self._headings: list[str] = []
        self._owner = self._day = ""
        self._previous: Sequence[str] = ()  # the row before, if it was text
        self._after_rows = self._below_header = False

    def take(self, line: int, cells: Sequence[str]) -> None:
        below_header, self._below_header = self._below_header, False
        previous, self._previous = self._previous, ()
        if self._is_data(cells):
            self._add(line, cells)
        elif signs.is_header(cells):
            self._open(stacking.joined(previous, cells))
        elif signs.is_sum(cells) and any(re.search(r"\d", cell) for cell in cells):
            self._add_sum(line, cells)
        elif below_header and self._section and stacking.continues_header(cells):
            self._extend_header(self._section, cells)
        elif not self._has_headers and signs.is_headless_data(cells):
            if self._section is None or signs.names_columns(previous, cells):
                self._open(list(previous) if signs.names_columns(previous, cells) else [])
            self._add(line, cells)
        elif self._has_headers and self._section and signs.looks_like_data(cells):
            self._add(line, cells)  # its reader will say what is wrong with it
        else:
            self._text(line, cells)

    def _is_data(self, cells: Sequence[str]) -> bool:
        dated = any(at < len(cells) and signs.is_date(cells[at]) for at in self._time_columns)
        if not dated or len(cells) - cells.count("") < 2:
            return False
        words = [cell for cell in cells if cell[:1].isalpha() and not signs.is_date(cell)]
        return not (words and (signs.is_furniture(words[0]) or signs.is_day_sum(words[0], cells)))

    def _open(self, header: list[str]) -> None:
        self._below_header = True
        if self._section and self._section.header == header:
            self.result.repeated_headers += 1
            return
        self._section = Section(header)
        self.result.sections.append(self._section)
        self._find_times(header)
        if self._after_rows:  # other columns under no heading of their own
            self._headings = []

    def _find_times(self, header: list[str]) -> None:
        meanings = map(headers.meaning_of, header)
        self._time_columns = [at for at, each in enumerate(meanings) if each in headers.TIMES]

    def _extend_header(self, section: Section, cells: Sequence[str]) -> None:
        if not section.entries:
            section.header = stacking.stacked(section.header, cells)
            self._find_times(section.header)

    def _add(self, line: int, cells: Sequence[str]) -> None:
        assert self._section
        self._after_rows = True
        headings = tuple(self._headings)
        self._section.entries.append(Entry(line, cells, False, headings, self._owner, self._day))

    def _add_sum(self, line: int, cells: Sequence[str]) -> None:
        self.result.texts.append((line, cells))
        if self._section:
            self._section.entries.append(Entry(line, cells, True, (), self._owner))

    def _text(self, line: int, cells: Sequence[str]) -> None:
        self.result.texts.append((line, cells))
        self._previous = cells
        filled = [cell for cell in cells if cell]
        text = " ".join(filled)
        if owner := titles.owner_in(text):
            if self._owner and not titles.same_owner(owner, self._owner):
                self._headings = []
            self._owner = owner
        if signs.is_date(text):
            self._day = text
        elif not self._section and (
            signs.is_furniture(text) or signs.is_only_a_country(text, self._headings)
        ):
            self._headings = [
                each for each in self._headings if said_by(each).services
            ]  # a letterhead
        elif len(filled) <= 2 and signs.is_heading(text):
            self._heading(text)

    def _heading(self, text: str) -> None:
        """Headings in a row nest. One after rows replaces those that say the same kind of thing."""
        if _CONTINUED.search(fold(text)) and self._headings:
            return
        said = said_by(text)
        if self._after_rows:
            whereabouts = said.roaming or said.foreign or said.at_home
            outer = [each for each in self._headings[1:] if not whereabouts]
            self._headings = [
                each for each in outer if not (said.services and said_by(each).services)
            ]
            if (said.within or said.named) and not whereabouts and not said.services:
                self._headings = outer
        self._headings.insert(0, text)
        self._after_rows = False
