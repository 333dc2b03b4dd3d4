"""Sorts a file's rows into sections, each with its own header, and the lines around them."""

import re
from collections.abc import Sequence
from functools import lru_cache

from msgspec import Struct

from tracker.importers.cells import moments
from tracker.importers.cells.figures import Exact
from tracker.importers.cells.parties import dialled
from tracker.importers.cells.places import place_of
from tracker.importers.cells.quantities import parts_of, units_in
from tracker.importers.cells.words import fold
from tracker.importers.extract import Row
from tracker.importers.tables import headers, titles
from tracker.importers.tables.kinds import said_by

_SUM = re.compile(
    r"(\w+ ){0,2}?(\w*summe|(ins)?gesamt\w*|zusammen|(sub|grand )?totals?|sum|uebertrag\w*"
    r"|vortrag|(carried|brought) (forward|over)|carry ?over|(rechnungs|end|netto|brutto)betrag)\b"
)
_TAX = re.compile(r"(zzgl |davon |enthaltene |plus |\d+ |prozent )*(mwst|ust|vat|\w*steuer)\b")
_PAGE = re.compile(r"\b(seite|page|blatt) \d+")
_UNSPLIT = re.compile(r"[\d./-]{5,10}\W+\d\d?:\d\d\W.*\d[.,:]\d\d")  # a whole row in one cell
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


def is_sum(cells: Sequence[str]) -> bool:
    label = next((cell for cell in cells if re.search(r"[^\W\d]{3}", cell)), "")
    return bool(_SUM.match(fold(label[:80]))) and not any(map(_has_time_of_day, cells))


def _has_time_of_day(cell: str) -> bool:
    written = moments.written_date(cell[:40])
    return bool(written and written.rest and moments.clock_of(written.rest))


@lru_cache(maxsize=1 << 13, typed=True)
def is_date(cell: str) -> bool:
    """A date, perhaps with its time, and nothing else."""
    if not 3 < len(cell) < 50 or isinstance(cell, Exact):
        return False
    written = moments.written_date(cell)
    return bool(written and (not written.rest or moments.clock_of(written.rest)))


def has_columns(rows: Sequence[Row]) -> bool:
    return any(_is_header(cells) or _is_headless_data(cells) for _line, cells in rows)


def sort_rows(rows: Sequence[Row]) -> Sorted:
    sorter = _Sorter(any(_is_header(cells) for _line, cells in rows))
    for line, cells in rows:
        sorter.take(line, cells)
    sorter.result.sections = [each for each in sorter.result.sections if each.entries]
    return sorter.result


def _is_header(cells: Sequence[str]) -> bool:
    return not any(map(is_date, cells)) and headers.is_header(cells)


class _Sorter:
    def __init__(self, has_headers: bool) -> None:
        self.result = Sorted()
        self._has_headers = has_headers
        self._section: Section | None = None
        self._time_columns: list[int] = []
        self._headings: list[str] = []
        self._title: list[str] = []
        self._owner = self._day = ""
        self._previous: Sequence[str] = ()  # the row before, if it was text
        self._after_rows = self._below_header = False

    def take(self, line: int, cells: Sequence[str]) -> None:
        below_header, self._below_header = self._below_header, False
        previous, self._previous = self._previous, ()
        if self._is_data(cells):
            self._add(line, cells)
        elif _is_header(cells):
            self._open(_joined(previous, cells))
        elif is_sum(cells) and any(re.search(r"\d", cell) for cell in cells):
            self._add_sum(line, cells)
        elif below_header and self._section and _continues_header(cells):
            self._extend_header(self._section, cells)
        elif not self._has_headers and _is_headless_data(cells):
            if self._section is None or _names_columns(previous, cells):
                self._open(list(previous) if _names_columns(previous, cells) else [])
            self._add(line, cells)
        elif self._has_headers and self._section and _looks_like_data(cells):
            self._add(line, cells)  # its reader will say what is wrong with it
        else:
            self._text(line, cells)

    def _is_data(self, cells: Sequence[str]) -> bool:
        dated = any(at < len(cells) and is_date(cells[at]) for at in self._time_columns)
        if not dated or len(cells) - cells.count("") < 2:
            return False
        words = [cell for cell in cells if cell[:1].isalpha() and not is_date(cell)]
        return not (words and (is_furniture(words[0]) or _is_day_sum(words[0], cells)))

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
            section.header = _stacked(section.header, cells)
            self._find_times(section.header)

    def _add(self, line: int, cells: Sequence[str]) -> None:
        assert self._section
        self._after_rows = True
        headings = (*self._headings, *self._title)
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
        if is_date(text):
            self._day = text
        elif not self._section and (is_furniture(text) or _is_only_a_country(text, self._headings)):
            self._headings = [
                each for each in self._headings if said_by(each).services
            ]  # a letterhead
        elif len(filled) <= 2 and _is_heading(text):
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


