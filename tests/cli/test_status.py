import pytest

from tests.replaying import Phone, data, during, march, plain

TODAY = ("--line", "Phone", "--today", "2026-03-15")


@pytest.fixture
def phone(workspace):
    return Phone(workspace)


def test_one_reading_gives_a_forecast_and_the_warnings(phone, answer):
    answer("reading", *TODAY, "--at", "2026-03-15", "--data-mb", "4500")
    status = answer("status", *TODAY)
    forecast = status["forecast"]
    assert (status["period"]["total"], forecast["total"]) == ("26.99", "32.99")
    assert forecast["data_kb_low"] < forecast["data_kb"] == 9300 * 1024 < forecast["data_kb_high"]
    assert [(each["kind"], each["date"], each["amount"]) for each in status["warnings"]] == [
        ("allowance", "2026-03-21", "6.00"),
        ("auto-topup", "2026-03-21", "6.00"),
        ("throttle", "2026-03-22", None),
    ]
    assert plain(status["warnings"][0]["message"]) == (
        "Your 6 GB will run out around 21 March. Up to 3 packs at 2.00 € then start by themselves."
        " Stay under 102 MB a day."  # 1,644 MB for 16 days
    )


def test_it_speaks_german(phone, command):
    phone.reads(march(15), 4500)
    output = plain(command("status", *TODAY, "--lang", "de")[1])
    assert "Ihre 6 GB sind voraussichtlich um den 21. März aufgebraucht." in output
    assert "„Data Snack“: 1 GB für 4,99 €" in output


def test_unknown_use_is_null_and_no_all_clear(phone, answer, command):
    status = answer("status", *TODAY)
    assert status["forecast"]["data_kb"] is status["forecast"]["total"] is None
    assert [each["kind"] for each in status["warnings"]] == ["stale-data"]
    phone.uses(data(during(14, 15), 10))
    assert "some days of this period are not known" in command("status", *TODAY)[1]
    phone.reads(march(15), 150)
    assert "All is well" in command("status", *TODAY)[1]


def test_the_time_of_day_counts(phone, answer):
    answer("reading", *TODAY, "--at", "2026-03-11 12:00", "--data-mb", "1050")
    assert answer("status", *TODAY)["forecast"]["data_kb"] == 3100 * 1024


def test_what_is_left(phone, answer):
    answer("reading", *TODAY, "--data-mb", "4644", "--left")
    assert answer("status", *TODAY)["forecast"]["data_kb"] == 3100 * 1024


@pytest.mark.parametrize(
    ("arguments", "status", "cause"),
    [
        ((), 2, "at least one figure"),
        (("--data-mb", "-5"), 2, "not a number"),
        (("--data-mb", "5", "--at", "2026-03-15T25:00"), 2, "not a time"),
        (("--data-mb", "5", "--at", "2026-03-16"), 1, "cannot be from 16 March 2026"),
        (("--data-mb", "999999999"), 1, "far beyond real use"),
        (("--data-mb", "7000", "--left"), 1, "than the 6 GB"),
        (("--minutes", "70", "--left"), 1, "no limit to count down from"),
        (("--data-mb", "5", "--credit", "7"), 1, "no prepaid tariff"),
    ],
)
def test_a_bad_reading_is_refused_whole(phone, command, arguments, status, cause):
    code, _output, errors = command("reading", *TODAY, *arguments)
    assert code == status
    assert cause in plain(errors)
    assert phone.status(march(15)).situation.readings == ()


@pytest.mark.parametrize(
    ("today", "said"),
    [("2024-12-20", "begins on 1 January 2025"), ("2026-05-01", "ended on 31 March 2026")],
)
def test_outside_the_contract(workspace, command, today, said):
    Phone(workspace, end=march(31))
    assert said in plain(command("status", "--line", "Phone", "--today", today)[1])
