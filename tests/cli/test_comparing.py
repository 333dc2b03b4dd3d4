import pytest

from tracker.model.usage import GB, MB

YEARLY, PREPAID, ALLNET = "spusu-jahrestarif-5-fix", "spusu-wertkarte", "de-allnet-6gb"
T_MOBILE = "t-mobile-at-example"
HEADER = "time,service,number,country,seconds,kb,item,billed\n"
CHEAP_FLAT = """
name = "Flat"
extends = "base-de"
fees.package = { price = 10 }
pools.data = { size = "10 GB" }
rules = [{ service = "data", use = "data", then = "throttle" }]
"""


def data(day, kb, country=""):
    return f"{day} 09:00:00,data,,{country},,{kb},,"


def call(day, seconds, number="06641234567"):
    return f"{day} 09:00:00,call,{number},,{seconds},,,"


@pytest.fixture
def arguments(tmp_path):
    def make(tariff, start, rows, *more):
        bill = tmp_path / "bill.csv"
        bill.write_text(HEADER + "\n".join(rows))
        return ("compare", bill, "--tariff", tariff, "--start", start, *more)

    return make


@pytest.fixture
def compare(answer, arguments):
    return lambda *given: answer(*arguments(*given))


def columns(found, *keys):
    return [tuple(each[key] for key in keys) for each in found]


def test_the_yearly_tariff_beats_prepaid_and_examples_stay_out(compare):
    found = compare(PREPAID, "2020-01-01", [call("2020-10-02", 6000), data("2020-10-20", 2 * GB)])
    assert columns(found["tariffs"], "id", "total", "per_year", "recommended") == [
        (YEARLY, "6.58", "79.00", True),
        (PREPAID, "12.19", "146.28", False),
    ]
    assert found["tariffs"][0]["list_date"] == "2020-06-01"


def test_a_tariff_that_blocks_the_holiday_does_not_win_on_price(compare):
    rows = [call("2020-10-02", 60), data("2020-10-20", 500000, "HR")]
    found = compare(YEARLY, "2020-07-01", rows, "--with", PREPAID)["tariffs"]
    assert columns(found, "id", "total", "blocked", "fits") == [
        (YEARLY, "6.58", 0, True),
        (PREPAID, "0.04", 1, False),
    ]


def test_a_tariff_without_a_price_for_a_call_does_not_fit(compare):
    rows = [call("2020-10-02", 6000, "+41441234567"), data("2020-10-03", 4 * GB)]
    found = compare(PREPAID, "2020-01-01", rows, "--with", T_MOBILE)["tariffs"]
    assert columns(found, "id", "unpriced", "fits") == [(PREPAID, 0, True), (T_MOBILE, 1, False)]


def test_more_throttling_fits_only_if_it_is_accepted(compare):
    given = (PREPAID, "2020-01-01", [data("2020-10-20", 6 * GB)])
    assert columns(compare(*given)["tariffs"], "id", "throttled_kb", "fits") == [
        (PREPAID, 0, True),
        (YEARLY, GB, False),
    ]
    assert compare(*given, "--accept-throttling")["tariffs"][0]["id"] == YEARLY


def test_an_example_is_ranked_when_named_but_never_recommended(compare):
    rows = [call("2020-10-02", 250 * 60), data("2020-10-03", 1000 * MB), call("2020-10-04", 3000)]
    found = compare(PREPAID, "2020-01-01", rows, "--with", T_MOBILE)
    # 300 × 0.04 + 1000 × 0.004 = 16.00. The SIM fee stands apart.
    assert columns(found["tariffs"], "id", "total", "one_off", "recommended") == [
        (T_MOBILE, "15.00", "10.00", False),
        (PREPAID, "16.00", "0.00", False),
    ]
    assert found["switch"] is None


def test_a_period_without_records_has_its_fees_but_no_weight(compare):
    rows = [data("2020-10-20", 2 * GB), data("2020-12-20", 2 * GB)]
    found = compare(PREPAID, "2020-01-01", rows)["tariffs"]
    assert columns(found, "total", "per_month") == [("19.75", "6.58"), ("16.38", "8.19")]


