"""Printed lines as rows: each phrase goes under its header, and wrapped cells become one."""

import re
from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise

from msgspec.structs import replace

from tracker.importers.cells import moments
from tracker.importers.cells.quantities import parts_of, units_in
from tracker.importers.extract import Row
from tracker.importers.holders.printed import Line, Word, phrase_of
from tracker.importers.holders.wrapping import interleave, joined, overlap, with_whole_headers
from tracker.importers.tables import headers, titles
from tracker.importers.tables.kinds import said_by
from tracker.importers.tables.signs import is_date, is_furniture, is_header, is_sum

_PAGE_NUMBER = re.compile(  # and no increment such as 60/60
    r"(?i)(?![369]0/(1|[136]0)$)(seite |page )?\d{1,3} ?(/|von|of) ?\d{1,3}"
)
_END_OF_TIME = re.compile(r"\d+|Uhr|[AP]M")
_WRAP = 1.7  # the lines of one cell are at most so many heights apart


def grid_rows(lines: list[Line]) -> list[Row]:
    lines = with_whole_headers(lines)
    starts = [at for at, line in enumerate(lines) if is_header(line.texts)]
    rows = _headless(lines[: starts[0]] if starts else lines, aligned=not starts)
    for start, end in pairwise([*starts, len(lines)]):
        rows.append((lines[start].number, lines[start].texts))
        rows += _Grid(lines[start].phrases).rows(lines[start + 1 : end])
    return rows


def _starts_row(phrase: Word) -> bool:
    """Not a period such as "01.03.2025 - 31.03.2025"."""
    return not any(titles.ranges_in(phrase.text))


def _names_service(line: Line) -> bool:
    return any(said_by(text).services for text in line.texts)


def _headless(lines: Sequence[Line], aligned: bool) -> list[Row]:
    """Without a header, the columns are where the dated lines have their phrases."""
    dated = [line for line in lines if aligned and is_date(line.texts[0]) and len(line.texts) > 2]
    bands: list[Word] = []
    for phrase in sorted((p for line in dated for p in line.phrases), key=lambda p: p.left):
        if bands and phrase.left < bands[-1].right:
            bands[-1] = replace(bands[-1], right=max(bands[-1].right, phrase.right))
        else:
            bands.append(phrase)
    if len(bands) < 3:
        return [(line.number, line.texts) for line in lines]
    return list(_Grid([replace(band, text="") for band in bands]).rows(lines))


