"""The CSVs of iMazing, from an iPhone. Only phone calls and SMS go through the carrier."""

import re
from collections.abc import Sequence
from decimal import Decimal

from tracker.importers import limits
from tracker.importers.cells import figures
from tracker.importers.cells.parties import dialled, number_within, party_of
from tracker.importers.cells.quantities import clock_seconds, parts_of
from tracker.importers.cells.words import fold
from tracker.importers.extract import Extract, Row, UnreadableError
from tracker.importers.phones.android import parts_of_text
from tracker.importers.phones.logs import Cells, clock_for, named, names_of, read_log
from tracker.importers.tables.headers import AMOUNTS, meaning_of
from tracker.importers.tables.kinds import said_by
from tracker.model.usage import Direction, Record

_CARRIER = re.compile(r"(phone|telefon(ie)?|cellular|mobilfunk|sprache|voice)\b")
_NOT_SENT = re.compile(r"failed|not (sent|delivered)|fehl|nicht")


def is_imazing_calls(header: Sequence[str]) -> bool:
    names = set(names_of(header))
    billed = any(meaning_of(name) in AMOUNTS for name in names)
    return {"call type", "date", "duration", "contact", "service"} <= names and not billed


def is_imazing_messages(header: Sequence[str]) -> bool:
    return {"message date", "service", "type"} <= set(names_of(header))


def read_imazing_calls(rows: Sequence[Row], extract: Extract) -> None:
    extract.format = "imazing"
    clock = clock_for(rows, "date", extract)

    def read(cells: Cells, line: int) -> Record | str:
        at = clock(cells["date"])
        if not _CARRIER.match(fold(_service(cells))):
            return "app"
        if said_by(cells["call type"]).no_record or not (seconds := _seconds(cells["duration"])):
            return "unanswered"
        # The service keeps the number as it was, where a spreadsheet has spoilt its own column.
        numbers = (number_within(cells["service"]), cells.get("number", ""))
        number = _number(numbers[1] if dialled(numbers[1]) == dialled(numbers[0]) else "", *numbers)
        way = _direction(cells, "call type")
        return Record(at, "call", way, number, seconds=seconds, line=line, file=extract.name)

    read_log(rows, extract, read)


def read_imazing_messages(rows: Sequence[Row], extract: Extract) -> None:
    extract.format = "imazing"
    clock = clock_for(rows, "message date", extract)
    # A chat bears its contact's name; the number shows only in what the contact sent.
    senders = {
        cells.get("chat session", ""): sender
        for _line, cells in named(rows)
        if dialled(sender := cells.get("sender id", ""))
    }

    def read(cells: Cells, line: int) -> Record | str:
        at, service = clock(cells["message date"]), fold(_service(cells))
        if service not in ("sms", "mms"):
            return "app"
        if _NOT_SENT.search(fold(cells.get("status", ""))) or fold(cells["type"]) == "notification":
            return "unsent"
        chat, way = cells.get("chat session", ""), _direction(cells, "type")
        sender = party_of(cells.get("sender id", "")) if way == "in" else ""
        number = sender or _number(chat, senders.get(chat, ""))
        if service == "mms" or cells.get("attachment"):
            return Record(at, "mms", way, number, line=line, file=extract.name)
        count = parts_of_text(cells.get("text", ""))
        return Record(at, "sms", way, number, count=count, line=line, file=extract.name)

    read_log(rows, extract, read)


def _service(cells: Cells) -> str:
    if not cells["service"]:
        raise UnreadableError("no-service")
    return cells["service"]


def _number(*candidates: str) -> str:
    """Never a name."""
    return next((party_of(text) for text in candidates if dialled(text)), "")


def _direction(cells: Cells, column: str) -> Direction:
    if (way := said_by(cells[column]).direction) is None:
        expected = ("Outgoing", "Incoming")
        raise UnreadableError("bad-word", cells[column], column=column, expected=expected)
    return way


def _seconds(text: str) -> int:
    parts = parts_of(text)
    seconds = clock_seconds(parts[0].figure, False) if parts and parts[0].clock else None
    if seconds is None:
        raise UnreadableError("bad-duration", text)
    return int(figures.within(Decimal(seconds), 0, limits.SECONDS, text))
