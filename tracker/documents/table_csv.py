"""Any table as a CSV file that a German or an English spreadsheet opens as it is meant."""

import csv
import io
import re
from collections.abc import Iterable, Sequence
from datetime import date, datetime
from decimal import Decimal

from tracker.wording.language import Language, language

# Figures and dates go in as such, so that the spreadsheet can sum and sort them.
Cell = str | int | float | Decimal | date | datetime | None

_MARKS: dict[Language, tuple[str, str]] = {"de": (";", ","), "en": (",", ".")}
# Text that would be run as a formula, or turned into a number or a date: 0171…, 60/1, 1E5.
_MISREAD = re.compile(r"[\s\x00-\x1f=+\-@'＝＋－＠]|[0-9(.,][0-9\s.,:/()eE+-]*$")


def table_csv(
    header: Sequence[str], rows: Iterable[Sequence[Cell]], spreadsheet: Language | None = None
) -> bytes:
    """The file's content, by default for a spreadsheet in the current language."""
    separator, decimal_mark = _MARKS[spreadsheet or language()]
    text = io.StringIO()
    # All in quotes, since LibreOffice splits at commas and semicolons alike unless told not to.
    writer = csv.writer(text, delimiter=separator, quoting=csv.QUOTE_ALL)
    writer.writerow(map(_guarded, header))
    writer.writerows([_written(cell, decimal_mark) for cell in row] for row in rows)
    return text.getvalue().encode("utf-8-sig", "replace")  # Excel needs the mark to see UTF-8


def _written(cell: Cell, decimal_mark: str) -> str:
    if cell is None:
        return ""
    if isinstance(cell, str):
        return _guarded(cell)
    if isinstance(cell, datetime):
        return f"{cell:%Y-%m-%d %H:%M:%S}"
    if isinstance(cell, date):  # ISO is the one spelling that every locale reads alike
        return cell.isoformat()
    exact = Decimal(repr(cell)) if isinstance(cell, float) else Decimal(cell)
    return f"{exact:f}".replace(".", decimal_mark)


def _guarded(text: str) -> str:
    return f"'{text}" if _MISREAD.match(text) else text
