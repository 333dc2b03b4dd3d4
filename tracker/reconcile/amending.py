"""Lays the user's corrections and stays abroad over the reconciled records."""

from collections.abc import Collection, Mapping

import msgspec
from msgspec.structs import replace

from tracker.model.amendments import Correction, Stay
from tracker.model.times import day_of
from tracker.model.usage import ROAMING, USAGE, Record
from tracker.reconcile.overlaps import Reconciled


def corrected(reconciled: Reconciled, corrections: Collection[Correction]) -> list[Record]:
    """A correction follows its row into the record that a better source makes of it."""
    if not corrections:
        return reconciled.records
    record_of = {row.id: rows[0].id for rows in reconciled.twins for row in rows}
    by_record: dict[int, list[Correction]] = {}
    for correction in corrections:
        by_record.setdefault(record_of.get(correction.row, correction.row), []).append(correction)
    records = []
    for record in reconciled.records:
        own = by_record.get(record.id, ())
        for correction in own:
            record = with_changes(record, correction.changes)
        if not any(correction.deleted for correction in own):
            records.append(record)
    return sorted(records, key=lambda record: record.at)


def with_changes(record: Record, changes: Mapping[str, object]) -> Record:
    return msgspec.convert({**msgspec.to_builtins(record), **changes}, Record)


def with_stays(records: list[Record], stays: Collection[Stay]) -> list[Record]:
    """On a day that two stays share, the one that begins later holds."""
    if not stays:
        return records
    by_start = sorted(stays, key=lambda stay: stay.days)
    countries = {day: stay.country for stay in by_start for day in stay.days}
    return [
        replace(record, country=countries[day], item="" if record.item == ROAMING else record.item)
        if (record.country is None or record.item == ROAMING)
        and (day := day_of(record.at)) in countries
        and record.service in USAGE
        else record
        for record in records
    ]
