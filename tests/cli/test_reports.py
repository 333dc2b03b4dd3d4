import csv

import pypdfium2
import pytest
from pypdfium2.raw import FPDF_PAGEOBJ_IMAGE

from tests.auditing import FAULTY_MARCH, line_with
from tests.pdfs import pages_of

WITH_MAY = FAULTY_MARCH + "2026-05-31 08:00:00,data,out,,,,2048,0,\n"


@pytest.fixture
def report(command, workspace, tmp_path):
    line_with(workspace, WITH_MAY)

    def run(name, *flags):
        status, _output, errors = command("report", tmp_path / name, "--line", "Phone", *flags)
        return (tmp_path / name).read_bytes() if status == 0 else errors

    return run


def charts_in(content):
    with pypdfium2.PdfDocument(content) as document:
        return sum(len(list(page.get_objects([FPDF_PAGEOBJ_IMAGE]))) for page in document)


@pytest.mark.parametrize(
    ("code", "words"), [("en", ("33.51", "March 2026")), ("de", ("33,51", "März 2026"))]
)
def test_a_period_has_its_charts_records_and_findings(report, code, words):
    content = report("march.pdf", "--period", "2026-03-15", "--lang", code)
    text = " ".join(pages_of(content))
    assert [w for w in (*words, "+33612345678", "Spiele-Abo <b>Gold</b>") if w not in text] == []
    assert charts_in(content) == 2


def test_a_year_has_each_period_and_says_which_are_unknown(report):
    content = report("year.pdf", "--year", "2026")
    text = " ".join(pages_of(content))
    assert "87.49" in text  # 33.51 and twice 26.99
    assert "April 2026 No usage known" in text
    assert charts_in(content) == 2


def test_unknown_use_is_an_empty_cell_and_not_zero(report):
    lines = report("year.csv", "--year", "2026", "--lang", "de").decode("utf-8-sig").splitlines()
    march, april, _may = csv.DictReader(lines, delimiter=";")
    assert (march["Summe"], march["Roaming"], march["Minuten"]) == ("33,51", "1,08", "3")
    assert (april["Summe"], april["Roaming"], april["Minuten"]) == ("26,99", "", "")


@pytest.mark.parametrize(
    ("name", "flags", "words"),
    [
        ("a.pdf", ("--year", "2025"), "no records or invoices"),
        ("a.pdf", ("--period", "2019-01-01"), "no records or invoices"),
        ("a.doc", ("--year", "2026"), "does not end in"),
        ("missing/a.pdf", ("--year", "2026"), "could not be saved"),
    ],
)
def test_a_report_that_cannot_be_made_says_why(report, name, flags, words):
    assert words in report(name, *flags)
