"""Finds the rows of one source that other sources have told already. Matches are one to one."""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from itertools import islice

from tracker.model.sources import Source
from tracker.model.times import start_of
from tracker.model.usage import TIMED, USAGE, Record
from tracker.reconcile.numbers import same_party

# A phone notes when it dialled, a network when the call was answered, and some bills drop seconds.
CLOCK_SLACK = 120
_LENGTH_SLACK = 5
_MOST_CANDIDATES = 30


class Event:
    """One thing that happened, with each source's row for it, the best source's first."""

    __slots__ = ("rows",)

    def __init__(self, row: Record) -> None:
        self.rows = [row]


class Events:
    """Give it the sources one at a time, from the best to the worst."""

    def __init__(self, sources: Mapping[int, Source]) -> None:
        self.all: list[Event] = []
        self._sources = sources
        self._by_content: dict[tuple[object, ...], list[Event]] = defaultdict(list)
        self._by_slot: dict[tuple[str, str, int], list[Event]] = defaultdict(list)

    def add(self, rows: Sequence[Record]) -> None:
        rest = self._join_equal(rows)
        joined = _best_pairs([self._candidates(row) for row in rest])
        for position, row in enumerate(rest):
            if event := joined.get(position):
                event.rows.append(row)
            else:
                self.all.append(event := Event(row))
                self._by_slot[_family(row), row.direction, _slot(row)].append(event)
            self._by_content[_content(row)].append(event)

    def _join_equal(self, rows: Sequence[Record]) -> list[Record]:
        rest, taken = [], defaultdict[tuple[object, ...], int](int)
        for row in rows:
            content = _content(row)
            equal = self._by_content.get(content)
            if (
                equal
                and taken[content] < len(equal)
                and equal[taken[content]].rows[-1].source != row.source
            ):
                equal[taken[content]].rows.append(row)
                taken[content] += 1
            else:
                rest.append(row)
        return rest

    def _candidates(self, row: Record) -> list[tuple[int, Event]]:
        found = []
        for event in islice(self._near(row), 10 * _MOST_CANDIDATES):
            other = event.rows[0]
            if event.rows[-1].source != row.source and self._same(other, row):
                lengths = abs((other.seconds or 0) - (row.seconds or 0))
                other_item = 100_000 * (other.billed != row.billed and row.service not in USAGE)
                found.append((abs(other.at - row.at) + 2 * lengths + other_item, event))
        return sorted(found, key=lambda pair: pair[0])[:_MOST_CANDIDATES]

    def _near(self, row: Record) -> Iterator[Event]:
        slot = _slot(row)
        slots = [slot, slot - 1, slot + 1]
        if row.service != "data" and (midnight := start_of(row.day) // CLOCK_SLACK) not in slots:
            slots.append(midnight)
        for near in slots:
            yield from self._by_slot.get((_family(row), row.direction, near), ())

    def _same(self, known: Record, row: Record) -> bool:
        if row.span or known.span or not same_party(known.number, row.number):
            return False
        kind = self._sources[known.source].kind
        alike = kind == self._sources[row.source].kind
        if row.service == "data":  # a session that was still running has grown since
            grown = known.at == row.at and kind != "hand" and alike
            return grown or (known.kb == row.kb and _same_time(known, row, alike))
        if row.service not in USAGE:
            return _same_item(known, row, alike)
        undated = kind == "bill" and not alike and known.at == start_of(row.day)
        return _same_length(known, row) and (undated or _same_time(known, row, alike))


def _family(row: Record) -> str:
    """A phone's log cannot tell a video call from a call, nor a bill a booking from a fee."""
    return "call" if row.service in TIMED else "fee" if row.service == "booking" else row.service


def _slot(row: Record) -> int:
    """Of a booking or a fee, often only the day is known."""
    return (row.at if row.service in USAGE else start_of(row.day)) // CLOCK_SLACK


def _same_item(known: Record, row: Record, alike: bool) -> bool:
    """What the user typed need not have the bill's time, wording or amount."""
    one, other = (re.sub(r"\W", "", each.item.casefold()) for each in (known, row))
    if alike:
        return one == other and known.billed == row.billed and _same_time(known, row, alike)
    named_alike = bool(one and other) and (one in other or other in one)
    left_open = None in (known.billed, row.billed) and known.service == row.service == "booking"
    priced_alike = known.billed is not None and known.billed == row.billed
    return known.day == row.day and (named_alike or priced_alike or left_open)


def _content(row: Record) -> tuple[object, ...]:
    return row.at, row.service, row.direction, row.number, row.seconds, row.kb, row.span, row.item


def _same_time(one: Record, other: Record, same_clock: bool) -> bool:
    apart = abs(one.at - other.at)
    if not same_clock:
        return apart <= CLOCK_SLACK
    seconds_dropped = apart < 60 and min(one.at, other.at) % 60 == 0
    at_once = apart < min(one.seconds or 0, other.seconds or 0, CLOCK_SLACK)
    return not apart or seconds_dropped or at_once


def _same_length(known: Record, row: Record) -> bool:
    if known.seconds is None or row.seconds is None:
        return True
    longer = known.seconds - row.seconds
    rounded_up = known.seconds % 30 == 0 and 0 < longer < 90
    # Two calls to one party cannot run at once, whatever their lengths are said to be.
    at_once = bool(known.number and row.number) and abs(known.at - row.at) < min(
        known.seconds, row.seconds, 30
    )
    return abs(longer) <= _LENGTH_SLACK or rounded_up or at_once


def _best_pairs(candidates: Sequence[Sequence[tuple[int, Event]]]) -> dict[int, Event]:
    """The nearest pairs first. Then rows move aside where that lets one more find its event."""
    pairs = [(cost, row, event) for row, found in enumerate(candidates) for cost, event in found]
    joined: dict[int, Event] = {}
    holder: dict[Event, int] = {}
    for _cost, row, event in sorted(pairs, key=lambda pair: pair[:2]):
        if row not in joined and event not in holder:
            joined[row], holder[event] = event, row

    def place(row: int, seen: set[Event]) -> bool:
        for _cost, event in candidates[row]:
            if event not in seen and len(seen) < _MOST_CANDIDATES:
                seen.add(event)
                if event not in holder or place(holder[event], seen):
                    joined[row], holder[event] = event, row
                    return True
        return False

    for row, found in enumerate(candidates):
        if found and row not in joined:
            place(row, set())
    return joined
