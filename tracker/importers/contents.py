"""Tells by its content what a file is, and hands it to its reader. The name plays no part."""

import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from functools import lru_cache
from itertools import chain, islice
from typing import IO

from msgspec import Struct

from tracker.importers import limits
from tracker.importers.cells.figures import Exact
from tracker.importers.cells.parties import unguarded
from tracker.importers.extract import Extract, Row
from tracker.importers.holders import delimited, objects
from tracker.importers.plain import is_plain, read_plain
from tracker.model.notes import RefusedError, refusal
from tracker.model.usage import MESSAGES

_PICTURES = (b"\x89PNG", b"\xff\xd8\xff", b"GIF8", b"II*\0", b"MM\0*", b"RIFF")
_PACKED = (b"Rar!", b"7z\xbc\xaf", b"BZh", b"\xfd7zXZ")
_OLD_OFFICE = b"\xd0\xcf\x11\xe0"
_TITLE_ROWS = 30


class Table(Struct):
    rows: Iterable[Row]  # more than once
    separator: str = ""  # which hints at the decimal mark
    printed: bool = False  # its columns were worked out from the places of its words


def read_content(stream: IO[bytes], size: int, extract: Extract) -> None:
    head = stream.read(delimited.HEAD_BYTES)
    stream.seek(0)
    start = delimited.head_text(head)
    if start.lstrip().startswith("<") and _read_backup(stream, head, start, extract):
        return
    if objects.is_json(start):
        _count_entries(stream, b'"date"', extract)
        with delimited.text_of(stream, head) as text:
            _read_objects(objects.objects_of(text), extract)
    else:
        _read_rows(_table_in(stream, size, extract), extract)


def _table_in(stream: IO[bytes], size: int, extract: Extract) -> Table:
    head = stream.read(delimited.HEAD_BYTES)
    stream.seek(0)
    start = delimited.head_text(head)
    if head.startswith(_PICTURES) or (head[:2], head[4:8]) == (b"\0\0", b"ftyp"):
        raise refusal("picture")
    if head.startswith(_PACKED):
        raise refusal("other-archive")
    if size > limits.TABLE_BYTES:
        raise limits.too_large(limits.TABLE_BYTES)
    if head.startswith((b"PK", _OLD_OFFICE)) and b"\0" in head[:30]:
        return _workbook_table(stream.read())
    if b"%PDF-" in head[:1024]:
        return Table(_pdf_rows(stream.read(), extract), printed=True)
    if not start.strip() and size <= len(head):
        raise refusal("empty-file")
    if start.startswith("{\\rtf") or len(re.findall(r"[\x01-\x08\x0e-\x19]", start[:2000])) > 20:
        raise refusal("other-document")
    return _text_table(stream.read(), start)


def _count_entries(stream: IO[bytes], mark: bytes, extract: Extract) -> None:
    """Reading a million entries only to refuse them would take too long."""
    count = 0
    while chunk := stream.read(limits.MIB):
        extract.context.tick()
        if (count := count + chunk.count(mark)) > limits.ROWS:
            raise refusal("too-many-rows", most=limits.ROWS)
    stream.seek(0)


def _read_backup(stream: IO[bytes], head: bytes, start: str, extract: Extract) -> bool:
    from tracker.importers.phones.backup_restore import is_backup, read_backup

    if is_backup(start):
        _count_entries(stream, b' date="', extract)
        with delimited.text_of(stream, head) as text:
            read_backup(text, extract)
    return is_backup(start)


def _read_objects(found: Iterator[tuple[int, objects.Object]], extract: Extract) -> None:
    from tracker.importers.phones import sms_ie, vnstat

    first = list(islice(found, 5))
    if not first:
        raise refusal("no-rows")
    if vnstat.is_vnstat(first[0][1]):
        vnstat.read_vnstat(first[0][1], extract)
    elif any(sms_ie.is_sms_ie(each) for _line, each in first):
        sms_ie.read_sms_ie(chain(first, found), extract)
    else:
        names = list(dict.fromkeys(name for _n, each in first for name in objects.texts_of(each)))
        texts = ((line, objects.texts_of(each)) for line, each in chain(first, found))
        rows = ((line, [each.get(name, "") for name in names]) for line, each in texts)
        _read_rows(Table([(1, names), *delimited.all_rows(rows)]), extract)


def _workbook_table(content: bytes) -> Table:
    """A sheet's name is its first heading, as in a workbook with one for each service."""
    from tracker.importers.holders.sheets import sheets_of

    sheets = [(name, rows) for name, rows in sheets_of(content) if rows]
    if len(sheets) == 1 and all(len(cells) == 1 for _line, cells in sheets[0][1]):
        text = "\n".join(cells[0] for _line, cells in sheets[0][1])  # a CSV that was not split
        return _text_table(text.encode(errors="replace"), text[: delimited.HEAD_BYTES])
    if plain := [rows for _name, rows in sheets if _plain_header(rows) is not None]:
        return Table([row for rows in plain for row in rows])
    return Table([row for name, rows in sheets for row in ((0, [name]), *rows)])


