"""One row of a section as a record."""

import re
from collections import Counter
from collections.abc import Sequence
from decimal import Decimal

from msgspec import Struct

from tracker.importers import choices
from tracker.importers.cells.parties import (
    dialled,
    is_access_point,
    number_in,
    number_within,
    short_text,
)
from tracker.importers.cells.quantities import Dimension
from tracker.importers.cells.words import fold, is_blank
from tracker.importers.extract import UnreadableError
from tracker.importers.tables import headers
from tracker.importers.tables.columns import Field
from tracker.importers.tables.conventions import Conventions, Table
from tracker.importers.tables.kinds import Said, chosen, said_by
from tracker.importers.tables.measures import Cell, Measures
from tracker.importers.tables.sections import Entry
from tracker.importers.tables.titles import owner_key
from tracker.importers.tables.whereabouts import SOMEWHERE, Hints, Whereabouts
from tracker.model.notes import note
from tracker.model.times import day_of
from tracker.model.usage import MAILBOX, MESSAGES, ROAMING, TIMED, USAGE, Direction, Record, Service
from tracker.numbering.dialling import CALLING_CODES

_MOST_WORDS = 200
_JUST_A_KIND = re.compile(
    r"(options?|paket)?buchung|option|paket|gebuehr(en)?|entgelt|sonstiges?|booking|fee|other"
    r"|add on|abgehend|outgoing|out|inland|national"
)
_HOME_NUMBERS = {
    home: re.compile(rf"0[1-9]|(\+|00)?{code}") for home, code in CALLING_CODES.items()
}


class Read(Struct, gc=False):
    """A row's record. `skipped` says why it is none, though it counts in the bill's sums."""

    record: Record
    owner: str
    skipped: str = ""


