"""Each sample against what it is stated to hold."""

import json
import re
from decimal import Decimal

import pytest

from tests.importing import SAMPLES

EXPECTED = json.loads((SAMPLES / "expected.json").read_text("utf-8"))


def comparable(field, value):
    if value is not None and field in ("kb", "billed"):
        return Decimal(str(value))
    return re.sub(r"\D", "", value)[-7:] if field == "number" else value


@pytest.mark.parametrize("name", EXPECTED)
def test_a_sample_gives_its_records(name, answer):
    read, expected = (
        answer("read", SAMPLES / name, "--home", EXPECTED[name]["home"]),
        EXPECTED[name],
    )
    assert read["problems"] == []
    records = sorted(read["records"], key=lambda record: record["time"])
    assert [
        {field: comparable(field, record[field]) for field in wanted}
        for record, wanted in zip(records, expected["records"], strict=True)
    ] == [{k: comparable(k, v) for k, v in wanted.items()} for wanted in expected["records"]]
