"""Workbooks, archives and folders."""

import gzip
from datetime import date, datetime, time, timedelta

import pytest

from tests.importing import SAMPLES, read, refused, told, written
from tests.printing import ods, xlsx, zipped
from tracker.services.files import read_records

HEADER = ["Datum", "Uhrzeit", "Art", "Nummer", "Dauer", "Volumen (MB)", "Netto"]
BILL = "Datum;Art;Dauer;Netto\n03.03.2025 08:15;Anruf;1:35;0,00\n"
PICTURE = b"\x89PNG\r\n\x1a\n" + bytes(50)


def test_a_workbook_s_typed_cells_need_no_locale(tmp_path):
    content = xlsx(
        Hinweise=[["Exportiert am", date(2025, 4, 5)]],
        EVN=[
            HEADER,
            [
                date(2025, 3, 3),
                time(8, 15, 2),
                "Anruf",
                491713920011,
                time(0, 1, 35),
                "",
                0.1 + 0.05,
            ],
            [
                date(2025, 3, 4),
                time(0, 0),
                "Anruf",
                "0171",
                timedelta(hours=25, seconds=1),
                "",
                1.234,
            ],
            [45721, 0.5, "Daten", "", "", 1.125, 0],
            ["Summe", "", "", "", "", "", 1.384],
        ],
    )
    files = read_records([written(tmp_path, content, "bill.xlsx")], "DE")
    assert files.problems == []
    assert [told(record) for record in files.records] == [
        "2025-03-03 08:15:02 call 491713920011 95s €0.15net",
        "2025-03-04 00:00:00 call 0171 90001s €1.234net",
        "2025-03-05 12:00:00 data 1152kB €0net",
    ]


def test_a_sheet_s_name_is_its_heading(tmp_path):
    rows = [["Zeitpunkt", "Nummer", "Brutto"], [datetime(2025, 3, 3, 8, 15), "0171392", 0.39]]
    records = read(tmp_path, xlsx(SMS=rows, MMS=rows), "bill.xlsx")
    assert [record.service for record in records] == ["sms", "mms"]


def test_minutes_that_a_spreadsheet_made_hours_are_asked_about(tmp_path):
    content = xlsx(EVN=[HEADER, [date(2025, 3, 3), time(8, 15), "Anruf", "", time(1, 35), "", 0]])
    assert "--durations minutes-seconds" in refused(tmp_path, content, "bill.xlsx")
    assert read(tmp_path, content, durations="minutes-seconds")[0].seconds == 95
    assert read(tmp_path, content, durations="hours-minutes")[0].seconds == 5700


def test_an_open_document_sheet_is_read(tmp_path):
    row = [
        ("date", "date-value", "2025-03-03"),
        ("time", "time-value", "PT08H15M02S"),
        "Anruf",
        "0171",
    ]
    row += [("time", "time-value", "PT00H01M35S"), "", ("currency", "value", "1.234")]
    (record,) = read(tmp_path, ods([HEADER, row]), "bill.ods")
    assert told(record) == "2025-03-03 08:15:02 call 0171 95s €1.234net"


def test_an_old_excel_workbook_is_read():
    assert [told(each) for each in read_records([SAMPLES / "made-up.xls"], "DE").records] == [
        "2025-03-03 08:15:02 call 491713920011 95s €0.1513net",
        "2025-03-04 data 1263.616kB €0net",
        "2025-03-05 23:59:59 call 0171 3725s €1.234net",
    ]


def test_the_plain_columns_work_in_a_workbook(tmp_path):
    content = xlsx(A=[["time", "service", "kb"], [datetime(2025, 3, 3, 8, 15), "data", 1.024]])
    assert told(read(tmp_path, content)[0]) == "2025-03-03 08:15:00 data 1.024kB"


@pytest.mark.parametrize("packed", [True, False])
def test_a_zip_or_folder_gives_all_its_bills_and_notes_the_rest(tmp_path, packed):
    members = {
        "march.csv": BILL,
        "later/april.csv.gz": gzip.compress(BILL.replace("03.2025", "04.2025").encode()),
        "later/again.zip": zipped({"march.txt": BILL}),
        "logo.png": PICTURE,
        "__MACOSX/._march.csv": b"\0\5\x16\7",
    }
    for name, content in members.items():
        written(tmp_path / "bills", content, name)
    path = written(tmp_path, zipped(members), "bills.zip") if packed else tmp_path / "bills"
    files = read_records([path], "DE")
    assert sorted(record.day.month for record in files.records) == [3, 4]
    assert [(note.cause.kind, note.file[-8:]) for note in files.notes] == [("left-out", "logo.png")]


def locked(archive):
    at = archive.index(b"PK\1\2") + 8
    return archive[:at] + b"\1" + archive[at + 1 :]


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        (PICTURE, "This is a picture"),
        (locked(zipped({"a.csv": BILL})), "password"),
        (zipped({"a.csv": BILL})[:-30], "damaged"),
        (zipped({}), "no file in it"),
        (zipped({"[Content_Types].xml": "", "word/document.xml": ""}), "another kind of document"),
        (b"7z\xbc\xaf\x27\x1c", "Only ZIP"),
        (b"", "empty"),
        (BILL.splitlines()[0], "has no rows"),
        ("Liebe Kundin,\nvielen Dank.", "No table"),
        ("Buchungstag;Verwendungszweck;Betrag\n03.03.2025;Miete;-850,00", "No table"),
        (
            "Datum;Buchungstext;Empfänger;Betrag\n03.03.2025;Lastschrift;Stadtwerke;-85,00",
            "No table",
        ),
    ],
    ids=lambda value: value[:20] if isinstance(value, str) else "",
)
def test_a_file_that_cannot_be_read_says_why(tmp_path, content, expected):
    assert expected in refused(tmp_path, content)


@pytest.mark.parametrize(
    "content",
    [
        xlsx(A=[[line] for line in BILL.splitlines()]),
        "".join(f'"{line}"\r\n' for line in BILL.splitlines()),
        "Datum,Art,Dauer,Netto\n3/3/2025 8:15 AM,Anruf,12:01:35 AM,0",
    ],
    ids=["one column", "one cell a row", "duration as time of day"],
)
def test_what_a_spreadsheet_in_another_locale_saves_is_read(tmp_path, content):
    assert [told(each) for each in read(tmp_path, content)] == [
        "2025-03-03 08:15:00 call 95s €0net"
    ]