def _pdf_rows(content: bytes, extract: Extract) -> list[Row]:
    from tracker.importers.holders import grid, pdf, printed

    return grid.grid_rows(printed.page_lines(pdf.pages_of(content, extract.context.tick)))


def _text_table(content: bytes, start: str) -> Table:
    if start.lstrip().startswith(("<", "Version:")):
        from tracker.importers.holders import pages

        if pages.is_page(start):
            if len(content) > limits.PAGE_BYTES:
                raise limits.too_large(limits.PAGE_BYTES)
            return Table(
                pages.page_rows(
                    content.decode(
                        delimited.encoding_of(content[: delimited.HEAD_BYTES]), "as-windows"
                    )
                )
            )
    if separator := _separator(start):
        return Table(delimited.Delimited(content, separator), separator)
    from tracker.importers.holders import grid, printed

    if len(content) > limits.PRINTED_BYTES:
        raise limits.too_large(limits.PRINTED_BYTES)
    with delimited.lines_of(content) as lines:
        return Table(grid.grid_rows(printed.aligned_lines(lines)), printed=True)


def _separator(start: str) -> str | None:
    """One that reveals a header beats the one that only counts best."""
    likely, content = delimited.separator_of(start), start.encode(errors="replace")
    for separator in dict.fromkeys(filter(None, (likely, *delimited.SEPARATORS))):
        try:
            rows = list(islice(delimited.Delimited(content, separator), _TITLE_ROWS))
        except RefusedError:
            continue
        if _plain_header(rows) is not None or _has_header(rows):
            return separator
    return likely


def _has_header(rows: Sequence[Row]) -> bool:
    from tracker.importers.tables.headers import is_header

    return any(is_header(cells) for _line, cells in rows)


def _plain_header(rows: Iterable[Row]) -> int | None:
    first = enumerate(islice(rows, _TITLE_ROWS))
    return next((at for at, (_line, cells) in first if is_plain(cells)), None)


def _read_rows(table: Table, extract: Extract) -> None:
    if extract.context.keeps_rows:
        extract.rows = list(islice(table.rows, limits.COPIED_ROWS))
    if (at := _plain_header(table.rows)) is not None:
        read_plain(lambda: islice(table.rows, at, None), extract, table.separator)
        return
    tidied = ((line, tuple(map(_tidy, cells))) for line, cells in table.rows)
    if not (rows := delimited.all_rows(row for row in tidied if any(row[1]))):
        raise refusal("empty-file")
    if not _read_log(rows, extract):
        _read_bill(rows, table, extract)


def _read_bill(rows: Sequence[Row], table: Table, extract: Extract) -> None:
    from tracker.importers.holders.loose import with_columns
    from tracker.importers.tables.reader import read_table
    from tracker.importers.tables.sections import has_columns

    read_table(rows if has_columns(rows) else with_columns(rows), extract, table.separator)
    if table.printed and extract.problems:  # its words may not stand under their headers
        again = Extract(extract.name, extract.context, rows=extract.rows)
        with suppress(RefusedError):
            read_table(with_columns(rows), again)
            if _is_better(again, extract):
                for name in extract.__struct_fields__:
                    setattr(extract, name, getattr(again, name))


def _is_better(second: Extract, first: Extract) -> bool:
    """Only if it has every row, each with its quantity and amount."""
    whole = [
        record
        for record in second.records
        if record.billed is not None
        and (record.service in MESSAGES or (record.seconds, record.kb) != (None, None))
    ]
    rows = len(first.records) + len(first.problems)
    return len(whole) >= rows and not (second.problems or second.doubts or second.open_questions)


@lru_cache(maxsize=1 << 14, typed=True)
def _tidy(cell: str) -> str:
    if isinstance(cell, Exact) or not cell:
        return cell
    if (
        "Ã" in cell or "â‚¬" in cell or "Â" in cell
    ):  # a spreadsheet took UTF-8 for Windows' encoding
        with suppress(UnicodeError):
            cell = cell.encode("cp1252").decode()
    return unguarded(cell.strip().strip("\0\ufeff\u200b\u200e")).strip()


def _read_log(rows: Sequence[Row], extract: Extract) -> bool:
    from tracker.importers.phones import call_meter, imazing

    for at, (_line, cells) in enumerate(rows[:_TITLE_ROWS]):
        for is_its, read in (
            (call_meter.is_call_meter, call_meter.read_call_meter),
            (imazing.is_imazing_calls, imazing.read_imazing_calls),
            (imazing.is_imazing_messages, imazing.read_imazing_messages),
        ):
            if is_its(cells):
                read(rows[at:], extract)
                return True
    return False
