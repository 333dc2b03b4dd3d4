"""Past a limit the refusal names it, and no file, however broken, ends in a traceback."""

import random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.importers.test_layouts import cases
from tests.importing import SAMPLES, TODAY, refused, written
from tests.printing import drawn, ods, xlsx, zipped
from tracker.importers import limits
from tracker.importers.extract import Context
from tracker.importers.files import extract_path
from tracker.services.files import notes_of
from tracker.wording.import_questions import question_text
from tracker.wording.import_rows import row_cells
from tracker.wording.problems import describe_problem

PLAIN = "time,service,number,seconds,kb,billed\n" + "2025-03-05 14:20,call,0171,95,1.5,0.29\n" * 5
TABLE = [["Datum", "Art", "Dauer", "Netto"], ["03.03.2025 08:15", "Anruf", "1:35", "0,15"]]
INVOICE = (
    "Mobilfunkrechnung\nRechnungsnummer 47\nDatum 5.4.2025\nPaket  9,99\nRechnungsbetrag  9,99"
)
FAR_CELL = '<row r="1000000"><c r="XFD1000000"><v>1</v></c></row>'
ORIGINALS = {path.name: path.read_bytes() for path in sorted(SAMPLES.glob("[a-z]*"))}
ORIGINALS |= {"plain": PLAIN.encode(), "invoice": INVOICE.encode()}
ORIGINALS |= {"xlsx": xlsx(A=TABLE), "ods": ods(TABLE)}
SPLINTERS = [
    *b'\0 " \n ; , \t : . - / < > & { ] 9 0 e \xff \xc2\xb2 99999999999999999999'.split(b" "),
    b" ",
]


@pytest.mark.parametrize(
    ("limit", "most", "content"),
    [
        ("TABLE_BYTES", 100, PLAIN),
        ("STREAM_BYTES", 10, "<calls></calls>"),
        ("WORKBOOK_BYTES", 100, xlsx(A=TABLE)),
        ("PAGE_BYTES", 10, "<table><tr><td>Datum"),
        ("CELLS", 5, "Datum;Art;Dauer\n" * 3),
        ("ROWS", 1, '[{"date": "1"}, {"date": "2"}]'),
        ("LINE_LENGTH", 20, PLAIN),
        ("ROWS", 3, PLAIN),
        ("ROWS", 1, "<calls>" + '<call type="3"/>' * 3 + "</calls>"),
        ("COLUMNS", 3, PLAIN),
        ("PRINTED_BYTES", 2, INVOICE),
        ("PAGES", 1, drawn([], [])),
        ("PRINTED_BYTES", 3, drawn([[(40, "Rechnung")]])),
        ("FILES", 1, zipped({"a": PLAIN, "b": PLAIN})),
        ("BAD_ROWS", 2, PLAIN.replace("call", "fax")),
        ("ITEM_LENGTH", 10, '[{"body": "' + "a" * 100),
        ("ITEM_LENGTH", 10, '<smses><sms body="' + "a" * 100),
    ],
    ids=lambda value: value if str(value).isupper() and len(str(value)) < 20 else "",
)
def test_past_a_limit_the_file_and_the_limit_are_named(tmp_path, monkeypatch, limit, most, content):
    monkeypatch.setattr(limits, limit, most)
    message = refused(tmp_path, content)
    assert message.startswith("bill.csv")
    assert "the limit of" in message


@pytest.mark.parametrize(
    "content",
    [
        xlsx(FAR_CELL, A=TABLE),
        ods(TABLE, repeated=10**9),
        zipped({"a.zip": zipped({"b.zip": zipped({"c.csv": PLAIN})})}),
        "<smses>" + "<a>" * 100,
        '{"a":' * 100_000,
    ],
    ids=["far cell", "repeated rows", "archives", "xml", "json"],
)
def test_a_small_file_cannot_ask_for_unbounded_work(tmp_path, content):
    assert "the limit of" in refused(tmp_path, content)


def test_entities_in_xml_are_not_expanded(tmp_path):
    content = '<!DOCTYPE smses [<!ENTITY a "aaaa">]><smses><sms body="&a;"/></smses>'
    assert "damaged" in refused(tmp_path, content)


def scrambled(content, seed):
    chance, data = random.Random(seed), bytearray(content)
    for _change in range(chance.choice((1, 1, 3, 10))):
        at, length = chance.randrange(len(data) + 1), chance.choice((0, 1, 1, 4, 30))
        elsewhere = chance.randrange(len(data) + 1)
        filling = chance.choice(
            (b"", chance.choice(SPLINTERS), chance.randbytes(length), data[elsewhere:][:length])
        )
        data[at : at + length] = filling
    return bytes(data[: chance.randrange(len(data) + 1)] if chance.random() < 0.2 else data)


def check_ends_in_words(folder, content):
    extracts = extract_path(written(folder, content), Context("DE", TODAY))
    assert extracts
    assert all(map(describe_problem, notes_of(extracts)))
    for extract in extracts:
        assert extract.records or extract.invoice or extract.problems or extract.notes
        assert all(map(describe_problem, extract.problems + extract.doubts))
        assert all(map(question_text, extract.questions.values()))
        assert all("".join(row_cells(record)).encode() for record in extract.records)


@pytest.mark.parametrize("name", ORIGINALS)
@settings(max_examples=40)
@given(seed=st.integers(0, 2**32))
def test_a_cut_or_scrambled_file_ends_in_records_or_a_message(tmp_path_factory, name, seed):
    check_ends_in_words(tmp_path_factory.getbasetemp(), scrambled(ORIGINALS[name], seed))


@settings(max_examples=500)
@given(content=st.sampled_from([case.values[0] for case in cases()]), seed=st.integers(0, 2**32))
def test_a_cut_or_scrambled_layout_ends_in_records_or_a_message(tmp_path_factory, content, seed):
    check_ends_in_words(tmp_path_factory.getbasetemp(), scrambled(content.encode(), seed))