class _Grid:
    """The lines under one header."""

    def __init__(self, header: Sequence[Word]) -> None:
        self._header = header
        self._meanings = [headers.meaning_of(phrase.text) for phrase in header]
        self._times = [at for at, each in enumerate(self._meanings) if each in headers.TIMES] or [0]
        self._extents: list[Word | None] = [None] * len(header)

        self._time_wraps = False

    def rows(self, lines: Sequence[Line]) -> Iterator[Row]:
        self._time_wraps = self._has_times_below_dates(lines)
        lines = [
            replace(line, phrases=self._apart(line)) if self._is_row(line) else line
            for line in lines
        ]
        for line in filter(self._is_row, lines):
            self._measure(line)
        runs = [(key, list(run)) for key, run in groupby(lines, self._is_fragment)]
        wrapped: dict[int, list[Line]] = {id(line): [line] for line in lines}
        for at, (is_fragment, run) in enumerate(runs):
            if is_fragment:
                before = runs[at - 1][1][-1] if at else None
                after = runs[at + 1][1][0] if at + 1 < len(runs) else None
                self._share(run, before, after, wrapped)
        for line in lines:
            if id(line) in wrapped:
                yield line.number, self._cells_of(line, wrapped[id(line)])

    def _has_times_below_dates(self, lines: Sequence[Line]) -> bool:
        """Under a date that is a heading, several times follow."""
        column = self._header[self._times[0]]
        firsts = [p.text for line in lines for p in line.phrases if overlap(p, column) > 0]
        marks = "".join("d" if is_date(t) else "t" if moments.clock_of(t) else "" for t in firsts)
        centred = any(
            len(line.texts) == 1 and is_date(line.texts[0]) and interleave(line, below)
            for line, below in pairwise(lines)
        )
        return centred or ("dt" in marks and "tt" not in marks)

    def _is_row(self, line: Line) -> bool:
        """Has a date, or a time of day and more, under the header's."""
        numbered = len(line.texts) < 5 and _PAGE_NUMBER.fullmatch(line.texts[-1])
        if is_furniture(line.texts[0]) or numbered:
            return False
        last = self._header[self._times[-1]]
        early = [p for p in line.phrases if p.left < last.right + 2 * p.height]
        if any(is_date(p.text) or (is_date(p.words[0].text) and _starts_row(p)) for p in early):
            return len(line.phrases) > 1 or self._time_wraps or not is_date(line.texts[0])
        clock = any(":" in p.text and moments.clock_of(p.text) for p in early)
        valued = len(line.phrases) > 2 and any(parts_of(p.text) for p in line.phrases[1:])
        return clock and valued and not self._time_wraps

    def _is_fragment(self, line: Line) -> bool:
        """May be part of a wrapped cell. A heading starts at the margin, or spans columns."""
        if self._is_row(line) or is_sum(line.texts) or is_furniture(" ".join(line.texts)):
            return False
        first = line.phrases[0]
        if first.left < self._header[self._times[0]].right:
            return bool(moments.clock_of(first.text) or _END_OF_TIME.fullmatch(first.text))
        if sum(bool(parts_of(text)) for text in line.texts) > 1 and not self._time_wraps:
            return False  # a row whose date is missing, or a sum without a label
        at = self._under(first)
        among_figures = at is not None and self._meanings[at] in {
            *headers.FIGURES,
            "clock",
            "number",
        }
        if len(line.phrases) == 1 and among_figures and said_by(first.text).services:
            return bool(re.search(r"\d|\.\w", first.text))  # else a heading, set in the middle
        narrow = all(sum(overlap(p, h) > 0 for h in self._header) <= 1 for p in line.phrases)
        return narrow and not re.search("(?i)nummer", " ".join(filter(titles.owner_in, line.texts)))

    def _share(
        self,
        run: list[Line],
        before: Line | None,
        after: Line | None,
        wrapped: dict[int, list[Line]],
    ) -> None:
        """Fragments between two rows are parted at the widest gap.

        Among equal gaps they go to the row above, unless they name the service of the one below.
        """
        ends = [line if line and self._is_row(line) else None for line in (before, after)]
        gaps = [
            round((lower.y - upper.y) / lower.height, 1) if upper and lower else 99
            for upper, lower in pairwise([ends[0], *run, ends[1]])
        ]
        wanted = ends[1] is not None and not _names_service(ends[1])
        opens = [wanted and _names_service(line) for line in run] + [False]
        cut = max(range(len(gaps)), key=lambda at: (min(gaps[at], 99), opens[at], at))
        for row, fragments in ((ends[0], run[:cut]), (ends[1], run[cut:][::-1])):
            for neighbour, fragment in pairwise([row, *fragments] if row else []):
                if not row or abs(fragment.y - neighbour.y) > _WRAP * fragment.height:
                    break
                wrapped[id(row)] += wrapped.pop(id(fragment))

    def _cells_of(self, line: Line, lines: list[Line]) -> list[str]:
        values = [
            text for text in line.texts if parts_of(text) and not _PAGE_NUMBER.fullmatch(text)
        ]
        valued = len(values) >= 2 and not any(map(is_furniture, line.texts))
        if not (self._is_row(line) or is_sum(line.texts) or valued):
            return ["  ".join(line.texts)]
        cells = [""] * len(self._header)
        for each in sorted(lines, key=lambda each: each.y):
            own = [""] * len(cells)
            for phrase in each.phrases:
                at = self._column(phrase, each)
                own[at] = f"{own[at]} {phrase.text}".strip()
            cells = [joined(upper, lower) for upper, lower in zip(cells, own, strict=True)]
        return cells

    def _apart(self, line: Line) -> list[Word]:
        """Where columns are close, one phrase may hold the values of two."""
        return [piece for phrase in line.phrases for piece in self._pieces(phrase)]

    def _pieces(self, phrase: Word) -> list[Word]:
        under = [each for each in self._header if overlap(phrase, each) > 0]
        pieces, near = [[phrase.words[0]]], 0.2 * phrase.height
        for before, word in pairwise(phrase.words):
            starts = any(abs(word.left - each.left) < near for each in under[1:])
            ends = any(abs(before.right - each.right) < near for each in under[:-1])
            if starts or (ends and not units_in(word.text)):
                pieces.append([])
            pieces[-1].append(word)
        return [phrase_of(words) for words in pieces] if len(pieces) > 1 else [phrase]

    def _under(self, phrase: Word) -> int | None:
        def fit(at: int) -> tuple[bool, float]:
            name = self._header[at]
            edges = min(abs(name.left - phrase.left), abs(name.right - phrase.right))
            return edges < 0.3 * phrase.height, overlap(phrase, name)

        touched = [at for at, name in enumerate(self._header) if overlap(phrase, name) > 0]
        return touched[0] if len(touched) == 1 else max(touched, key=fit, default=None)

    def _measure(self, line: Line) -> None:
        for phrase in line.phrases:
            if (at := self._under(phrase)) is not None:
                known = self._extents[at] or phrase
                left, right = min(known.left, phrase.left), max(known.right, phrase.right)
                self._extents[at] = replace(known, left=left, right=right)

    def _column(self, phrase: Word, line: Line) -> int:
        """A value that stands between two headers belongs to the one that the rest leaves free."""
        if (at := self._under(phrase)) is not None:
            return at
        after = sum(name.left < phrase.left for name in self._header)
        either = [at for at in (after - 1, after) if 0 <= at < len(self._header)]
        taken = {self._under(other) for other in line.phrases}
        free = [at for at in either if at not in taken] or either[:1]
        figure = bool(parts_of(phrase.text))

        def fit(at: int) -> tuple[bool, bool, bool, float]:
            extent = self._extents[at]
            within = extent is not None and overlap(extent, phrase) > 0
            suits = figure == (self._meanings[at] in headers.FIGURES)
            leftwards = figure and at < after  # figures are set flush right
            return within, suits, extent is None and leftwards, overlap(phrase, self._header[at])

        return max(free, key=fit)
