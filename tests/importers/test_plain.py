from datetime import date

import pytest

from tests.importing import brief, extracted, read, refused
from tracker.model.times import Days

CLEAN = """time,service,number,seconds,kb,billed
2025-03-05 14:20:00,call,0171123,95,,0.29
2025-03-26 00:00:00,data,,,1204.5,
"""


@pytest.mark.parametrize(
    "content",
    [
        CLEAN,
        CLEAN.replace("\n", "\r\n").encode("utf-8-sig"),
        CLEAN.replace("\n", "\r"),
        CLEAN.replace(",", "\t").encode("utf-16"),
        CLEAN.replace(",", "\t").encode("utf-16-be"),
        CLEAN.replace(",", " , ").upper() + "\n,,,\n",
        CLEAN.replace(",", "|"),
        "time;service;number;seconds;kb;billed\n"
        "05.03.2025 14:20;call;'0171123;95;;0,29 €\n26.03.25;data;;;1.204,5",
        "Time,Service,Number,Seconds,KB,Billed\n"
        '3/5/2025 2:20 PM,Call,0171123,95.0,,0.29\n3/26/2025 0:00,data,,,"1,204.50",',
    ],
)
def test_any_saving_gives_the_same_records(tmp_path, content):
    assert brief(
        read(tmp_path, content), "time", "service", "number", "seconds", "kb", "billed"
    ) == [
        ("2025-03-05 14:20:00", "call", "0171123", 95, None, "0.29"),
        ("2025-03-26 00:00:00", "data", "", None, "1204.5", None),
    ]


@pytest.mark.parametrize(
    ("column", "value", "expected"),
    [
        ("seconds", "1.5", "whole seconds"),
        ("seconds", "-3", "limit of 0"),
        ("kb", "NaN", "kilobytes"),
        ("kb", "1e99", "limit"),
        ("count", "0", "limit of 1"),
        ("billed", "free", "euros"),
        ("country", "XY", "code like ES"),
        ("direction", "up", "out or in"),
        ("number", "4.91714E+11", "spreadsheet rounded"),
    ],
)
def test_a_bad_cell_is_named_with_its_place(tmp_path, column, value, expected):
    message = refused(tmp_path, f"time,service,{column}\n\n2025-03-05 10:00,call,{value}\n")
    assert message.startswith(f"bill.csv, line 3: “{value}”")
    assert expected in message


@pytest.mark.parametrize("time", ["2025-02-30 10:00", "soon", "", "1999-12-31", "2025-03-01 25:00"])
def test_a_bad_time_is_refused(tmp_path, time):
    assert f"line 2: “{time}”" in refused(tmp_path, f"time,service\n{time},sms\n")


def test_an_unquoted_decimal_comma_is_not_cut_off(tmp_path):
    assert "“29” stands beyond" in refused(tmp_path, "time,service,billed\n2025-03-05,sms,0,29\n")


def test_day_and_month_are_asked_for_when_they_cannot_be_told(tmp_path):
    content = "time,service\n03/04/2025 10:00,sms\n"
    assert "--dates day-first or --dates month-first" in refused(tmp_path, content)
    assert read(tmp_path, content, dates="month-first")[0].day == date(2025, 3, 4)


def test_a_thousands_mark_is_asked_for_when_it_cannot_be_told(tmp_path):
    content = "time;service;kb\n2025-03-04;data;3.000\n"
    assert "--decimal comma" in refused(tmp_path, content)
    assert read(tmp_path, content + "2025-03-05;data;0,5")[0].kb == 3000
    assert read(tmp_path, content.replace(";", ","))[0].kb == 3


def test_home_is_empty_and_no_column_is_unknown(tmp_path):
    rows = "time,service,country\n2025-03-04,sms,de\n2025-03-04,sms,\n2025-03-04,sms,Spanien"
    assert [row.country for row in read(tmp_path, rows)] == ["", "", "ES"]
    assert read(tmp_path, "time,service\n2025-03-04,sms")[0].country is None


def test_a_file_covers_only_what_it_has_rows_of(tmp_path):
    rows = [
        "2025-01-10,call",
        "2025-01-20,data",
        "2025-02-27,data",
        "2025-04-02,call",
        "2025-04-05,fee",
    ]
    covers = extracted(tmp_path, "time,service\n" + "\n".join(rows)).covers
    assert [(cover.service, cover.days) for cover in covers] == [
        ("call", Days(date(2025, 1, 10), date(2025, 2, 27))),
        ("call", Days(date(2025, 4, 2), date(2025, 4, 2))),
        ("data", Days(date(2025, 1, 20), date(2025, 2, 27))),
    ]
