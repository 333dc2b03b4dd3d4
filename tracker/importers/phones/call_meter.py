"""The CSV of Call Meter. Its costs are the app's guesses, so they are left out."""

import re
from collections.abc import Sequence
from decimal import Decimal

from tracker.importers import choices, limits
from tracker.importers.cells import figures
from tracker.importers.cells.parties import party_of
from tracker.importers.cells.quantities import clock_seconds, parts_of
from tracker.importers.cells.words import fold, is_blank
from tracker.importers.extract import SIM, Extract, Row, UnreadableError
from tracker.importers.phones.logs import Cells, clock_for, names_of, read_log
from tracker.importers.tables.kinds import chosen, said_by
from tracker.model.notes import note
from tracker.model.times import day_of
from tracker.model.usage import MESSAGES, ROAMING, TIMED, Record


def is_call_meter(header: Sequence[str]) -> bool:
    return {"date", "type", "direction", "remote number", "amount"} <= set(names_of(header))


def read_call_meter(rows: Sequence[Row], extract: Extract) -> None:
    extract.format = "call-meter"
    extract.use_layouts(["call-meter"])
    offered = [word for word in choices.WORDS if word not in ("out", "in")]
    clock = clock_for(rows, "date", extract)

    def read(cells: Cells, line: int) -> Record | str:
        at = clock(_time(cells["date"]))
        word = f"{cells['type']} {cells['direction']}"
        said, way = said_by(cells["type"]), said_by(cells["direction"]).direction
        if f"word:{fold(word)}" in extract.answers or not (said.services and way):
            cause = note("ask-word", value=word[:60])  # the app follows the phone's language
            said = chosen(extract.ask(f"word:{fold(word)}", cause, offered), said)
            way = said.direction
        if said.no_record:
            return "ignored"
        service, amount = said.services[0], _amount(cells["amount"], said.services[0] == "data")
        if not amount and service in TIMED:
            return "unanswered"
        roamed = fold(cells.get("roamed", "")) in ("1", "1 0", "true")
        country = extract.roaming_country(day_of(at)) if roamed else None
        number = "" if is_blank(cells["remote number"]) else party_of(cells["remote number"])
        record = Record(
            *(at, service, way if way and service != "data" else "out", number, country),
            seconds=int(_limited(amount, limits.SECONDS)) if service in TIMED else None,
            kb=_limited(amount, limits.KB) if service == "data" else None,
            count=int(_limited(amount, limits.COUNT) or 1) if service in MESSAGES else 1,
            item=ROAMING if roamed and not country else "",
            line=line,
            file=extract.name,
        )
        sim = cells.get("my number sim id", "")
        extract.owners.append("" if is_blank(sim) else SIM + sim[-24:])
        return record

    read_log(rows, extract, read)


def _time(text: str) -> str:
    """The app counts the hours from 1 to 24."""
    if re.fullmatch(r"[0-9][.,][0-9]{1,8}E\+?13", text, re.I):
        raise UnreadableError("rounded-time", text)
    if re.fullmatch(r"[0-9][.,][0-9]{9,13}E\+?13|[0-9]{14}[.,]0", text, re.I):
        text = str(int(Decimal(text.replace(",", "."))))
    return re.sub(r"^(20[0-9]{6})24(?=[0-9]{4}$)", r"\g<1>00", text)


def _amount(text: str, is_data: bool) -> Decimal:
    """In seconds, parts or kB. Older versions write it with its unit."""
    parts = parts_of(text)
    if not parts or len(parts) > 1:
        raise UnreadableError("bad-quantity", text)
    (part,) = parts
    if part.clock:
        return Decimal(clock_seconds(part.figure, first_is_hours=False) or 0)
    whole = re.sub("[.,]", "", part.figure) if figures.is_ambiguous(part.figure) else part.figure
    value = figures.decimal_of(whole, "point", "bad-quantity")
    return value * part.unit.size if part.unit else value / 1024 if is_data else value


def _limited(amount: Decimal, most: int) -> Decimal:
    return figures.within(amount, 0, most, str(amount))
