"""Workbooks: XLSX, XLS and ODS."""

import io
import re
import zipfile
from collections.abc import Iterator, Sequence
from datetime import datetime, time, timedelta
from decimal import Decimal
from functools import reduce

from tracker.importers import limits
from tracker.importers.cells.figures import Exact
from tracker.importers.extract import Row
from tracker.importers.holders.delimited import all_rows
from tracker.model.notes import RefusedError, refusal

_CELL = re.compile(rb' r=["\']([A-Z]{1,3})([0-9]{1,7})["\']')
_REPEATED = re.compile(rb'number-(rows|columns)-repeated="([0-9]{1,12})"[^>]*(?<!/)>')
_HALF_SECOND = timedelta(milliseconds=500)


def is_workbook(archive: zipfile.ZipFile) -> bool:
    names = set(archive.namelist())
    if {"mimetype", "content.xml"} <= names:
        with archive.open("mimetype") as kind:
            return b"spreadsheet" in kind.read(200)
    return bool(names & {"xl/workbook.xml", "xl/workbook.bin"})


def check_size(archive: zipfile.ZipFile) -> None:
    """The library lays a sheet out in full, so one far-off cell could take all memory."""
    if sum(member.file_size for member in archive.infolist()) > limits.WORKBOOK_BYTES:
        raise limits.too_large(limits.WORKBOOK_BYTES)
    for name in archive.namelist():
        if name.startswith("xl/worksheets/") and name.endswith(".xml"):
            rows, columns = _extent(archive.read(name))
        elif name == "content.xml":
            rows, columns = _repeats(archive.read(name))
        else:
            continue
        if rows * columns > limits.CELLS:
            raise refusal("too-many-cells", most=limits.CELLS)


def _extent(sheet: bytes) -> tuple[int, int]:
    rows, letters = 0, set()
    for found in _CELL.finditer(sheet):
        if sheet[sheet.find(b">", found.end()) - 1] != ord("/"):  # not just a formatted cell
            rows = max(rows, int(found[2]))
            letters.add(found[1])
    columns = (reduce(lambda n, letter: 26 * n + letter - 64, each, 0) for each in letters)
    return rows, max(columns, default=0)


def _repeats(content: bytes) -> tuple[int, int]:
    """Empty rows at a sheet's end are repeated a million times, and do no harm."""
    last_value = content.rfind(b"office:value-type")
    rows, columns = content.count(b"<table:table-row"), 1
    for found in _REPEATED.finditer(content, 0, max(0, content.find(b">", last_value)) + 1):
        after = content[found.end() : content.find(b"</table:table>", found.end())][:2000]
        if found[1] == b"columns":
            columns = max(columns, int(found[2]))
        elif b"office:value-type" in after:
            rows += int(found[2])
    return rows, max(columns, 20)


def sheets_of(content: bytes) -> list[tuple[str, list[Row]]]:
    import python_calamine as calamine

    try:
        with calamine.CalamineWorkbook.from_filelike(io.BytesIO(content)) as book:
            return [
                (name, all_rows(_rows(book.get_sheet_by_name(name).to_python(False))))
                for name in book.sheet_names
            ]
    except calamine.PasswordError:
        raise refusal("password") from None
    except (RefusedError, KeyboardInterrupt):
        raise
    except BaseException:  # noqa: BLE001 - a panic of the library's Rust code is no Exception
        locked = "EncryptedPackage".encode("utf-16-le") in content
        word = "WordDocument".encode("utf-16-le") in content
        raise refusal("password" if locked else "other-document" if word else "damaged") from None


def _rows(values: Sequence[Sequence[object]]) -> Iterator[Row]:
    for line, row in enumerate(values, 1):
        cells = [_text(value) for value in row[: limits.COLUMNS]]
        if any(cells):
            yield line, cells


def _text(value: object) -> str:
    """A spreadsheet keeps 15 digits, and its times are a hair off the second."""
    if isinstance(value, int | float) and not isinstance(value, bool):
        return Exact(f"{Decimal(f'{value:.15g}'):f}"[:50])
    if isinstance(value, datetime) and value.year < 1905:  # a time on the spreadsheet's day zero
        value = value.time()
    if isinstance(value, datetime):
        return f"{min(value, datetime(9999, 1, 1)) + _HALF_SECOND:%Y-%m-%d %H:%M:%S}"
    if isinstance(value, time):
        value = datetime.combine(datetime.min, value) - datetime.min
    if isinstance(value, timedelta):
        minutes, seconds = divmod(round(value.total_seconds()), 60)
        return f"{minutes // 60:02}:{minutes % 60:02}:{seconds:02}"
    return str(value).strip()
