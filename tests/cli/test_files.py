import sys

import pytest

from tests.importing import new_line, usage, written

TWINS = "time,service,number\n2025-03-05 14:20:00,sms,0171123\n2025-03-05 14:20:00,sms,0171123\n"


def test_read_answers_in_json(tmp_path, answer):
    file = written(tmp_path, "time,service,kb,billed,net\n2025-03-31T22:30:05Z,data,20.5,0.10,yes")
    (record,) = answer("read", file)["records"]
    assert record == {
        "time": "2025-04-01T00:30:05",
        "service": "data",
        "direction": "out",
        "kb": 20.5,
        "count": 1,
        "billed": "0.10",
        "net": True,
        "file": "bill.csv",
        "line": 2,
        **dict.fromkeys(("number", "country", "seconds", "span", "item")),
    }


def test_twins_stay_two_and_a_second_import_adds_nothing(tmp_path, workspace, answer):
    line, file = new_line(workspace), written(tmp_path, TWINS)
    first, second = (answer("import", file, "--line", "Phone") for _round in range(2))
    assert (first["added"], first["duplicates"], second["added"], second["duplicates"]) == (
        2,
        0,
        0,
        2,
    )
    assert len(usage(workspace, line).records) == 2
    with workspace.open() as history:
        assert len(history.imports.sources(line.id)) == 1


def test_a_bad_row_stores_nothing_unless_it_is_skipped(tmp_path, workspace, command, answer):
    line = new_line(workspace)
    files = written(tmp_path, TWINS), written(tmp_path, "time,service\n2025-04-01,fax\n", "b.csv")
    status, _output, errors = command("import", *files, "--line", "Phone")
    assert (status, usage(workspace, line).records) == (1, [])
    assert errors.startswith("b.csv, line 2: “fax”")
    done = answer("import", *files, "--line", "Phone", "--skip-bad-rows")
    assert (done["added"], [problem["line"] for problem in done["problems"]]) == (2, [2])


def test_what_is_left_of_a_day_s_sum_is_known_in_an_export(tmp_path, workspace, command, answer):
    new_line(workspace)
    day = written(tmp_path, "time,service,kb,span\n2025-03-20,data,7000,day", "day.csv")
    session = written(tmp_path, "time,service,kb\n2025-03-20 10:00,data,3000", "session.csv")
    answer("import", day, session, "--line", "Phone")
    exported = written(tmp_path, command("export", "--line", "Phone")[1])
    done = answer("import", exported, "--line", "Phone")
    assert (done["added"], done["duplicates"]) == (0, 2)


def test_an_export_imports_as_the_same_records(tmp_path, workspace, command, answer):
    file = written(
        tmp_path,
        """
time,service,number,country,seconds,kb,billed,item
2025-10-26T02:30:00+02:00,call,+491713920011,,61,,,
2025-10-26T02:30:00+01:00,call,017604069022,CH,61,,1.234,
2025-10-27 10:00,fee,,,,,-5.00,"=SUM(A1;""x"")"
2025-10-27 11:00,data,,ship,,1.024,,''quoted
""",
    )
    one, other = new_line(workspace), new_line(workspace, "Other")
    answer("import", file, "--line", "Phone")
    exported = command("export", "--line", "Phone")[1]
    assert ",'+491713920011," in exported
    assert ",\"'=SUM(" in exported
    copy = written(tmp_path, exported)
    assert answer("import", copy, "--line", "Phone")["added"] == 0
    answer("import", copy, "--line", "Other")
    assert answer("export", "--line", "Other") == answer("export", "--line", "Phone")
    times = [[row.at for row in usage(workspace, line).records[:2]] for line in (one, other)]
    assert times == [[1761438600, 1761442200]] * 2


@pytest.mark.skipif(sys.platform != "linux", reason="other systems allow no such name")
def test_a_file_s_name_need_not_be_utf_8(tmp_path, workspace, answer):
    new_line(workspace)
    file = written(tmp_path, "time,service\n2025-03-20 10:00,sms", "bills/M\udce4rz.csv")
    assert answer("import", file.parent, "--line", "Phone")["added"] == 1
    assert answer("import", file, "--line", "Phone")["duplicates"] == 1
