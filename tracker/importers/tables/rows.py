"""One row of a section as a record."""

import re
from collections.abc import Sequence
from decimal import Decimal

from msgspec import Struct

from tracker.importers.cells.parties import dialled
from tracker.importers.cells.words import fold
from tracker.importers.extract import UnreadableError
from tracker.importers.tables import headers
from tracker.importers.tables.amounts import Amounts
from tracker.importers.tables.conventions import Conventions, Table
from tracker.importers.tables.ends import Ends
from tracker.importers.tables.measures import Cell, Measures
from tracker.importers.tables.placed import Placed
from tracker.importers.tables.sections import Entry
from tracker.importers.tables.services import Vocabulary, Words, item_of
from tracker.importers.tables.titles import says_utc
from tracker.importers.tables.whereabouts import SOMEWHERE, Hints, Whereabouts
from tracker.model.times import day_of
from tracker.model.usage import MAILBOX, MESSAGES, ROAMING, TIMED, USAGE, Record, Service
from tracker.numbering.dialling import CALLING_CODES

_CLOCK = re.compile(r"\d\d?:\d\d(:\d\d)?( Uhr)?")
_WITHOUT_ZONE = re.compile(r"(?<![-+\d:])\d\d?:\d\d(:\d\d(\.\d+)?)?( [AP]M)?$")
_APP = re.compile(r"whatsapp|facetime|imessage|\b(teams|skype|signal|telegram|viber)\b", re.I)
_CALENDAR = (("monat", "month"), ("jahr", "year"))


class Read(Struct, gc=False):
    """A row's record. `skipped` says why it is none, though it counts in the bill's sums."""

    record: Record
    owner: str
    skipped: str = ""


