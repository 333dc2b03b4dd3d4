"""Splits a bill for several numbers, or the export of a phone with two SIMs."""

from collections import defaultdict

from msgspec.structs import replace

from tracker.importers.extract import SIM, Extract
from tracker.model.usage import Record


def by_owner(extract: Extract) -> list[Extract]:
    """The first part keeps what concerns the whole file, such as its problems and its invoice."""
    owners, extract.owners = extract.owners, []
    named = set(owners) - {""}
    if len(named) < 2:
        extract.owner = next((owner for owner in named if not owner.startswith(SIM)), "")
        return [extract]
    unnamed = (
        SIM + "?" if any(owner.startswith(SIM) for owner in named) else next(filter(None, owners))
    )
    rows: dict[str, list[Record]] = defaultdict(list)
    for owner, record in zip(owners, extract.records, strict=True):
        rows[owner or unnamed].append(record)
    first, *others = (
        replace(extract, owner=owner, records=records, shared=True)
        for owner, records in rows.items()
    )
    return [first, *(replace(part, problems=[], doubts=[], invoice=None) for part in others)]
