"""Words with places, from a PDF or from text aligned by spaces, as lines of phrases."""

import math
import re
from collections.abc import Iterable, Iterator, Sequence

from msgspec import Struct
from msgspec.structs import replace

from tracker.importers.cells.quantities import parts_of
from tracker.importers.cells.words import fold
from tracker.importers.tables import headers
from tracker.importers.tables.signs import is_date

_BESIDE = 1.5  # rows in two columns are at most so many heights out of level
_CHARACTER = 0.55  # the width of one in aligned text, whose lines are 1 high


class Word(Struct, gc=False):
    """Also a phrase: words with no more than a space between them."""

    text: str
    left: float
    right: float
    y: float  # downwards
    height: float
    spaced: bool = False  # follows the word before it after one typed space
    words: "tuple[Word, ...]" = ()


class Line(Struct):
    number: int
    y: float
    height: float
    phrases: list[Word]

    @property
    def texts(self) -> list[str]:
        return [phrase.text for phrase in self.phrases]


def aligned_lines(lines: Iterable[str]) -> list[Line]:
    result = []
    for number, text in enumerate(lines, 1):
        words = [
            Word(found[0], found.start() * _CHARACTER, found.end() * _CHARACTER, number, 1, True)
            for found in re.finditer(r"\S+", text.expandtabs())
        ]
        if words:
            result.append(Line(number, 1.2 * number, 1, phrases_of(words)))
    return _one_column(result, _gutter(result))


def page_lines(pages: Iterable[Sequence[Word]]) -> list[Line]:
    """In the order of reading, also where a page has two columns."""
    result: list[Line] = []
    gutter = None
    for words in pages:
        lines = list(_lines_of(words))
        gutter = _gutter(lines) or (gutter if gutter and _goes_on(lines, gutter[0]) else None)
        top = result[-1].y + 1000 if result else 0
        for line in _one_column(lines, gutter):
            result.append(replace(line, number=len(result) + 1, y=top + line.y))
    return result


def _lines_of(words: Iterable[Word]) -> Iterator[Line]:
    groups: list[list[Word]] = []
    for word in sorted(words, key=lambda word: word.y):
        if groups and word.y - groups[-1][0].y < 0.33 * word.height:
            groups[-1].append(word)
        else:
            groups.append([word])
    for group in groups:
        group.sort(key=lambda word: word.left)
        yield Line(0, group[0].y, max(word.height for word in group), phrases_of(group))


def phrases_of(words: Iterable[Word]) -> list[Word]:
    groups: list[list[Word]] = []
    for word in words:
        gap = (word.left - groups[-1][-1].right) / word.height if groups else 9
        if groups and gap < -0.3 and any(_is_overprint(word, each) for each in groups[-1]):
            continue
        if (-0.3 <= gap < 0.8) if word.spaced else (0.19 <= gap < 0.33):
            groups[-1].append(word)
        else:
            groups.append([word])
    return [phrase_of(group) for group in groups]


def _is_overprint(word: Word, other: Word) -> bool:
    """Some programs make text bold by printing it twice."""
    return word.text == other.text and abs(word.left - other.left) < 0.2 * word.height


def phrase_of(words: Sequence[Word]) -> Word:
    text = " ".join(word.text for word in words)
    return replace(words[0], text=text, right=words[-1].right, words=tuple(words))


def _gutter(lines: Sequence[Line]) -> tuple[float, float] | None:
    """Where a second column starts, and how far it is from the first."""
    found = (find(lines) for find in (_second_header, _second_dates))
    return next((each for each in found if each and not _cuts_rows(lines, each[0])), None)


def _cuts_rows(lines: Sequence[Line], x: float) -> bool:
    """Tables of different widths start at different places too, but their rows run across.

    Only on a page with two columns do rows stand beside each other.
    """
    cut, last = False, [-math.inf, -math.inf]  # where each side had its last row
    for line in lines:
        at = sum(phrase.left < x for phrase in line.phrases)
        sides = (line.texts[:at], line.texts[at:])
        if all(sides) and headers.is_header(line.texts) and sides[0][0] not in sides[1]:
            cut = True
            continue
        starts = [headers.is_header(side) or any(map(is_date, side)) for side in sides]
        last = [line.y if start else y for start, y in zip(starts, last, strict=True)]
        if abs(last[0] - last[1]) < _BESIDE * line.height:
            return False
        cut |= all(sides) and any(starts) and len(line.texts) > 2
    return cut


def _second_dates(lines: Sequence[Line]) -> tuple[float, float] | None:
    """Dates with figures after them, in two places far apart. A call's end is not one of them."""
    starts = sorted(
        (phrase.left, phrase.height)
        for line in lines
        for at, phrase in enumerate(line.phrases)
        if is_date(phrase.text) and sum(bool(parts_of(t)) for t in line.texts[at + 1 :]) >= 2
        if not any(map(is_date, line.texts[:at])) or re.search(r"\d[.,]\d\d", line.texts[at - 1])
    )
    if not starts:
        return None
    first, width = starts[0][0], max(line.phrases[-1].right for line in lines) - starts[0][0]
    x, height = next((start for start in starts if start[0] > first + 0.45 * width), (0, 0))
    named = (p for line in lines if headers.is_header(line.texts) for p in line.phrases)
    above = [p.text for p in named if p.left - height < x < p.right]
    return (
        (x - height / 2, x - first)
        if x and all(headers.meaning_of(t) in headers.TIMES for t in above)
        else None
    )


def _second_header(lines: Sequence[Line]) -> tuple[float, float] | None:
    named = [line.phrases for line in lines if headers.is_header(line.texts)]
    if not named:
        return None
    left = min(phrases[0].left for phrases in named)
    width = max(phrases[-1].right for phrases in named) - left
    firsts = {fold(p[0].text): p[0].left for p in named if p[0].left < left + width / 4}
    for phrase in (phrase for phrases in named for phrase in phrases):
        shift = phrase.left - firsts.get(fold(phrase.text), phrase.left)
        if shift > 0.4 * width:
            dates = (p.left for line in lines for p in line.phrases if is_date(p.text))
            near = [x for x in dates if phrase.left - 3 * phrase.height < x < phrase.left]
            return min([phrase.left, *near]) - phrase.height / 2, shift
    return None


def _goes_on(lines: Sequence[Line], x: float) -> bool:
    """On a page without a header."""
    return any(x < p.left < x + 4 * p.height and is_date(p.text) for n in lines for p in n.phrases)


def _one_column(lines: list[Line], gutter: tuple[float, float] | None) -> list[Line]:
    """The second column goes below the first."""
    if gutter is None:
        return lines
    x, shift = gutter
    below = lines[-1].y - lines[0].y + 500
    first, second = [], []
    top = next((line.y for line in lines if _starts_table(line)), lines[0].y)
    for line in lines:
        above = line.y < top - 3 * line.height
        left = [p for p in line.phrases if p.left < x or above]
        right = [_moved(p, -shift) for p in line.phrases[len(left) :]]
        first += [replace(line, phrases=left)] if left else []
        second += [replace(line, y=line.y + below, phrases=right)] if right else []
    return first + second


def _starts_table(line: Line) -> bool:
    return headers.is_header(line.texts) or (len(line.texts) > 3 and any(map(is_date, line.texts)))


def _moved(word: Word, by: float) -> Word:
    words = tuple(_moved(each, by) for each in word.words)
    return replace(word, left=word.left + by, right=word.right + by, words=words)
