from decimal import Decimal

import pytest

from tracker.model.notes import RefusedError
from tracker.wording.language import speaking
from tracker.wording.typed import read_number, write_number


@pytest.mark.parametrize(
    ("text", "value"),
    [
        *(
            ("0.09", "0.09"),
            ("0,09", "0.09"),
            (" 9,99 € ", "9.99"),
            (",5", "0.5"),
            ("0.004", "0.004"),
        ),
        *(("1.234,5", "1234.5"), ("1,234.5", "1234.5"), ("1.000.000", "1000000"), ("12", "12")),
    ],
)
def test_either_decimal_mark_in_either_language(text, value, language):
    assert read_number(text) == Decimal(value)


@pytest.mark.parametrize(("code", "text"), [("de", "1.500"), ("en", "1,500")])
def test_a_mark_that_could_be_for_thousands_is_refused(code, text):
    with speaking(code), pytest.raises(RefusedError) as caught:
        read_number(text)
    assert caught.value.problems[0].cause.kind == "typed-ambiguous"


@pytest.mark.parametrize("text", ["", "-1", "1e5", "nan", "1,2,3", "٣", "1" * 30])
def test_anything_else_is_refused(text):
    with pytest.raises(RefusedError):
        read_number(text)


def test_what_a_field_shows_reads_back(language):
    for value in map(Decimal, ("1.125", "1500", "-0.5")):
        assert read_number(write_number(value), signed=True) == value
