"""What today's tariffs need and the shipped lists lack."""

import pytest

from tests.rating.price_list_cases import call, data, expect, of_periods, outcomes, rate, row, sms
from tracker.model.usage import GB, MB

__all__ = ["rate"]
MOBILE = "01711234567"
THROTTLED = 'rules = [{ service = "data", use = "data", then = "throttle" }]\n'


@pytest.fixture
def own(rate, tmp_path):
    def run(text, *rows, start="2026-01-01"):
        (file := tmp_path / "own.toml").write_text(f'name = "Own"\nextends = "base-de"\n{text}')
        return rate(f"{file} --start {start}", *rows)

    return run


def test_periods_of_28_days(own):
    text = "period.days = 28\nfees.package.price = 8"
    rated = own(text, sms("2026-01-28", MOBILE), sms("2026-02-26", MOBILE))
    assert of_periods(rated, "start") == ["2026-01-01", "2026-01-29", "2026-02-26"]
    assert of_periods(rated, "total") == ["8.00"] * 3


def test_any_increment_and_a_connection_fee(own):
    text = 'rules = [{ service = "call", price = 0.60, step = "30/10", connection_fee = 0.15 }]'
    rated = own(text, *(call("2026-01-05", MOBILE, seconds) for seconds in (0, 1, 31, 41)))
    assert outcomes(rated) == expect("0", "0.45", "0.55", "0.65")  # 30, 40 and 50 s at a cent


def test_one_pool_for_minutes_and_sms(own):
    text = (
        'pools.u.size = "3 units"\nrules = [{ service = ["call", "sms"], use = "u", price = 0.09 }]'
    )
    day = "2026-01-05"
    rated = own(text, call(day, MOBILE, 61), sms(day, MOBILE, count=2), call(day, MOBILE, 1))
    assert outcomes(rated) == expect("0", "0.09", "0.09")


def test_unlimited_data_still_has_an_eu_limit(own):
    text = THROTTLED + 'fees.package.price = 60\npools.data.size = "unlimited data"'
    rated = own(text, data("2026-01-05", 900 * GB), data("2026-01-06", 92 * GB, "IT"))
    assert outcomes(rated) == expect("0", "unpriced")  # past 91.67 GB, and no surcharge is named


def test_the_higher_of_the_published_limit_and_the_floor_holds(own):
    text = THROTTLED + (
        'fees.package.price = 60\npools.data.size = "200 GB"\n'
        'eu_limit.published = [{ from = 2026-01-01, size = "92 GB" }]'
    )
    rated = own(text, data("2026-12-05", 1), data("2027-01-05", 1))
    assert of_periods(rated, "eu_limit_kb") == [92 * GB, 105_738_757]  # 120 / 1.19 GB


def test_rollover_stops_at_its_ceiling(own):
    text = THROTTLED + 'pools.data = { size = "2 GB", rollover = "3 GB" }'
    rated = own(text, *(data(f"2026-0{m}-05", kb) for m, kb in ((1, 0), (2, 0), (3, 5 * GB + 7))))
    assert of_periods(rated, "bonus_kb") == [2 * GB, 3 * GB, 0]
    assert of_periods(rated, "throttled_kb") == [0, 0, 7]


def test_a_day_pass_starts_by_use_and_lasts_24_hours(own):
    text = (
        'rules = [{ service = "data", use = "day", then = "throttle" }]\n'
        '[packs.day]\nname = "Day"\nsize = "50 MB"\nprice = 0.99\n'
        'automatic = true\nvalid = "24 hours"\none_at_a_time = true'
    )
    at = ("01-31 20:00", "02-01 19:59", "02-01 20:00")
    rated = own(text, *({**data("", 30 * MB), "time": f"2026-{time}"} for time in at))
    assert outcomes(rated) == expect("0.99", "throttled", "0.99")
    assert of_periods(rated, "throttled_kb") == [0, 10 * MB]


def test_a_bought_week_pass_outlasts_the_period(own):
    text = (
        'rules = [{ service = "data", in = "CH", use = "week", price = 1 }]\n'
        'packs.week = { name = "Week", size = "1 GB", price = 9.95, valid = "7 days" }'
    )
    booked = row("2026-01-29", "booking", item="week")
    rated = own(text, booked, data("2026-02-04", MB, "CH"), data("2026-02-05", MB, "CH"))
    assert outcomes(rated) == expect("9.95", "0", "1")


def test_discounts_instalments_and_yearly_fees_run_for_their_time(own):
    text = (
        "[fees]\npackage.price = 30\n"
        'off = { kind = "discount", price = 10, months = 2 }\n'
        'phone = { kind = "instalment", price = 5, months = 3 }\n'
        'service = { kind = "other", price = 27, every = "year" }'
    )
    totals = of_periods(own(text, sms("2026-01-05", "112"), sms("2027-01-05", "112")), "total")
    assert totals == ["52.00", "25.00", "35.00", *["30.00"] * 9, "57.00"]


def test_an_inactivity_fee_from_the_fourth_month_without_a_call(own):
    text = "prepaid = true\ninactivity.price = 2"
    rated = own(text, call("2026-01-10", "112"), sms("2026-05-20", "112"))
    assert of_periods(rated, "total") == ["0.00", "0.00", "0.00", "2.00", "2.00"]


def test_a_prepaid_package_lapses_until_it_is_booked_again(own):
    text = (
        "prepaid = true\nperiod = { days = 28, prorate = false }\nfees.package.price = 10\n"
        'pools.sms.size = "100 SMS"\nrules = [{ service = "sms", use = "sms", price = 0.09 }]'
    )
    rated = own(
        text,
        *(row("2026-01-01", "credit", billed=15), sms("2026-01-05", MOBILE)),
        *(
            sms("2026-02-01", MOBILE),
            row("2026-02-02", "credit", billed=15),
            sms("2026-02-03", MOBILE),
        ),
        *(row("2026-02-10", "booking", item="package"), sms("2026-02-11", MOBILE)),
    )
    assert of_periods(rated, "start") == ["2026-01-01", "2026-01-29", "2026-02-10"]
    assert of_periods(rated, "total") == ["10.00", "0.18", "10.00"]
    assert [each[:4] for each in of_periods(rated, "credit")] == ["5.00", "19.8", "9.82"]
