"""The words of a PDF, each with its place on the page."""

import math
import threading
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import closing
from typing import Any

from tracker.importers import limits
from tracker.importers.holders.printed import Word
from tracker.model.notes import refusal

_ONE_AT_A_TIME = threading.Lock()  # PDFium is not made for threads
_SOFT_HYPHENS = (0x02, 0xAD, 0xFFFE)


def pages_of(content: bytes, tick: Callable[[], None]) -> list[list[Word]]:
    import pypdfium2 as pdfium

    with _ONE_AT_A_TIME:
        try:
            with closing(pdfium.PdfDocument(content)) as document:
                pages = list(_pages(document, tick))
        except pdfium.PdfiumError as error:
            raise refusal("password" if "password" in str(error).lower() else "damaged") from None
    if sum(map(len, pages)) < 3:
        raise refusal("scan")
    return pages


def _pages(document: Any, tick: Callable[[], None]) -> Iterator[list[Word]]:
    if len(document) > limits.PAGES:
        raise refusal("too-many-pages", most=limits.PAGES)
    characters = 0
    for number in range(len(document)):
        tick()
        with closing(document[number]) as page, closing(page.get_textpage()) as text:
            if (characters := characters + text.count_chars()) > limits.PRINTED_BYTES:
                raise limits.too_large(limits.PRINTED_BYTES)
            yield _words(text)


def _words(text: Any) -> list[Word]:
    """Those that run in the page's main direction, turned so that it is left to right."""
    from pypdfium2 import raw

    found = list(_runs(text.count_chars(), lambda at: raw.FPDFText_GetUnicode(text, at)))
    turns = [round(raw.FPDFText_GetCharAngle(text, at) / (math.pi / 2)) % 4 for at, _word in found]
    main = Counter(turns).most_common(1)[0][0] if turns else 0
    words, end = [], -2
    for (at, word), turn in zip(found, turns, strict=True):
        if turn == main:
            first = _upright(text.get_charbox(at, loose=True), main)
            last = _upright(text.get_charbox(at + len(word) - 1, loose=True), main)
            spaced = at == end + 1 and not raw.FPDFText_IsGenerated(text, end)
            height = max(first[3] - first[1], 1.0)
            words.append(Word(word, first[0], last[2], -(first[1] + first[3]) / 2, height, spaced))
        end = at + len(word)
    return words


def _runs(count: int, code_at: Callable[[int], int]) -> Iterator[tuple[int, str]]:
    """Each word with the index of its first character."""
    word = ""
    for at in range(count + 1):
        code = code_at(at) if at < count else 32
        char = chr(code) if code < 0xD800 or 0xDFFF < code < 0x110000 else "�"
        if code in _SOFT_HYPHENS:
            yield at - len(word), word + "-"
            word = ""
        elif code > 32 and not char.isspace():
            word += char
        elif word:
            yield at - len(word), word
            word = ""


def _upright(box: tuple[float, float, float, float], turns: int) -> tuple[float, ...]:
    left, bottom, right, top = box
    for _turn in range(turns):
        left, bottom, right, top = -top, left, -bottom, right
    return left, bottom, right, top