class RowReader:
    def __init__(self, table: Table, conventions: Conventions) -> None:
        fields = table[1]
        self.measures = Measures(table, conventions)
        self._conventions, self._extract = conventions, conventions.extract
        self._whereabouts = Whereabouts(fields, self._extract)
        self._fields, self._width = fields, len(fields)
        self._at: dict[str, list[int]] = {meaning: [] for meaning in choices.MEANINGS}
        for field in fields:
            self._at[field.meaning].append(field.at)
        self._with_numbers = [field.at for field in fields if field.has_numbers]
        self._letters = _letters_in(fields)
        self._cut_short = _cut_short(table)
        self._said: dict[str, Said] = {}
        self._last_day = ""
        self._own_number = _in_every_row(fields)

    def fitted(self, cells: Sequence[str]) -> Sequence[str]:
        if len(cells) == self._width:
            return cells
        if extra := [cell for cell in cells[self._width :] if cell]:
            raise UnreadableError("extra-cell", extra[0])
        return [*cells, *[""] * self._width][: self._width]

    def has_only_figures(self, cells: Sequence[str]) -> bool:
        """As a sum without a label has."""
        filled = (field for field, cell in zip(self._fields, cells, strict=False) if cell)
        return all(field.meaning in headers.FIGURES for field in filled)

    def read(self, entry: Entry) -> Read:
        if entry is self._cut_short:
            raise UnreadableError("row-cut-short")
        row = self.fitted(entry.cells)
        at = self._moment(row, entry)
        cells, amount = self.measures.cells(row), self.measures.amount(row)
        words = self._texts(row, "direction", "type")
        own = [self._word(text) for text in words]
        headings = [self._word(text) for text in entry.headings]
        direction = self._direction(row, own, headings)
        number, owner = self._parties(row, direction)
        others = [said_by(text) for text in self._texts(row, "number", "destination", "unit")]
        service = self._service(row, cells, number, (own, others, headings), amount is not None)
        direction = "out" if service not in TIMED | MESSAGES else direction
        if service in TIMED and not number and any(said.mailbox for said in own + others):
            number = MAILBOX
        hints = Hints(own, headings, others, self._may_go_abroad(service, direction, number))
        country = self._whereabouts.of(row, hints) if service in USAGE else None
        item = _item(service, words + self._texts(row, "number", "destination", "tariff"))
        if country == SOMEWHERE:
            country, item = self._extract.roaming_country(day_of(at), may_stay_open=True), ROAMING
        billed, net = (amount[0], self._is_net(amount[1], row)) if amount else (None, False)
        record = Record(
            *(at, service, direction, "" if service == "data" else number, country),
            *self._quantities(service, cells, row, at),
            *(abs(billed) if billed and service == "credit" else billed, net, ""),
            *("" if country and item == ROAMING else item, entry.line, self._extract.name),
        )
        return Read(record, owner or entry.owner, self._why_none(record, own, words))

    def _texts(self, row: Sequence[str], *meanings: str) -> list[str]:
        return [
            row[at] for meaning in meanings for at in self._at[meaning] if not is_blank(row[at])
        ]

    def _moment(self, row: Sequence[str], entry: Entry) -> int:
        """A date that is left out is the one above."""
        clock = next(iter(self._texts(row, "clock")), "")
        day = next(iter(self._texts(row, "date")), "")
        if not clock and re.fullmatch(r"\d\d?:\d\d(:\d\d)?( Uhr)?", day):
            day, clock = "", day
        if day:
            self._last_day = "" if entry.day else day
        elif clock:
            day = self._last_day or entry.day
        elif not self._at["date"]:
            day = entry.day
        return self._conventions.moment(day, clock)

    def _word(self, text: str) -> Said:
        if text not in self._said:
            said, choice = said_by(text), self._extract.answers.get(f"word:{fold(text)}")
            self._said[text] = chosen(choice, said) if choice in choices.WORDS else said
        return self._said[text]

    def _direction(self, row: Sequence[str], own: list[Said], headings: list[Said]) -> Direction:
        for text in self._texts(row, "direction"):
            if not self._word(text):
                if way := self._letters.get(text.upper()):
                    return way
                return "in" if self._ask_word(text).endswith("-in") else "out"
        if told := next((said.direction for said in own + headings if said.direction), None):
            return told
        called = map(owner_key, self._texts(row, "number"))
        return "in" if self._own_number and self._own_number in called else "out"

    def _parties(self, row: Sequence[str], direction: Direction) -> tuple[str, str]:
        """The other party's number and the user's own."""
        numbers = [found for text in self._texts(row, "number") if (found := number_in(text))]
        numbers += [found for at in self._with_numbers if (found := number_within(row[at]))]
        number = (
            "".join(filter(dialled, self._texts(row, "prefix"))) + numbers[0] if numbers else ""
        )
        own = next(iter(self._texts(row, "own")), "")
        caller = next(iter(self._texts(row, "caller")), "")
        if direction == "in" and caller and owner_key(caller) != self._own_number:
            return number_in(caller), own or number
        return number, own or (caller if dialled(caller) else "")

    def _service(
        self,
        row: Sequence[str],
        cells: Sequence[Cell],
        number: str,
        saids: tuple[list[Said], list[Said], list[Said]],
        has_amount: bool,
    ) -> Service:
        own, others, headings = saids
        shown = {cell.dimension for cell in cells if not cell.is_zero and not _is_one(cell)}
        for said in (*own, *headings, *others):
            fitting = [each for each in said.services if _fits(each, shown, number, said in own)]
            if fitting:
                return "mms" if fitting[:2] == ["sms", "mms"] and "kb" in shown else fitting[0]
        dimensions = shown or {cell.dimension for cell in cells if not cell.is_zero}
        dimensions = dimensions or {cell.dimension for cell in cells}
        if (service := _by_measures(dimensions, number, self._texts(row, "number"))) is not None:
            if service == "sms":
                self._extract.remark("sms-assumed")
            return service
        words = self._texts(row, "type", "direction", "destination", "tariff")
        if has_amount and words and not number and not shown:
            return "fee"
        if not words:
            raise UnreadableError("no-service")
        return next(iter(chosen(self._ask_word(words[0]), Said()).services), "fee")

    def _ask_word(self, text: str) -> str:
        if len(self._extract.questions) > _MOST_WORDS:
            raise UnreadableError("no-service")
        cause = note("ask-word", value=text[:60])
        return self._extract.ask(f"word:{fold(text)}", cause, choices.WORDS)

    def _may_go_abroad(self, service: Service, direction: Direction, number: str) -> bool:
        """Whether a country in the row can be the other party's."""
        at_home = _HOME_NUMBERS[self._extract.context.home].match(dialled(number) or "")
        return service != "data" and direction == "out" and not at_home

    def _quantities(
        self, service: Service, cells: Sequence[Cell], row: Sequence[str], at: int
    ) -> tuple[int | None, Decimal | None, int]:
        total = self.measures.total
        if service in TIMED:
            seconds = total(cells, "seconds", ask=not self._at["end"])
            return self._until_end(row, at) if seconds is None else int(seconds), None, 1
        if service == "data":
            return None, total(cells, "kb"), 1
        if service in MESSAGES:
            size = total(cells, "kb", ask=False) if service == "mms" else None
            return None, size or None, int(total(cells, "count") or 1)
        return None, None, 1

    def _until_end(self, row: Sequence[str], at: int) -> int | None:
        for end in self._texts(row, "end"):
            same_day = re.fullmatch(r"\d\d?:\d\d(:\d\d)?", end)
            until = self._conventions.moment(*((str(day_of(at)), end) if same_day else (end, "")))
            return (until - at) % 86_400
        return None

    def _is_net(self, field: Field, row: Sequence[str]) -> bool:
        for at in self._at["basis"]:
            if (word := fold(row[at])) and field.meaning == "amount":
                says_net = bool(headers.NET.search(fold(self._fields[at].header)))
                return {
                    "ja": says_net,
                    "yes": says_net,
                    "nein": not says_net,
                    "no": not says_net,
                }.get(word, word[0] == "n")
        if field.meaning in ("net", "gross"):
            return field.meaning == "net"
        if headers.NET.search(words := fold(field.header)) or headers.GROSS.search(words):
            return bool(headers.NET.search(words))
        if self._conventions.stated.net is not None and "amounts" not in self._extract.answers:
            return self._conventions.stated.net
        return (
            self._extract.ask("amounts", note("ask-amounts"), choices.ANSWERS["amounts"], "gross")
            == "net"
        )

    def _why_none(self, record: Record, own: Sequence[Said], words: Sequence[str]) -> str:
        """Whatever was charged is a record, even if it should not have been."""
        for text in words[:2] if len(self._extract.words) < _MOST_WORDS else ():
            taken = record.service + "-in" * (record.direction == "in")
            self._extract.words.setdefault(f"word:{fold(text)}", (text, taken))
        if any(self._extract.answers.get(f"word:{fold(text)}") == "ignore" for text in words):
            return "ignored"
        unanswered = record.seconds == 0 or any(said.no_record for said in own)
        return "unanswered" if unanswered and not record.billed else ""