def test_others_are_billed_on_the_same_days(compare):
    rows = [data("2020-10-16", 500 * MB), data("2020-11-14", 500 * MB)]
    found = compare(YEARLY, "2020-07-15", rows, "--with", T_MOBILE)
    assert (found["start"], found["end"]) == ("2020-10-15", "2020-11-14")
    assert columns(found["tariffs"], "total") == [("6.58",), ("15.00",)]


def test_options_are_tried_alone_and_together(compare):
    found = compare(ALLNET, "2018-01-01", [data("2019-03-20", 6 * GB + 506 * MB)])
    assert columns(found["tariffs"], "total", "throttled_kb") == [("32.99", 206 * MB)]
    assert columns(found["options"], "added", "total", "fits", "recommended") == [
        (["no-auto-topup", "auto-snack"], "31.98", True, True),
        (["auto-snack"], "37.98", True, False),
        (["no-auto-topup"], "26.99", False, False),
    ]


def test_billing_by_the_second_is_tried_both_ways(compare):
    rows = [call(f"2013-03-{n % 28 + 1:02}", 6) for n in range(400)]
    (option,) = compare(T_MOBILE, "2012-01-01", rows)["options"]  # 400 begun minutes cost 40.00
    assert (option["added"], option["total"], option["one_off"]) == (
        ["per-second"],
        "25.00",
        "20.00",
    )
    (option,) = compare(T_MOBILE, "2012-01-01", rows, "--option", "per-second")["options"]
    assert (option["removed"], option["total"]) == (["per-second"], "40.00")


def test_bookings_and_fees_stay_with_the_old_tariff(compare, tmp_path):
    (offer := tmp_path / "flat.toml").write_text(CHEAP_FLAT)
    rows = [
        data("2019-03-02", GB),
        "2019-03-03 09:00:00,booking,,,,,data-snack,",
        "2019-03-04 09:00:00,fee,,,,,replacement-sim,",
    ]
    found = compare(ALLNET, "2018-01-01", rows, "--with", offer, "--with", offer, "--with", ALLNET)
    assert columns(found["tariffs"], "id", "total", "one_off", "unpriced") == [
        ("flat", "10.00", "0.00", 0),
        (ALLNET, "31.98", "14.95", 0),
    ]


def test_periods_of_28_days_count_by_their_days(compare, tmp_path):
    (offer := tmp_path / "four-weeks.toml").write_text(CHEAP_FLAT + "period.days = 28")
    found = compare(ALLNET, "2018-01-01", [data("2019-03-30", 5 * GB)], "--with", offer)
    assert columns(found["tariffs"], "total", "fits")[0] == ("11.07", True)  # 31/28 × 10


def test_what_is_needed_and_the_price_to_beat(compare):
    rows = [data(f"2019-{month:02}-10", 4 * GB + 1) for month in range(1, 13)]
    rows += [data("2019-08-11", 1900 * MB, "IT"), call("2019-02-02", 61, "030123456")]
    found = compare(ALLNET, "2018-01-01", rows, "--today", "2020-01-05")
    needs = found["needs"]
    assert (needs["data_kb"], needs["abroad_kb"], needs["peak_kb"]) == (
        5 * GB,
        2 * GB,
        4 * GB + 1 + 1900 * MB,
    )
    assert (found["tariffs"][0]["per_month"], found["pays_below"]) == ("26.99", "32.99")


def test_at_an_unchanged_price_the_price_to_beat_is_the_average(compare):
    found = compare(PREPAID, "2020-01-01", [data("2020-10-20", 4 * MB), data("2020-11-20", 2 * MB)])
    assert found["pays_below"] == found["tariffs"][0]["per_month"] == "0.02"  # 0.02 and 0.01


def test_more_usage_changes_the_winner(compare):
    given = (
        PREPAID,
        "2020-01-01",
        [data("2020-10-20", GB), "2020-10-21 09:00:00,sms,06641234567,,,,,"],
    )
    assert compare(*given)["tariffs"][0]["id"] == PREPAID
    found = compare(*given, "--usage", "200")["tariffs"]
    assert columns(found, "id", "total") == [(YEARLY, "6.58"), (PREPAID, "8.27")]


