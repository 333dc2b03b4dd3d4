"""Splits a bill for several numbers, or the export of a phone with two SIMs."""

from collections import defaultdict
from collections.abc import Iterable

from msgspec.structs import replace

from tracker.importers.extract import SIM, Extract
from tracker.model.sources import Coverage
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


def joined(parts: Iterable[Extract]) -> list[Extract]:
    """Parts of one file that go to one line are one import, so that none is taken for a copy."""
    result: list[Extract] = []
    for part in parts:
        if part.shared and result and result[-1].shared and result[-1].name == part.name:
            records, covers = result[-1].records + part.records, result[-1].covers + part.covers
            result[-1] = replace(result[-1], records=records, covers=tuple(Coverage(covers).covers))
        else:
            result.append(part)
    return result
