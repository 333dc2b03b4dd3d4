"""A line's usage as it happened: its imports reconciled, with what the user laid over them."""

from collections.abc import Iterable
from typing import TYPE_CHECKING

from msgspec import Struct

from tracker.model.amendments import Correction, Stay
from tracker.model.sources import Coverage
from tracker.model.times import ALWAYS, DAY, Days, day_of, start_of
from tracker.model.usage import Record
from tracker.reconcile.amending import corrected, with_stays
from tracker.reconcile.overlaps import Reconciled, reconcile

if TYPE_CHECKING:
    from tracker.store.history import History


class Usage(Struct, frozen=True):
    records: list[Record]  # in order of time
    coverage: Coverage  # of the whole history, not only of the days asked for


def usage_of(history: "History", line_id: int, days: Days = ALWAYS) -> Usage:
    corrections = history.entries.find(Correction, line_id).values()
    reconciled = reconciled_days(history, line_id, _with_moved(days, corrections))
    start, end = start_of(days.first), start_of(days.last + DAY)
    records = [row for row in corrected(reconciled, corrections) if start <= row.at < end]
    stays = history.entries.find(Stay, line_id).values()
    return Usage(with_stays(records, stays), coverage_of(history, line_id))


def coverage_of(history: "History", line_id: int) -> Coverage:
    return Coverage(cover for source in history.imports.sources(line_id) for cover in source.covers)


def reconciled_days(history: "History", line_id: int, days: Days) -> Reconciled:
    """With a day's margin, since two clocks may put one call on either side of midnight."""
    rows = history.imports.rows(line_id, Days(days.first - DAY, days.last + DAY))
    return reconcile(rows, {source.id: source for source in history.imports.sources(line_id)})


def _with_moved(days: Days, corrections: Iterable[Correction]) -> Days:
    """Widened to the rows that the user has moved into these days."""
    origins = [
        day_of(correction.at)
        for correction in corrections
        if isinstance(at := correction.changes.get("at"), int) and day_of(at) in days
    ]
    return Days(min([days.first, *origins]), max([days.last, *origins]))