def _is_only_a_country(text: str, above: Sequence[str]) -> bool:
    """As in an address."""
    abroad = any(said_by(each).roaming or said_by(each).foreign for each in above)
    return bool(place_of(text[:60])) and not abroad


def _is_heading(text: str) -> bool:
    """Short, and no sentence, price or address."""
    words = fold(text)
    if len(words.split()) > 9 or is_furniture(text) or _NO_HEADING.search(words):
        return False
    if re.search(r"\d[.,]\d\d(?![.\d])|@|www\.|^#", text):
        return False
    return bool(said_by(text)) or bool(_OTHER_HEADING.match(words))


_OTHER_HEADING = re.compile(
    r"(\w+ ){0,2}(sonder|servicen|mehrwert|sonstig|andere|festnetz|(mobilfunk|fremd)netz|landline"
    r"|other|special|premium)"
)
_NO_HEADING = re.compile(
    r"\b(gmbh|ag|ohg|kg|ltd|\w*strasse|str|postfach|tarif|tariff|plan|vertrag|hinweis|note|report"
    r"|erfundene|kundendaten|\w*(verbindungs|abrechnungs|rechnungs)daten|datenschutz\w*|sie|ihr"
    r"|einzel\w+|you|inkl|incl|\d{4,5} (?!sms|daten)[a-z]{3,}\w*)\b"
)


def is_furniture(cell: str) -> bool:
    words = fold(cell[:80])
    return bool(_PAGE.search(words) or titles.is_label(words))


def _is_day_sum(label: str, cells: Sequence[str]) -> bool:
    """A day's data in one row is a record; the sum of a day's rows is not."""
    if not is_sum(cells) or "data" in said_by(label).services:
        return False
    return not any(map(_is_party, cells))


def _is_party(cell: str) -> bool:
    return len(cell) > 6 and not re.search("[.,]", cell) and bool(dialled(cell))


def _looks_like_data(cells: Sequence[str]) -> bool:
    """Has a row's values, though its date is missing or misspelt."""
    filled = [cell for cell in cells if cell]
    if len(filled) == 1 and _UNSPLIT.match(filled[0]):
        return True
    if len(filled) < 2 or any(map(is_furniture, filled)) or _TAX.match(fold(filled[0])):
        return False
    if filled[0].endswith(":") or titles.owner_in(" ".join(filled[:2])):
        return False
    timed = any(is_date(cell) or re.fullmatch(r"\d+:\d\d(:\d\d)?( Uhr)?", cell) for cell in filled)
    values = sum(bool(parts_of(cell) or dialled(cell)) for cell in filled)
    if not any(re.search(r"\d\d\d|\d[.,:]\d|\d ?[a-zA-Z]", cell) for cell in filled):
        return False  # such as the numbers of a portal's pages
    return (
        values >= 2 or (values >= 1 and (timed or len(filled) > 3)) or (timed and len(filled) > 2)
    )


def _is_headless_data(cells: Sequence[str]) -> bool:
    filled = [cell for cell in cells if cell]
    others = [cell for cell in filled if not is_date(cell)]
    if len(others) == len(filled) or not others or any(map(is_furniture, others)):
        return False
    return any(parts_of(cell) or dialled(cell) for cell in others)


def _names_columns(above: Sequence[str], cells: Sequence[str]) -> bool:
    """A header in words that are not known."""
    names = [cell for cell in above if cell]
    enough = len(names) >= max(2, len(cells) - cells.count(""))
    return enough and not any(parts_of(name) or is_date(name) for name in names)


def _continues_header(cells: Sequence[str]) -> bool:
    """A row of units, or of the names under a group's name."""
    filled = [cell for cell in cells if cell]
    if any(re.search(r"\d", cell) or len(cell) > 25 for cell in filled):
        return False
    return len(filled) > 1 or (not cells[0] and not said_by(filled[0]))


def _stacked(upper: Sequence[str], lower: Sequence[str]) -> list[str]:
    """A name in the upper row goes on to the right for as long as only the lower row has one."""
    width, joined, group = max(len(upper), len(lower)), [], ""
    for at in range(width):
        above = upper[at] if at < len(upper) else ""
        below = lower[at].strip("-–") if at < len(lower) else ""
        group = above or (group if below else "")
        joined.append(f"{group} {below}".strip())
    return joined


def _joined(above: Sequence[str], header: Sequence[str]) -> list[str]:
    """With the group names above it, where those say what its own words leave open."""
    if len(above) - list(above).count("") < 2 and list(above[:1]) != [""]:
        return list(header)
    return [
        whole if _says_more(whole, own) else own
        for own, whole in zip(header, _stacked(above, header), strict=False)
    ]


def _says_more(whole: str, own: str) -> bool:
    before, after = headers.meaning_of(own), headers.meaning_of(whole)
    changes = before != after or units_in(whole) != units_in(own)
    return changes and before in _OPEN_TO_GROUPS and after in headers.FIGURES


_OPEN_TO_GROUPS = (None, "upload", "download", "amount", "net", "gross")
