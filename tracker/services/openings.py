"""Remembers how each period began, so that a late one is rated without all before it.

An opening is filed under a digest of everything that it was derived from. Once any of that
changes, it is not found again.
"""

import hashlib
import sys
from collections.abc import Sequence
from datetime import date
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING

import msgspec
from msgspec import Struct

from tracker.model.amendments import Correction, Stay
from tracker.model.contracts import Contract
from tracker.model.sources import Source
from tracker.model.times import DAY
from tracker.rating.account import Opening
from tracker.rating.results import RatedPeriod
from tracker.tariffs.law import Law
from tracker.tariffs.schema import Tariff

if TYPE_CHECKING:
    from tracker.store.history import History

WORTH_KEEPING = 1000  # records; fewer are rated sooner than a write ends


class _Kept(Struct, frozen=True):
    day: date
    digest: str
    opening: msgspec.Raw  # another version's may have another shape


class Openings:
    def __init__(
        self, history: "History", line_id: int, terms: tuple[Contract, Tariff, Law]
    ) -> None:
        self._history, self._key = history, f"{line_id}:openings:{terms[0].start}"
        self._sources = history.imports.sources(line_id)
        amendments = [history.entries.find(kind, line_id) for kind in (Correction, Stay)]
        self._given = msgspec.json.encode((_program(), terms, amendments))
        self._kept = msgspec.json.decode(history.cache.all().get(self._key, "[]"), type=list[_Kept])

    def latest(self, day: date) -> Opening | None:
        for kept in reversed(self._kept):
            if kept.day <= day and kept.digest == self._digest(kept.day):
                return msgspec.json.decode(kept.opening, type=Opening)
        return None

    def keep(self, periods: Sequence[RatedPeriod]) -> None:
        if sum(len(period.charges) for period in periods[:-1]) < WORTH_KEEPING:
            return
        by_day = {kept.day: kept for kept in self._kept}
        for period in periods:
            day, opening = period.days.first, msgspec.Raw(msgspec.json.encode(period.opening))
            by_day[day] = _Kept(day, self._digest(day), opening)
        kept = [by_day[day] for day in sorted(by_day)]
        self._history.cache.put(self._key, msgspec.json.encode(kept).decode())

    def _digest(self, day: date) -> str:
        """Later imports do not count, but for a day's margin, as in reconciling."""
        earlier = [source for source in self._sources if _first_day(source) <= day + DAY]
        return hashlib.sha256(self._given + msgspec.json.encode(earlier)).hexdigest()


def _first_day(source: Source) -> date:
    runs = [source.days, *(cover.days for cover in source.covers)]
    return min((run.first for run in runs if run), default=date.max)


@cache
def _program() -> int:
    """When the program last changed, since a new one may rate differently."""
    files = [*Path(__file__).parents[1].glob("*/*.py"), Path(sys.executable)]
    return max(file.stat().st_mtime_ns for file in files)
