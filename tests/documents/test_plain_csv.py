import csv
import io
from decimal import Decimal

from hypothesis import given
from hypothesis import strategies as st
from msgspec.structs import replace

from tests.importing import read
from tracker.documents.plain_csv import plain_csv
from tracker.model.usage import SERVICES, Record

TEXTS = st.text("aä=+-@'\";,\n\t |0", max_size=8).map(str.strip)
NUMBERS = ["", "mailbox", "+491713920011", "017604069022", "491713920011", "0171392xxx", "*100#"]


def decimals(least, places):
    return st.none() | st.integers(least, 10**7).map(lambda n: Decimal(n).scaleb(-places))


RECORDS = st.builds(
    Record,
    at=st.integers(1_330_000_000, 1_830_000_000) | st.integers(1_761_435_000, 1_761_446_000),
    service=st.sampled_from(SERVICES),
    direction=st.sampled_from(["out", "in"]),
    number=st.sampled_from(NUMBERS),
    country=st.sampled_from(["", "ES", "NA", "ship"]),
    seconds=st.none() | st.integers(0, 100_000),
    kb=decimals(0, 3),
    count=st.integers(1, 9),
    billed=decimals(-(10**4), 3),
    net=st.booleans(),
    span=st.sampled_from(["", "day"]),
    item=TEXTS,
)


@given(records=st.lists(RECORDS, max_size=5))
def test_an_export_imports_as_the_same_records(tmp_path_factory, records):
    again = read(tmp_path_factory.getbasetemp(), plain_csv(records))
    assert [replace(record, line=0, file="") for record in again] == records


@given(record=RECORDS)
def test_a_spreadsheet_finds_no_formula_and_no_number_to_spoil(record):
    (row,) = csv.DictReader(io.StringIO(plain_csv([record]), newline=""))
    assert not row["item"].startswith(("=", "+", "-", "@"))
    assert not row["number"].startswith(("+", "0", "4"))