class RowReader:
    def __init__(self, table: Table, conventions: Conventions) -> None:
        section, fields = table
        self._conventions, self._extract = conventions, conventions.extract
        self._placed = placed = Placed(fields)
        self.measures, self.amounts = Measures(table, conventions), Amounts(placed, conventions)
        self._vocabulary = Vocabulary(self._extract)
        self._ends = Ends(placed, self._vocabulary)
        self._whereabouts = Whereabouts(fields, self._extract)
        self._at_home = re.compile(rf"0[1-9]|(\+|00)?{CALLING_CODES[self._extract.context.home]}")
        self._cut_short = _cut_short(section.entries, [field.at for field in self.amounts.fields])
        self._last_day = ""
        times = placed.having["date"] + placed.having["clock"]
        self._in_utc = conventions.stated.in_utc or any(says_utc(f.header) for f in times)
        # Where the month, and perhaps the year, have columns of their own.
        self._month = [f.at for names in _CALENDAR for f in fields if fold(f.header) in names]

    def fitted(self, cells: Sequence[str]) -> Sequence[str]:
        if len(cells) == (width := len(self._placed.fields)):
            return cells
        if extra := [cell for cell in cells[width:] if cell]:
            raise UnreadableError("extra-cell", extra[0])
        return [*cells, *[""] * width][:width]

    def has_only_figures(self, cells: Sequence[str]) -> bool:
        """As a sum without a label has."""
        filled = (field for field, cell in zip(self._placed.fields, cells, strict=False) if cell)
        return all(field.meaning in headers.FIGURES for field in filled)

    def read(self, entry: Entry) -> Read:
        row, texts = self.fitted(entry.cells), self._placed.texts
        at = self._moment(row, entry)
        if entry is self._cut_short:
            raise UnreadableError("row-cut-short")
        cells, amount = self.measures.cells(row), self.amounts.of(row)
        targets = texts(row, "number", "destination", "unit")
        targets += [cell.text for cell in cells if cell.dimension == "count" and not cell.is_bare]
        words = self._vocabulary.words(texts(row, "type", "direction"), entry.headings, targets)
        direction = self._ends.direction(row, words)
        number, owner = self._ends.numbers(row, direction)
        service = self._vocabulary.service(words, cells, number, bool(amount and amount[0]))
        if service not in TIMED | MESSAGES:
            direction, number = "out", "" if service == "data" else number
        elif not number and any(said.mailbox for said in words.own + words.others):
            number = MAILBOX
        item = item_of(service, words.texts + targets + texts(row, "tariff"))
        calls_out = service != "data" and direction == "out"
        country = self._country(row, words, number, calls_out) if service in USAGE else None
        if country == SOMEWHERE:
            country = self._extract.roaming_country(day_of(at), may_stay_open=True)
            item = item if country else ROAMING
        billed, net = (amount[0], self.amounts.is_net(amount[1], row)) if amount else (None, False)
        billed = abs(billed) if billed and service == "credit" else billed
        seconds, kb, count = self._quantities(service, cells, row, at)
        what = (at, service, direction, number, country, seconds, kb, count, billed, net)
        record = Record(*what, item=item, line=entry.line, file=self._extract.name)
        self._vocabulary.offer(texts(row, "type") or entry.headings[:1], record)
        return Read(record, owner or entry.owner, _why_none(record, words))

    def _moment(self, row: Sequence[str], entry: Entry) -> int:
        """A date that is left out is the one above."""
        day, clock = self._placed.text(row, "date"), self._placed.text(row, "clock")
        if self._month and day.isdigit() and len(day) < 3:
            day = f"{day}.{'.'.join(row[at] for at in self._month)}"
        if not clock and _CLOCK.fullmatch(day):
            day, clock = "", day
        if day:
            self._last_day = "" if entry.day else day
        elif clock:
            day = self._last_day or entry.day
        elif not self._placed.having["date"]:
            day = entry.day
        if self._in_utc:
            day, clock = (_WITHOUT_ZONE.sub(r"\g<0> UTC", text) for text in (day, clock))
        return self._conventions.moment(day, clock)

    def _country(
        self, row: Sequence[str], words: Words, number: str, calls_out: bool
    ) -> str | None:
        to_abroad = calls_out and not self._at_home.match(dialled(number) or "")
        return self._whereabouts.of(row, Hints(words.own, words.headings, words.others, to_abroad))

    def _quantities(
        self, service: Service, cells: Sequence[Cell], row: Sequence[str], at: int
    ) -> tuple[int | None, Decimal | None, int]:
        total = self.measures.total
        if service in TIMED:
            ends = self._placed.texts(row, "end")  # its day and its time may stand apart
            end = " ".join(sorted(ends, key=lambda text: ":" in text))
            seconds = total(cells, "seconds", ask=not end)
            return self._until(end, at) if seconds is None else int(seconds), None, 1
        if service == "data":
            return None, total(cells, "kb"), 1
        if service in MESSAGES:
            size = total(cells, "kb", ask=False) if service == "mms" else None
            return None, size or None, int(total(cells, "count") or 1)
        return None, None, 1

    def _until(self, end: str, start: int) -> int | None:
        """An end without a date may be after midnight."""
        if ":" not in end:
            return None
        day, clock = (str(day_of(start)), end) if _CLOCK.fullmatch(end) else (end, "")
        return (self._conventions.moment(day, clock) - start) % 86_400


def _why_none(record: Record, words: Words) -> str:
    """Whatever was charged is a record, even if it should not have been."""
    if any(said.chosen and said.no_record for said in words.own + words.headings):
        return "ignored"
    if record.billed is None and record.service != "data" and any(map(_APP.search, words.texts)):
        return "app"
    unanswered = record.seconds == 0 or any(said.no_record for said in words.own)
    return "unanswered" if unanswered and not record.billed else ""


def _cut_short(entries: Sequence[Entry], amounts: Sequence[int]) -> Entry | None:
    """The last row, if it alone ends before the amount, as when a download broke off."""
    *others, last = entries
    if not (others and amounts) or len(last.cells) > min(amounts):
        return None
    return last if all(len(entry.cells) > min(amounts) for entry in others) else None
