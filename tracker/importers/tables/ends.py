"""The two ends of a call or message: which way it went, the other's number and the user's."""

from collections import Counter
from collections.abc import Sequence

from tracker.importers.cells.parties import dialled, number_in, number_within
from tracker.importers.cells.words import NO, YES, fold
from tracker.importers.tables.kinds import said_by
from tracker.importers.tables.placed import Placed
from tracker.importers.tables.services import Vocabulary, Words
from tracker.importers.tables.titles import owner_key
from tracker.model.usage import Direction


class Ends:
    def __init__(self, placed: Placed, vocabulary: Vocabulary) -> None:
        self._placed, self._vocabulary = placed, vocabulary
        self._with_numbers = [field.at for field in placed.fields if field.has_numbers]
        self._letters = _letters(placed)
        self._own_number = _in_every_row(placed)

    def direction(self, row: Sequence[str], words: Words) -> Direction:
        text = self._placed.text(row, "direction")
        own = self._vocabulary.said_by(text)
        if own.direction and not any(said.chosen for said in words.own):
            return own.direction
        if text and not own:
            way = self._letters.get(fold(text))
            return way or self._vocabulary.ask(text, ("out", "in")).direction or "out"
        for said in (*words.own, *words.headings):
            if said.direction:
                return said.direction
        called = owner_key(self._placed.text(row, "number"))
        return "in" if called and called == self._own_number else "out"

    def numbers(self, row: Sequence[str], direction: Direction) -> tuple[str, str]:
        """The other party's, and the user's own."""
        placed = self._placed
        found = [number_in(text) for text in placed.texts(row, "number")]
        found += [number_within(row[at]) for at in self._with_numbers]
        if number := next(filter(None, found), ""):
            number = (dialled(placed.text(row, "prefix")) or "") + number
        own, caller = placed.text(row, "own"), placed.text(row, "caller")
        if direction == "in" and caller and owner_key(caller) != self._own_number:
            return number_in(caller), own or number
        return number, own or (caller if dialled(caller) else "")


def _letters(placed: Placed) -> dict[str, Direction]:
    """An A alone may be "abgehend" or "ankommend"; beside an E, it is "ausgehend"."""
    fields = placed.having["direction"]
    letters: dict[str, Direction] = {"e": "in", "i": "in", "k": "in", "o": "out", "g": "out"}
    if "e" in {fold(value) for field in fields for value in field.values}:
        letters["a"] = "out"
    if fields and (yes := said_by(fields[0].header).direction):  # "Incoming": yes or no
        letters |= dict.fromkeys(YES, yes) | dict.fromkeys(NO, "out" if yes == "in" else "in")
    return letters


def _in_every_row(placed: Placed) -> str:
    """With a column each for caller and called, the user's number is in one of them every time."""
    callers, called = placed.having["caller"], placed.having["number"]
    if not (callers and called and callers[0].values):
        return ""
    if len(set(callers[0].values)) == 1:
        return owner_key(callers[0].values[0])
    number, times = Counter(map(owner_key, callers[0].values + called[0].values)).most_common(1)[0]
    return number if times >= len(callers[0].values) else ""
