"""The worked examples in tests/cases, each with its arithmetic, through the command line."""

import shlex
import tomllib
from decimal import Decimal, InvalidOperation
from pathlib import Path

import pytest

CASES = [
    pytest.param(case, id=f"{file.stem}: {case['name']}")
    for file in sorted(Path(__file__).with_name("cases").glob("*.toml"))
    for case in tomllib.loads(file.read_text("utf-8"))["case"]
]


def plain(value):
    if value in (None, "null"):
        return None
    try:
        return Decimal(str(value))
    except InvalidOperation:
        return value


@pytest.mark.parametrize("case", CASES)
def test_case(case, answer, tmp_path):
    command, *arguments = shlex.split(case["run"])
    if "csv" in case:
        (bill := tmp_path / "bill.csv").write_text(case["csv"].lstrip(), "utf-8")
        arguments.insert(0, bill)
    got = answer(command, *arguments)
    for key, expected in case["expect"].items():
        if isinstance(expected, dict):
            for field, values in expected.items():
                assert [plain(each[field]) for each in got[key]] == [*map(plain, values)], case[
                    "why"
                ]
        else:
            assert plain(got[key]) == plain(expected), case["why"]
