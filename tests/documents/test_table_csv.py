import csv
import io
from datetime import date, datetime
from decimal import Decimal

import pytest

from tracker.documents.table_csv import table_csv

ROW = ["Gespräch; lang, sehr", Decimal("1234.50"), -3, 1e-5, None, date(2026, 3, 4)]


def cells(content, separator):
    assert content.startswith(b"\xef\xbb\xbf")
    text = io.StringIO(content.decode("utf-8-sig"), newline="")
    return list(csv.reader(text, delimiter=separator))


def test_figures_follow_the_language(language):
    separator, mark = {"de": ";,", "en": ",."}[language]
    assert cells(table_csv(["a"], [ROW]), separator)[1] == [
        *("Gespräch; lang, sehr", f"1234{mark}50", "-3", f"0{mark}00001", "", "2026-03-04")
    ]


def test_the_spreadsheet_may_speak_another_language():
    content = table_csv(["a", "b"], [[Decimal("0.09"), datetime(2026, 3, 4, 5, 6)]], "de")
    assert cells(content, ";")[1] == ["0,09", "2026-03-04 05:06:00"]


@pytest.mark.parametrize(
    "text",
    ["=1+1", "+491711234567", "-2+3", "@SUM(A1)", "\t=1", " =1", "01711234567", "0171 123", "60/1"],
)
def test_text_is_neither_run_nor_turned_into_a_number(text):
    assert cells(table_csv([text], [[text]]), ",") == [[f"'{text}"], [f"'{text}"]]


@pytest.mark.parametrize("text", ["0171392xxx", "6 GB", 'a "b"\nc', ""])
def test_other_text_stays_as_it_is(text):
    assert cells(table_csv(["a"], [[text]]), ",")[1] == [text]
