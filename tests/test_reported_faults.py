"""Faults that users of similar programs have reported."""

import pytest

from tests.importing import new_line, usage, written

CALLS = "time,service,number,seconds\n"


@pytest.fixture
def rate(tmp_path, answer):
    def run(terms, rows):
        tariff = written(tmp_path, f'name = "Own"\nextends = "base-de"\n{terms}', "own.toml")
        return answer("rate", written(tmp_path, rows), "--tariff", tariff, "--start", "2025-03-10")

    return run


def calls(*lengths, number="01713920011"):
    return CALLS + "".join(f"2025-03-12 10:00,call,{number},{each}\n" for each in lengths)


def call_terms(price, step, to="home"):
    return (
        f'rules = [{{ service = "call", to = "{to}", price = {price} }}]\nsteps.call = "{step}"\n'
    )


def test_91_seconds_under_90_60_are_150(rate):
    assert rate(call_terms("0.60", "90/60"), calls(91))["periods"][0]["total"] == "1.50"


def test_each_call_is_rounded_on_its_own(rate):
    assert rate(call_terms("0.03", "60/60"), calls(*[20] * 5, 126))["periods"][0]["total"] == "0.24"


def test_a_prefix_matches_only_a_number_s_start(rate):
    terms = call_terms("1.00", "60/60", to="061*")
    assert rate(terms, calls(60, number="06131123456"))["records"][0]["status"] == "charged"
    assert rate(terms, calls(60, number="1221"))["records"][0]["status"] == "unpriced"


def test_each_session_is_rounded_on_its_own(rate):
    terms = 'rules = [{ service = "data", price = 1.00 }]\nsteps.data = "1 MB"'
    sessions = "time,service,kb\n" + "2025-03-12 10:00,data,10\n" * 2
    assert rate(terms, sessions)["periods"][0]["total"] == "2.00"


def test_periods_of_28_days_follow_each_other(rate):
    rows = calls(60) + "2025-04-07 10:00,call,01713920011,60"
    periods = rate(call_terms("0.09", "60/60") + "period.days = 28", rows)["periods"]
    assert [period["start"] for period in periods] == ["2025-03-10", "2025-04-07"]


def backup(*epochs):
    calls = (f'<call number="0171" duration="9" date="{at}000" type="2"/>' for at in epochs)
    return f"<calls>{''.join(calls)}</calls>"


def test_two_calls_in_the_hour_that_comes_twice_stay_two(tmp_path, workspace, command, answer):
    lines = new_line(workspace), new_line(workspace, "Other")
    answer("import", written(tmp_path, backup(1761438600, 1761442200)), "--line", "Phone")
    answer("import", written(tmp_path, command("export", "--line", "Phone")[1]), "--line", "Other")
    for line in lines:
        assert [record.at for record in usage(workspace, line).records] == [1761438600, 1761442200]


def test_a_call_just_after_midnight_is_in_berlin_s_month(tmp_path, answer):
    (record,) = answer("read", written(tmp_path, backup(1743460205)))["records"]
    assert record["time"] == "2025-04-01T00:30:05"


def test_two_identical_rows_imported_twice_are_two_records(tmp_path, workspace, answer):
    line, file = new_line(workspace), written(tmp_path, CALLS + "2025-03-05 14:20,sms,0171\n" * 2)
    assert [answer("import", file, "--line", "Phone")["added"] for _time in range(2)] == [2, 0]
    assert len(usage(workspace, line).records) == 2


def test_a_point_in_a_german_file_marks_thousands(tmp_path, answer):
    (record,) = answer("read", written(tmp_path, "Datum;Volumen\n05.03.2025;3.000 KB"))["records"]
    assert record["kb"] == 3000
