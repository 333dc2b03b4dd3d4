"""Text in any common encoding, as the rows of a CSV with any common separator."""

import codecs
import csv
import io
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from typing import IO

from tracker.importers import limits
from tracker.importers.extract import Row
from tracker.model.notes import Problem, RefusedError, note, refusal

HEAD_BYTES = 1 << 18
SEPARATORS = "\t;,|"
_BOMS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_WESTERN = ("cp1252", "iso8859-15", "mac-roman", "cp858")


def _as_windows(error: UnicodeError) -> tuple[str, int]:
    """A file that began as UTF-8 or ASCII may go on in Windows' encoding."""
    assert isinstance(error, UnicodeDecodeError)
    return error.object[error.start : error.end].decode("cp1252", "replace"), error.end


codecs.register_error("as-windows", _as_windows)


def encoding_of(head: bytes) -> str:
    for mark, encoding in _BOMS:
        if head.startswith(mark):
            return encoding
    if head[:400].count(0) > len(head[:400]) // 3:
        return "utf-16-le" if head[1:400:2].count(0) > head[:400:2].count(0) else "utf-16-be"
    try:
        codecs.getincrementaldecoder("utf-8")().decode(head)
    except UnicodeDecodeError:
        return "utf-8" if re.search(rb"\xc3[\xa4\xb6\xbc\x9f]", head) else _old_encoding(head)
    return "utf-8"


def _old_encoding(head: bytes) -> str:
    """A bill has too few umlauts for statistics, so the letters to be expected decide first."""
    high = bytes(byte for byte in head if byte > 127)
    scores = {
        name: len(re.findall("[äöüÄÖÜß€é–\u00a0]", high.decode(name, "replace")))
        for name in _WESTERN
    }
    best = max(_WESTERN, key=scores.__getitem__)
    if 2 * scores[best] >= len(high) or len(high) < 50:
        return best
    from charset_normalizer import from_bytes

    guess = from_bytes(head).best()
    return guess.encoding if guess else best


def text_of(stream: IO[bytes], head: bytes) -> io.TextIOWrapper:
    return io.TextIOWrapper(stream, encoding_of(head), "as-windows", newline="")


def head_text(head: bytes) -> str:
    return head.decode(encoding_of(head), "as-windows").lstrip("\ufeff")


def separator_of(start: str) -> str | None:
    """The one that splits most lines into the same number of cells; None for aligned text."""
    if declared := re.match(r'"?sep=(.)', start, re.I):
        return declared[1] if declared[1] in SEPARATORS else None
    lines = re.sub(r'"[^"]*"', "q", start[:30_000]).splitlines()[:200]
    # A decimal comma is no separator, unless the headers have commas too.
    if not any("," in line and not re.search(r"\d|, ", line) for line in lines):
        lines = [
            re.sub(r"(?<![:.\d/-])(\d[\d.]*),(?=\d+(?![\d,:./-]))", r"\1", line) for line in lines
        ]

    def score(separator: str) -> tuple[int, int]:
        counts = Counter(n for line in lines if (n := line.count(separator)))
        weight = 2 if separator == "," else 3
        return max(((seen * weight * min(n, 4), n) for n, seen in counts.items()), default=(0, 0))

    best = max(SEPARATORS, key=score)
    aligned = sum(len(re.findall(r"\S {2,}(?=\S)", line)) >= 2 for line in lines)
    split = sum(line.count(best) > (best == ",") for line in lines)
    return best if split and (best != "," or split >= aligned) and 2 * split > aligned else None


def lines_of(content: bytes) -> io.TextIOWrapper:
    """Checked in long strides, since looking at each line would double the time of reading."""
    encoding = encoding_of(content[:HEAD_BYTES])
    most = limits.LINE_LENGTH * len("ab".encode(encoding)[len("a".encode(encoding)) :])
    start = 0
    while len(content) - start > most:
        end = max(content.rfind(mark, start, start + most + 1) for mark in (b"\n", b"\r"))
        if end < 0:
            line = content.count(b"\n", 0, start) + 1
            raise RefusedError(Problem(note("line-too-long", most=limits.LINE_LENGTH), line=line))
        start = end + 1
    if max(content.count(b"\n"), content.count(b"\r")) > limits.ROWS + 1:
        raise refusal("too-many-rows", most=limits.ROWS)
    return text_of(io.BytesIO(content), content[:HEAD_BYTES])


class Delimited:
    """Each row that is not empty, with the line on which it starts. It can be read again."""

    def __init__(self, content: bytes, separator: str) -> None:
        self._content, self._separator = content, separator

    def __iter__(self) -> Iterator[Row]:
        line, columns = 1, limits.COLUMNS
        with lines_of(self._content) as text:
            reader = csv.reader(text, delimiter=self._separator, skipinitialspace=True)
            try:
                for cells in reader:
                    if len(cells) == 1 and self._separator in cells[0]:
                        cells = self._unwrapped(cells[0])
                    if len(cells) > columns and any(cells[columns:]):
                        cause = note("too-many-columns", most=columns)
                        raise RefusedError(Problem(cause, line=line))
                    if any(cells):
                        yield line, cells
                    line = reader.line_num + 1
            except csv.Error:
                raise RefusedError(Problem(note("open-quote"), line=line)) from None

    def _unwrapped(self, cell: str) -> list[str]:
        """A spreadsheet that expects another separator saves a whole row as one cell."""
        line = " ".join(cell.splitlines())
        return next(csv.reader([line], delimiter=self._separator, skipinitialspace=True))


def all_rows(rows: Iterable[Row]) -> list[Row]:
    kept, cells = [], 0
    for row in rows:
        kept.append(row)
        cells += len(row[1])
        if cells > limits.CELLS:
            raise refusal("too-many-cells", most=limits.CELLS)
        if len(kept) > limits.ROWS:
            raise refusal("too-many-rows", most=limits.ROWS)
    return kept
