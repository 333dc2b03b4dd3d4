"""What an import is, and what the imports together know."""

from collections.abc import Iterable
from datetime import date
from typing import Literal

from msgspec import Struct

from tracker.model.times import DAY, Days, gaps
from tracker.model.usage import Service

SourceKind = Literal["bill", "phone", "hand"]


class Cover(Struct, frozen=True, order=True):
    """On these days, a source has all use of this service."""

    service: Service
    days: Days


class Source(Struct, frozen=True):
    """One import, without its rows."""

    name: str
    kind: SourceKind
    covers: tuple[Cover, ...]
    digest: str  # of the rows, so that the same content is known under another name
    imported_on: date
    rows: int
    id: int = 0
    days: Days | None = None  # from its first row to its last
    opening: tuple[int, ...] = ()  # its first instants, which an interim bill shares with the final

    def covers_day(self, service: Service, day: date) -> bool:
        return any(cover.service == service and day in cover.days for cover in self.covers)


class Coverage:
    """The days on which each service's use is known. On any other day it is unknown, not zero."""

    def __init__(self, covers: Iterable[Cover] = ()) -> None:
        self._runs: dict[Service, list[Days]] = {}
        for cover in sorted(covers):
            runs = self._runs.setdefault(cover.service, [])
            if runs and cover.days.first <= runs[-1].last + DAY:
                runs[-1] = Days(runs[-1].first, max(runs[-1].last, cover.days.last))
            else:
                runs.append(cover.days)

    @property
    def covers(self) -> list[Cover]:
        return [Cover(service, run) for service, runs in self._runs.items() for run in runs]

    def runs(self, service: Service, within: Days) -> list[Days]:
        return [part for run in self._runs.get(service, ()) if (part := run & within)]

    def knows(self, service: Service, days: Days) -> bool:
        return self.runs(service, days) == [days]

    def gaps(self, service: Service, within: Days) -> list[Days]:
        return gaps(self.runs(service, within), within)

    def last_known(self, service: Service, within: Days) -> date | None:
        runs = self.runs(service, within)
        return runs[-1].last if runs else None