def _item(service: Service, words: Sequence[str]) -> str:
    """What was booked or charged: the first words that say more than that it was."""
    if service in ("booking", "fee"):
        names = [text for text in words if not _JUST_A_KIND.fullmatch(fold(text))] or words
        return short_text(" ".join(names[0].split())) if names else ""
    on_net = service == "video" and re.search("netzintern|on net", fold(" ".join(words)))
    return "on-net" if on_net else ""


def _is_one(cell: Cell) -> bool:
    """Bills put a 1 or a second where an SMS has no duration, and a 1 beside a fee."""
    counted = cell.dimension == "count" and not cell.is_bare
    return cell.parts[0].figure.lstrip("0:") == "1" and cell.dimension != "kb" and not counted


def _fits(service: Service, shown: set[Dimension | None], number: str, own: bool) -> bool:
    """Whether a row with these measures can be this service."""
    if service not in USAGE:
        return not shown & {"seconds", "kb"} and (not number or service == "credit")
    if service == "data":
        return "kb" in shown or not number or (own and "seconds" not in shown)
    if service in MESSAGES:
        return "seconds" not in shown and (own or service == "mms" or "kb" not in shown)
    return "seconds" in shown or ("kb" not in shown and (own or "count" not in shown))


def _by_measures(
    dimensions: set[Dimension | None], number: str, targets: Sequence[str]
) -> Service | None:
    if "kb" in dimensions or any(map(is_access_point, targets)):
        return "data"
    if "seconds" in dimensions:
        return "call"
    return "sms" if number and "count" in dimensions else None


def _cut_short(table: Table) -> Entry | None:
    """The last row, if it alone ends before the amount, as when a download broke off."""
    section, fields = table
    *others, last = section.entries
    amounts = [field.at for field in fields if field.meaning in headers.AMOUNTS]
    if not (others and amounts) or len(last.cells) > amounts[0]:
        return None
    return last if all(len(entry.cells) > amounts[0] for entry in others) else None


def _letters_in(fields: Sequence[Field]) -> dict[str, Direction]:
    """An A alone may be "abgehend" or "ankommend"; beside an E, it is "ausgehend"."""
    seen = {value.upper() for f in fields if f.meaning == "direction" for value in f.values}
    letters: dict[str, Direction] = {"E": "in", "I": "in", "K": "in", "O": "out", "G": "out"}
    return letters | {"A": "out"} if "E" in seen else letters


def _in_every_row(fields: Sequence[Field]) -> str:
    """With a column each for caller and called, the user's number is in one of them every time."""
    callers = [field for field in fields if field.meaning == "caller"]
    called = [field for field in fields if field.meaning == "number"]
    if not (callers and called and callers[0].values):
        return ""
    seen = Counter(map(owner_key, callers[0].values + called[0].values))
    if len(set(callers[0].values)) == 1:
        return owner_key(callers[0].values[0])
    number, times = seen.most_common(1)[0]
    return number if times >= len(callers[0].values) else ""
