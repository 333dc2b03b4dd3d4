"""Tables on a web page, saved or copied, and in the XML that some portals call a workbook."""

import re
from html.parser import HTMLParser

from tracker.importers import limits
from tracker.importers.extract import Row
from tracker.importers.holders.delimited import all_rows
from tracker.model.notes import refusal

_ROWS = frozenset({"tr", "row"})
_CELLS = frozenset({"td", "th", "cell"})
_BLOCKS = frozenset(
    {"p", "div", "li", "br", "caption", "table", "h1", "h2", "h3", "h4", "h5", "h6", "dd"}
)
_UNSEEN = frozenset({"script", "style", "head", "select", "nav", "styles", "documentproperties"})


def is_page(start: str) -> bool:
    markup = start.lstrip().startswith("<") or start.startswith("Version:")
    return markup and bool(
        re.search(r"<(html|table|tr|body|workbook|!doctype html)\b", start, re.I)
    )


def page_rows(text: str) -> list[Row]:
    parser = _Tables()
    try:
        parser.feed(text)
        parser.close()
    except AssertionError:  # the parser's answer to a broken declaration
        raise refusal("damaged") from None
    parser.end_row()
    return all_rows(parser.rows)


class _Tables(HTMLParser):
    """Text outside a table becomes rows of one cell."""

    def __init__(self) -> None:
        super().__init__()
        self.rows: list[Row] = []
        self._cells: list[str] = []
        self._text: list[str] = []
        self._spans: tuple[int, int] | None = None  # of the open cell: columns, rows
        self._from_above: dict[int, tuple[int, str]] = {}  # by column: rows left, text
        self._unseen = self._icon = ""
        self._in_header = False

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if tag in _UNSEEN or tag == "body":
            self._unseen = "" if tag == "body" else self._unseen or tag
        elif tag in _CELLS:
            self._end_cell()
            sizes = {k: int(v) for k, v in attrs if v and re.fullmatch("[0-9]{1,3}", v)}
            self._cells += [""] * (sizes.get("ss:index", 0) - 1 - len(self._cells))
            self._spans = (sizes.get("colspan", 1), sizes.get("rowspan", 1))
            self._in_header = tag == "th"
        elif tag == "img" and self._spans:  # an icon may be all that tells a call from an SMS
            said = dict(attrs)
            self._icon = said.get("alt") or said.get("title") or ""
        else:
            self._break(tag)

    def handle_endtag(self, tag: str) -> None:
        if tag == self._unseen:
            self._unseen = ""
        elif tag in _CELLS:
            self._end_cell()
        else:
            self._break(tag)

    def handle_data(self, data: str) -> None:
        if not self._unseen:
            self._text.append(data)

    def _break(self, tag: str) -> None:
        if tag in _ROWS or tag == "table" or (tag in _BLOCKS and self._spans is None):
            self.end_row()
        elif tag in _BLOCKS:
            self._text.append(" ")

    def _end_cell(self) -> None:
        text = " ".join("".join(self._text).split() or self._icon.split())
        self._text, self._icon = [], ""
        if self._spans or text:
            while (above := self._from_above.pop(len(self._cells), None)) is not None:
                self._add(above[1], 1, above[0])
            self._add(text, *(self._spans or (1, 1)))
        self._spans = None

    def _add(self, text: str, columns: int, rows: int) -> None:
        if rows > 1:  # a date holds for all of its rows; a header stands only once
            self._from_above[len(self._cells)] = (rows - 1, "" if self._in_header else text)
        self._cells += [text, *[""] * (columns - 1)]
        if len(self._cells) > 5 * limits.COLUMNS:
            raise refusal("too-many-columns", most=limits.COLUMNS)

    def end_row(self) -> None:
        self._end_cell()
        while self._cells and len(self._cells) in self._from_above:
            rows, text = self._from_above.pop(len(self._cells))
            self._add(text, 1, rows)
        if any(self._cells):
            self.rows.append((len(self.rows) + 1, self._cells))
        self._cells = []
