"""Helpers for the tests that read and import files."""

from datetime import date
from pathlib import Path

import pytest

from tracker.importers.extract import Context
from tracker.importers.files import extract_path
from tracker.model.contracts import Contract
from tracker.model.notes import RefusedError
from tracker.services.files import read_records
from tracker.services.records import usage_of
from tracker.wording.problems import describe_refusal

SAMPLES = Path(__file__).parent / "importers" / "samples"
TODAY = date(2026, 6, 15)


def written(folder, content, name="bill.csv"):
    path = folder / name
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(content if isinstance(content, bytes) else content.lstrip("\n").encode())
    return path


def read(folder, content, name="bill.csv", home="DE", **answers):
    answers = {key.replace("_", "-"): value for key, value in answers.items()}
    return read_records([written(folder, content, name)], home, answers=answers).records


def refused(folder, content, name="bill.csv", **answers):
    with pytest.raises(RefusedError) as caught:
        read(folder, content, name, **answers)
    return describe_refusal(caught.value)


def extracted(folder, content, name="bill.csv", answers=None):
    (extract,) = extract_path(written(folder, content, name), Context("DE", TODAY, answers or {}))
    return extract


def brief(records, *fields):
    """Each record as a tuple of these fields, with times and amounts as text."""

    def value(record, field):
        found = getattr(record, field)
        if field in ("kb", "billed") and found is not None:
            return f"{found.normalize():f}"
        return f"{found:%Y-%m-%d %H:%M:%S}" if field == "time" else found

    return [tuple(value(record, field) for field in fields) for record in records]


def new_line(workspace, name="Phone"):
    with workspace.open() as history:
        return history.lines.add(name, Contract("de-allnet-6gb", date(2024, 1, 1)))


def usage(workspace, line, *days):
    with workspace.open() as history:
        return usage_of(history, line.id, *days)


def told(record):
    """A record in one line: what is usual or not known is left out."""
    (kb, billed), is_message = brief([record], "kb", "billed")[0], record.service in ("sms", "mms")
    parts = [
        f"{record.time:%Y-%m-%d}" if record.span else f"{record.time:%Y-%m-%d %H:%M:%S}",
        record.service + "-in" * (record.direction == "in"),
        record.number.replace(" ", ""),
        record.seconds is not None and f"{record.seconds}s",
        kb and f"{kb}kB",
        is_message and record.count > 1 and f"{record.count}x",
        billed and f"€{billed}" + "net" * record.net,
        record.country and f"@{record.country}",
        record.item and f"[{record.item}]",
    ]
    return " ".join(filter(None, parts))
