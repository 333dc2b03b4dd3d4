"""Which service a row is, by the user's word, the bill's words, or else its measures."""

import re
from collections.abc import Sequence

from msgspec import Struct

from tracker.importers import choices
from tracker.importers.cells.parties import is_access_point, short_text
from tracker.importers.cells.quantities import Dimension
from tracker.importers.cells.words import fold
from tracker.importers.extract import Extract, UnreadableError
from tracker.importers.tables.kinds import Said, chosen, said_by
from tracker.importers.tables.measures import Cell
from tracker.model.notes import note
from tracker.model.usage import MESSAGES, USAGE, Record, Service

Shown = set[Dimension | None]

_MOST_WORDS = 200
_JUST_A_KIND = re.compile(
    r"(options?|paket)?buchung|option|paket|gebuehr(en)?|entgelt|sonstiges?|booking|fee|other"
    r"|add on|abgehend|outgoing|out|inland|national"
)


class Words(Struct, gc=False):
    """What is said in and above a row."""

    texts: list[str]  # of the columns that describe it
    own: list[Said]  # by those
    headings: list[Said]
    targets: list[str]  # of the columns for the other end, and for units
    others: list[Said]  # by those


class Vocabulary:
    """A file's words, with the user's corrections."""

    def __init__(self, extract: Extract) -> None:
        self._extract = extract
        self._known: dict[str, Said] = {}

    def words(self, texts: list[str], headings: Sequence[str], targets: list[str]) -> Words:
        own, above = list(map(self.said_by, texts)), list(map(self.said_by, headings))
        return Words(texts, own, above, targets, list(map(said_by, targets)))

    def said_by(self, text: str) -> Said:
        if text not in self._known:
            said, choice = said_by(text), self._extract.answers.get(f"word:{fold(text)}")
            self._known[text] = chosen(choice, said) if choice in choices.WORDS else said
        return self._known[text]

    def ask(self, text: str, offered: Sequence[str] = choices.WORDS) -> Said:
        if len(self._extract.questions) > _MOST_WORDS:
            raise UnreadableError("no-service")
        cause = note("ask-word", value=text[:60])
        return chosen(self._extract.ask(f"word:{fold(text)}", cause, offered), Said())

    def offer(self, texts: Sequence[str], record: Record) -> None:
        """For the user to correct."""
        offered = self._extract.words
        for text in texts[:2] if len(offered) < _MOST_WORDS else ():
            taken = record.service + "-in" * (record.direction == "in")
            offered.setdefault(f"word:{fold(text)}", (text, taken))

    def service(self, words: Words, cells: Sequence[Cell], number: str, billed: bool) -> Service:
        shown = {cell.dimension for cell in cells if not cell.is_zero and not _is_one(cell)}
        if billed and not number and "seconds" not in shown and _is_purchase(words):
            return "booking"
        if service := _by_words(words, shown, number):
            return service
        measured = shown or {cell.dimension for cell in cells if not cell.is_zero}
        if not measured and not (billed and words.texts):
            measured = {cell.dimension for cell in cells}
        if number and measured == {None} and all(map(_is_one, cells)):
            measured = {"count"}
        if service := _by_measures(measured, number, words.targets):
            if service == "sms":
                self._extract.remark("sms-assumed")
            return service
        if not (texts := words.texts or [text for text in words.targets if text != number]):
            raise UnreadableError("no-service")
        if billed and not number and not shown:
            return "fee"
        return next(iter(self.ask(texts[0]).services), "fee")


def item_of(service: Service, texts: Sequence[str]) -> str:
    """What was booked or charged: the first words that say more than that it was."""
    if service in ("booking", "fee"):
        names = [text for text in texts if not _JUST_A_KIND.fullmatch(fold(text))] or texts
        return short_text(" ".join(names[0].split())) if names else ""
    on_net = service == "video" and re.search("netzintern|on net", fold(" ".join(texts)))
    return "on-net" if on_net else ""


def _is_one(cell: Cell) -> bool:
    """Bills put a 1 or a second where an SMS has no duration, and a 1 beside a fee."""
    counted = cell.dimension == "count" and not cell.is_bare
    weighed = cell.dimension == "kb" and bool(cell.units or not cell.is_bare)
    return cell.parts[0].figure.lstrip("0:") == "1" and not (weighed or counted)


def _is_purchase(words: Words) -> bool:
    saids = (*words.own, *words.headings)
    bought = any(said.bought and "booking" in said.services for said in words.own)
    return bought and not any(said.chosen or "credit" in said.services for said in saids)


def _by_words(words: Words, shown: Shown, number: str) -> Service | None:
    for said in (*words.own, *words.headings):
        if said.chosen and said.services:
            return said.services[0]
    for said in (*words.own, *words.headings, *words.others):
        plainly = said in words.own and len(USAGE.intersection(said.services)) == 1
        if fitting := [each for each in said.services if _fits(each, shown, number, plainly)]:
            return "mms" if fitting[:2] == ["sms", "mms"] and "kb" in shown else fitting[0]
    return None


def _fits(service: Service, shown: Shown, number: str, plainly: bool) -> bool:
    """Whether a row with these measures can be it. `plainly`: the row itself names no other."""
    if service not in USAGE:
        return not shown & {"seconds", "kb"} and (not number or service == "credit")
    if service == "data":
        signs = [plainly, not number, "seconds" not in shown]
        return "kb" in shown or sum(signs) >= 2
    if service in MESSAGES:
        return plainly or ("seconds" not in shown and (service == "mms" or "kb" not in shown))
    return "seconds" in shown or ("kb" not in shown and (plainly or "count" not in shown))


def _by_measures(measured: Shown, number: str, targets: Sequence[str]) -> Service | None:
    if "kb" in measured or any(map(is_access_point, targets)):
        return "data"
    if "seconds" in measured:
        return "call"
    return "sms" if number and "count" in measured else None
