"""Rows from overlapping sources become records. The order of the imports plays no part."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from datetime import date
from decimal import Decimal

from msgspec import Struct
from msgspec.structs import replace

from tracker.model.money import ZERO
from tracker.model.sources import Coverage, Source
from tracker.model.times import DAY, Days, day_of
from tracker.model.usage import USAGE, Record
from tracker.reconcile.numbers import is_masked
from tracker.reconcile.pairing import CLOCK_SLACK, Event, Events

_KINDS = ("bill", "phone", "hand")  # the best first


class Reconciled(Struct, frozen=True):
    records: list[Record]  # in the order of the rows
    twins: list[list[Record]]  # rows that tell one event; its record has the first one's id
    outdone: list[Record]  # rows left out because a better source has their day


def reconcile(rows: Sequence[Record], sources: Mapping[int, Source]) -> Reconciled:
    """Each row's `source` is a key of `sources`. Give a day's margin at both ends."""
    contested = _contested(rows, sources)
    if not contested:
        return Reconciled(list(rows), [], [])
    ranked = sorted((sources[key] for key in contested), key=_rank)
    events = Events(sources)
    for source in ranked:
        events.add(contested[source.id])
    changed: dict[int, Record | None] = {}  # by the identity of a row
    twins = [_best_first(event) for event in events.all if len(event.rows) > 1]
    for best, *others in twins:
        changed[id(best)] = _merged(best, others)
        changed.update(dict.fromkeys(map(id, others)))
    outdone = _interim_rows(events.all, sources)
    changed.update(dict.fromkeys(map(id, outdone)))
    data = (event.rows[0] for event in events.all if event.rows[0].service == "data")
    for day in _by_day(row for row in data if changed.get(id(row), row)).values():
        for row, rest in _counted_once(day, sources):
            changed[id(row)] = rest
            outdone += [] if rest else [row]
    records = [record for row in rows if (record := changed.get(id(row), row))]
    return Reconciled(records, twins, outdone)


def _rank(source: Source) -> tuple[object, ...]:
    covered = len({day for cover in source.covers for day in cover.days})
    last = source.days.last.toordinal() if source.days else 0
    return _KINDS.index(source.kind), -covered, -last, -source.rows, source.digest


def _reach(source: Source) -> Days | None:
    runs = [cover.days for cover in source.covers] + ([source.days] if source.days else [])
    return Days(min(run.first for run in runs), max(run.last for run in runs)) if runs else None


def _contested(rows: Sequence[Record], sources: Mapping[int, Source]) -> dict[int, list[Record]]:
    """By source, the rows on days that another source reaches too."""
    if len(sources) < 2 or not rows:
        return {}
    span = Days(day_of(min(row.at for row in rows)), day_of(max(row.at for row in rows)))
    reaching: dict[date, int] = defaultdict(int)
    for reach in filter(None, map(_reach, sources.values())):
        for day in Days(reach.first - DAY, reach.last + DAY) & span:
            reaching[day] += 1
    contested = defaultdict(list)
    for row in rows:
        if reaching[day_of(row.at)] > 1:
            contested[row.source].append(row)
    return contested


def _best_first(event: Event) -> list[Record]:
    """A file may mix a bill's rows with a phone's, as an export does."""
    event.rows.sort(key=lambda row: row.billed is None)
    return event.rows


def _merged(best: Record, others: Sequence[Record]) -> Record:
    """The best source's figures, with what only the others know."""
    for other in others:
        if not best.number or (is_masked(best.number) and not is_masked(other.number)):
            best = replace(best, number=other.number or best.number)
        for field in ("country", "seconds", "kb"):
            if getattr(best, field) is None and getattr(other, field) is not None:
                best = replace(best, **{field: getattr(other, field)})
        if best.service not in USAGE and other.item and (other.item.islower() or not best.item):
            best = replace(best, service=other.service, item=other.item)  # a key of the tariff
        if best.service == "data" and best.billed is None and (other.kb or 0) > (best.kb or 0):
            best = replace(best, kb=other.kb)
    return best


def _interim_rows(events: Iterable[Event], sources: Mapping[int, Source]) -> list[Record]:
    """What only an interim bill has, on days that its final bill covers."""
    bills = [source for source in sources.values() if source.kind == "bill" and source.covers]
    finals = {
        interim.id: Coverage(covers)
        for interim in bills
        if (covers := [c for final in bills if _follows(final, interim) for c in final.covers])
    }
    return [
        row
        for event in (events if finals else ())
        if all(each.source in finals for each in event.rows)
        and (row := event.rows[0]).service in USAGE
        and finals[row.source].knows(row.service, Days(row.day, row.day))
    ]


def _follows(final: Source, interim: Source) -> bool:
    """A later edition of a bill starts with the same rows, and goes on for longer."""
    if not (final.days and interim.days and final.days & interim.days):
        return False
    shared = sum(any(abs(a - b) <= CLOCK_SLACK for b in final.opening) for a in interim.opening)
    longer = final.days.last > interim.days.last and _rank(final) < _rank(interim)
    return longer and 2 * shared >= len(interim.opening) > 0


def _by_day(rows: Iterable[Record]) -> dict[date, list[Record]]:
    days = defaultdict(list)
    for row in rows:
        days[day_of(row.at)].append(row)
    return days


def _counted_once(
    rows: Sequence[Record], sources: Mapping[int, Source]
) -> Iterable[tuple[Record, Record | None]]:
    """One day's data rows that must shrink or go, each with what is left of it.

    Sources cut a day's data into pieces of their own, so pieces cannot be matched. A bill that
    covers the day has all of it. Otherwise a sum adds only what it has beyond the others.
    """
    day = rows[0].day
    bills = [s for s in sources.values() if s.kind == "bill" and s.covers_day("data", day)]
    if len(bills) > 1:
        bills = [bill for bill in bills if any(row.source == bill.id for row in rows)] or bills
    bill = min(bills, key=_rank) if len(bills) > 1 else next(iter(bills), None)
    summed = bill is not None and any(row.span and row.source == bill.id for row in rows)
    by_source: dict[int, list[Record]] = defaultdict(list)
    for row in rows:
        kind = sources[row.source].kind
        if bill and row.source != bill.id and (kind != "bill" or row.span or summed):
            yield row, None
        else:
            by_source[row.source].append(row)
    if len(by_source) > 1:
        yield from _beyond_the_others(list(by_source.values()), sources)


def _beyond_the_others(
    groups: list[list[Record]], sources: Mapping[int, Source]
) -> Iterable[tuple[Record, Record | None]]:
    def measures_all(rows: list[Record]) -> bool:
        billed = any(sources[group[0].source].kind == "bill" for group in groups)
        return any(row.span for row in rows) or (billed and sources[rows[0].source].kind == "phone")

    def total(rows: list[Record]) -> Decimal:
        return sum((row.kb or ZERO for row in rows), ZERO)

    counted = sum(
        (row.kb or ZERO for rows in groups if not measures_all(rows) for row in rows), ZERO
    )
    sums = filter(measures_all, groups)
    for rows in sorted(sums, key=lambda rows: (rows[0].billed is None, -total(rows))):
        spare = counted
        for row in rows:
            taken = min(spare, row.kb or ZERO)
            spare -= taken
            counted += (row.kb or ZERO) - taken
            if taken:
                yield row, replace(row, kb=row.kb - taken) if row.kb and row.kb > taken else None