@pytest.mark.parametrize(
    ("tariff", "start", "kb", "today", "expected"),
    [
        # 8.42 a month saved is less than the fees that leaving early would still cost.
        (
            T_MOBILE,
            "2020-01-01",
            500 * MB,
            "2020-10-31",
            (PREPAID, "2021-12-31", "0.00", "2022-01-01"),
        ),
        # 15 + 102.40 against 6.58 gains 110.82 a month, and leaving costs 14 × 15 + 80.
        (
            T_MOBILE,
            "2020-01-01",
            2 * GB + 48,
            "2020-10-31",
            (YEARLY, "2020-10-31", "290.00", "2021-01-20"),
        ),
        (PREPAID, "2020-01-01", 2 * GB, "2020-10-31", (YEARLY, "2020-10-31", "0.00", "2020-11-01")),
        (PREPAID, "2020-01-01", GB, "2020-10-31", None),
    ],
)
def test_when_a_switch_pays(compare, tariff, start, kb, today, expected):
    switch = compare(tariff, start, [data("2020-10-20", kb)], "--today", today)["switch"]
    assert (switch and tuple(switch.values())) == expected


@pytest.mark.parametrize(
    ("rows", "more", "words"),
    [
        ([data("2019-01-01", 1)], [], "nothing to compare"),
        ([data("2020-10-01", 1)], ["--with", ALLNET], "Germany"),
        ([data("2020-10-01", 1)], ["--with", "t-mobile-at"], "only a base"),
        ([data("2020-10-01", 1)], ["--option", "napster"], "napster"),
    ],
)
def test_what_cannot_be_compared_is_refused(command, arguments, rows, more, words):
    status, output, errors = command(*arguments(PREPAID, "2020-01-01", rows, *more))
    assert (status, output) == (1, "")
    assert words in errors


def test_the_comparison_for_people(command, arguments, language):
    rows = [call("2020-10-02", 6000), data("2020-10-20", 400 * MB, "HR")]
    output = command(*arguments(YEARLY, "2020-07-01", rows, "--lang", language))[1].replace(
        "\xa0", " "
    )
    expected = {
        "en": [
            "400 MB (up to 400 MB of it abroad) and 100 minutes",
            "below 6.58 €",
            "1 data session (Croatia)",
        ],
        "de": [
            "400 MB (davon bis zu 400 MB im Ausland) und 100 Minuten",
            "unter 6,58 €",
            "(Kroatien)",
        ],
    }
    assert [words for words in expected[language] if words not in output] == []


@pytest.mark.parametrize(
    ("contract", "expected"),
    [
        (f"{ALLNET} --start 2017-09-16 --notice-on 2019-06-15", ("2019-09-15", "2019-06-15", None)),
        (f"{ALLNET} --start 2017-09-16 --today 2022-03-10", ("2022-04-10", "2022-03-10", None)),
        (
            f"{ALLNET} --start 2017-09-16 --end 2019-09-15 --today 2019-08-01",
            ("2019-09-15", None, None),
        ),
        (
            f"{T_MOBILE} --start 2012-01-01 --notice-on 2013-06-30",
            ("2013-12-31", "2013-11-30", "170.00"),
        ),
        (
            f"{YEARLY} --start 2021-01-01 --notice-on 2021-10-19",
            ("2021-12-31", "2021-12-31", "-15.80"),
        ),
    ],
)
def test_exit(answer, contract, expected):
    found = answer("exit", "--tariff", *contract.split())
    assert (found["ends_on"], found["notice_by"], found["early_exit_cost"]) == expected


def test_notice_after_the_end_is_refused(command):
    dates = ("--start", "2018-01-01", "--end", "2019-12-31", "--notice-on", "2020-01-01")
    status, _output, errors = command("exit", "--tariff", ALLNET, *dates)
    assert (status, "ends on 31\xa0December 2019" in errors) == (1, True)
