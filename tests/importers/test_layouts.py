"""Layouts made up in the manner of other providers. Each has its records below a line of dashes."""

import csv
import io
from pathlib import Path

import pytest

from tests.importing import told, written
from tracker.services.files import read_records


def cases():
    for path in sorted((Path(__file__).parent / "layouts").glob("*.txt")):
        for case in f"\n{path.read_text('utf-8')}".split("\n=== ")[1:]:
            name, _break, rest = case.partition("\n")
            content, _dashes, expected = rest.partition("\n---\n")
            home = "AT" if path.stem == "austrian" else "DE"
            yield pytest.param(content, home, expected.strip().splitlines(), id=name)


def records_of(folder, content, home):
    files = read_records([written(folder, content)], home)
    assert files.problems == []
    return [told(record) for record in files.records]


@pytest.mark.parametrize(("content", "home", "expected"), list(cases()))
def test_a_layout_is_read_by_meaning(tmp_path, content, home, expected):
    assert records_of(tmp_path, content, home) == expected


@pytest.mark.parametrize(
    ("content", "home", "expected"),
    [case for case in cases() if case.values[0].count(";") > 8 and "<" not in case.values[0]],
)
def test_a_spreadsheet_may_pad_quote_and_recode_it(tmp_path, content, home, expected):
    rows = list(csv.reader(content.splitlines(), delimiter=";"))
    width = max(map(len, rows)) + 1
    for separator, encoding in (("\t", "utf-16"), (";", "utf-8-sig")):
        text = io.StringIO()
        writer = csv.writer(text, delimiter=separator, quoting=csv.QUOTE_ALL)
        writer.writerows(row + [""] * (width - len(row)) for row in rows)
        assert records_of(tmp_path, text.getvalue().encode(encoding), home) == expected
