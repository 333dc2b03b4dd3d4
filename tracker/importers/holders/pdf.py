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
_QUARTER = math.pi / 2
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

    handle, count = text.raw, text.count_chars()
    turns = [round(raw.FPDFText_GetCharAngle(handle, at) / _QUARTER) % 4 for at in range(count)]
    main = Counter(turns).most_common(1)[0][0] if turns else 0
    words: list[Word] = []
    box, apart, spaced = raw.FS_RECTF(), True, False
    for at in range(count):
        char = _character(raw.FPDFText_GetUnicode(handle, at))
        if char.isspace() or turns[at] != main:
            apart, spaced = True, not apart and not raw.FPDFText_IsGenerated(handle, at)
            continue
        raw.FPDFText_GetLooseCharBox(handle, at, box)
        left, bottom, right, top = _upright((box.left, box.bottom, box.right, box.top), main)
        height, y = max(top - bottom, 1.0), -(bottom + top) / 2
        # PDFium puts no space between cells that nearly touch.
        if (
            apart
            or not -1.2 < (left - words[-1].right) / height < 0.12
            or abs(y - words[-1].y) > height / 2
        ):
            words.append(Word("", left, right, y, height, spaced))
        words[-1].text += char
        words[-1].right, apart, spaced = right, False, False
    return words


def _character(code: int) -> str:
    if code in _SOFT_HYPHENS:
        return "-"
    return " " if code < 32 else chr(code) if code < 0xD800 or 0xDFFF < code < 0x110000 else "�"


def _upright(box: tuple[float, float, float, float], turns: int) -> tuple[float, ...]:
    left, bottom, right, top = box
    for _turn in range(turns):
        left, bottom, right, top = -top, left, -bottom, right
    return left, bottom, right, top
