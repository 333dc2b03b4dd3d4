"""Records as the plain CSV, written so that they import again unchanged."""

import csv
import io
from collections.abc import Iterable

from tracker.importers.plain import FIELDS
from tracker.model.usage import Record

_FORMULA_STARTS = ("=", "+", "-", "@", "'", "\t", "\r", "\n", " ")


def plain_csv(records: Iterable[Record]) -> str:
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(FIELDS)
    writer.writerows(map(_cells, records))
    return text.getvalue()


def _cells(record: Record) -> tuple[object, ...]:
    # A spreadsheet would drop a number's leading zero, and round a long one.
    number = (
        f"'{record.number}"
        if record.number[:1] == "0" or (record.number.isdigit() and len(record.number) > 10)
        else _guarded(record.number)
    )
    return (
        *(_time(record), record.service, record.direction, number, record.country, record.seconds),
        None if record.kb is None else f"{record.kb:f}",
        record.count,
        None if record.billed is None else f"{record.billed:f}",
        *("yes" if record.net else "", record.span, _guarded(record.item)),
    )


def _time(record: Record) -> str:
    """With its offset only in the hour that comes twice when summer time ends."""
    time = record.time
    doubled = time.hour == 2 and time.replace(fold=1 - time.fold).utcoffset() != time.utcoffset()
    return time.isoformat(" ")[: None if doubled else 19]


def _guarded(text: str) -> str:
    return f"'{text}" if text.startswith(_FORMULA_STARTS) else text
