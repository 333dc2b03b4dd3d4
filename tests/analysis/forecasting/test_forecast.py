from datetime import date
from decimal import Decimal

import pytest

from tests.replaying import Phone, calls, data, during, march
from tracker.model.amendments import Stay
from tracker.model.contracts import BookedOption
from tracker.model.trips import DailyUse, Trip
from tracker.model.usage import MB

SPUSU = "spusu-jahrestarif-5-fix"
TURKEY = "+902121234567"


def expected_mb(phone, day):
    return phone.status(march(day)).forecast.amounts["data"].expected / MB


def so_far_mb(phone, day):
    return phone.status(march(day)).gauges[0].used / MB


def extra(phone, day):
    return phone.status(march(day)).forecast.expected.extra


def test_days_after_the_last_known_one_are_not_zero(workspace):
    phone = Phone(workspace).uses(data(during(1, 10), 250))
    assert expected_mb(phone, 25) == pytest.approx(31 * 250)
    assert "probably ran out around 25 March" in phone.message(march(28), "allowance")


def test_a_gap_before_the_first_record_is_not_zero_either(workspace):
    assert expected_mb(Phone(workspace).uses(data(during(11, 15), 250)), 15) == pytest.approx(7750)


def test_records_that_lie_days_apart_are_sums_of_the_days_between(workspace):
    phone = Phone(workspace).uses(data([march(5), march(10)], 1500))
    assert expected_mb(phone, 10) == pytest.approx(31 * 300)
    assert phone.alert(march(10), "allowance").date == march(21)


def test_a_lone_record_is_the_use_so_far_but_no_all_clear(workspace):
    phone = Phone(workspace).uses(data([march(10)], 1000))
    assert expected_mb(phone, 10) == pytest.approx(31 * 100)
    assert phone.status(march(10)).patchy


@pytest.mark.parametrize("dated", [1, 15, 28])
def test_a_bill_with_one_row_of_data_counts_as_its_months_total(workspace, dated):
    months = [date(2025, 12, dated), date(2026, 1, dated), date(2026, 2, dated)]
    phone = Phone(workspace).uses(data(months, 3000)).reads(march(10), 1000)
    amounts = phone.status(march(10)).forecast.amounts["data"]
    assert amounts.expected / MB == pytest.approx(3100, rel=0.05)
    assert amounts.high < 1.5 * amounts.expected


def test_one_reading_far_above_the_bills_is_a_new_habit(workspace):
    # 300 MB a day pass 6,144 MB on the 21st.
    phone = Phone(workspace).uses(data(during(-120, 0), 100)).reads(march(10), 3000)
    assert abs((phone.alert(march(10), "auto-topup").date - march(21)).days) <= 1


def test_a_few_days_far_above_a_steady_habit_are_a_new_one(workspace):
    phone = Phone(workspace).uses(data(during(-150, 0), 100), data(during(1, 4), 300))
    assert expected_mb(phone, 4) == pytest.approx(31 * 300, rel=0.05)


def test_a_heavy_weekend_that_is_over_is_no_new_habit(workspace):
    usual = data(during(-150, 0), 100) + data(during(4, 5), 100)
    assert not Phone(workspace).uses(usual, data(during(1, 3), 300)).kinds(march(5))


def test_after_a_steep_rise_the_forecast_does_not_pass_the_new_pace(workspace):
    phone = Phone(workspace).uses(data(during(-30, 0), 10), data(during(1, 10), 400))
    assert expected_mb(phone, 10) == pytest.approx(31 * 400, rel=0.1)


def test_one_heavy_first_day_is_no_new_habit(workspace):
    assert (
        not Phone(workspace).uses(data(during(-120, 0), 100)).reads(march(1), 600).kinds(march(1))
    )


def test_the_range_holds_the_pace_of_records_that_disagree_with_a_reading(workspace):
    phone = Phone(workspace).reads(march(10), 4500).uses(data(during(11, 15), 200))
    amounts = phone.status(march(15)).forecast.amounts["data"]
    assert amounts.high - amounts.low > 16 * 125 * MB  # half of what the two paces differ by


def test_a_session_that_began_after_a_reading_comes_on_top(workspace):
    phone = Phone(workspace).uses(data(during(1, 10), 100)).reads(march(10), 4000, hour=8)
    assert so_far_mb(phone, 10) == pytest.approx(4100, abs=0.1)


def test_a_bill_of_charged_rows_is_complete_where_all_use_is_charged(workspace):
    phone = Phone(workspace, "spusu-wertkarte").has_credit(march(0), 10)
    rows = [f"{day} 12:00,data,{100 * MB},0.40" for day in during(1, 10)]
    phone.uses(rows, header="time,service,kb,billed")
    assert phone.kinds(march(10)) == {"credit"}
    assert phone.alert(march(10), "credit").date == march(26)  # 25 days of 0.40


def saved_mb(phone):
    return phone.status(march(10)).gauges[0].saved / MB


def test_data_is_saved_although_a_file_lacks_the_first_and_last_day(workspace):
    phone = Phone(workspace, SPUSU, date(2026, 2, 1)).uses(data(during(-26, -1), 100))
    assert saved_mb(phone) == 5120 - 28 * 100


def test_no_data_is_saved_from_half_a_period(workspace):
    assert saved_mb(Phone(workspace, SPUSU, date(2026, 2, 1)).uses(data(during(-14, 0), 100))) == 0


def test_typed_totals_add_to_saved_data_and_use_it_up(workspace):
    phone = Phone(workspace, SPUSU, date(2026, 1, 1)).reads(march(-28), 1120)
    assert saved_mb(phone) == pytest.approx(4000, abs=0.1)
    assert saved_mb(phone.reads(march(-10), 8120)) == pytest.approx(1000, abs=0.1)


def test_old_bills_still_give_a_forecast_with_a_wider_range(workspace):
    phone = Phone(workspace).uses(data(during(-330, -270), 100))
    amounts = phone.status(march(5)).forecast.amounts["data"]
    assert amounts.expected / MB == pytest.approx(3100, rel=0.02)
    assert amounts.high > 1.5 * amounts.expected


def test_the_same_input_gives_the_same_forecast(workspace):
    phone = Phone(workspace).uses(data(during(-20, 5), 100), data(during(6, 9), 700))
    first, second = phone.status(march(9)), phone.status(march(9))
    assert (first.gauges, first.alerts) == (second.gauges, second.alerts)
    assert first.forecast.chance == second.forecast.chance


def test_the_chance_of_extra_cost_is_even_when_the_pace_just_fits(workspace):
    assert Phone(workspace).reads(march(10), 1982).status(march(10)).forecast.chance == 0.5


def test_nothing_is_doubled_when_the_bill_comes(workspace):
    phone = Phone(workspace).reads(march(10), 1000).reads(march(20), 2000)
    assert so_far_mb(phone.uses(data(during(1, 15), 100)), 20) == pytest.approx(2000, abs=0.1)
    assert so_far_mb(phone.uses(data(during(16, 31), 90)), 31) == pytest.approx(1500 + 16 * 90)


def test_what_is_left_counts_down_from_the_allowance_with_saved_data(workspace):
    phone = Phone(workspace, "spusu-jahrestarif-5-fix", date(2026, 2, 1))
    phone.uses(data(during(-27, 0), 100)).reads(march(10), 6000, "left")
    assert so_far_mb(phone, 10) == pytest.approx(5120 + (5120 - 2800) - 6000)


def test_nothing_left_has_run_out_but_has_not_cost_yet(workspace):
    phone = Phone(workspace).reads(march(25), 0, "left")
    assert phone.alert(march(25), "allowance").happened
    assert phone.status(march(25)).forecast.so_far.total == Decimal("26.99")


def test_a_counter_counts_by_its_differences_across_the_periods_start(workspace):
    phone = Phone(workspace).reads(march(-5), 90_000, "counter")
    assert phone.status(march(-5)).forecast.amounts == {}
    assert so_far_mb(phone.reads(march(5), 91_000, "counter"), 5) == pytest.approx(500, abs=0.1)


def test_a_lower_reading_corrects_a_slip(workspace):
    phone = Phone(workspace).reads(march(9), 9000).reads(march(10), 1000)
    assert expected_mb(phone, 10) == pytest.approx(3100)


def test_typed_totals_count_as_history_even_from_before_the_contract(workspace):
    phone = Phone(workspace, start=march(1)).reads(march(0), 28 * 250).reads(march(-28), 31 * 250)
    assert phone.status(march(1)).forecast.basis.kind == "history-only"
    assert expected_mb(phone, 1) == pytest.approx(31 * 250, rel=0.05)


def test_eu_data_is_a_part_of_all_data(workspace):
    phone = Phone(workspace).reads(march(10), 2000).reads(march(10), 500, meter="eu-data")
    all_data, abroad, *_rest = phone.status(march(10)).gauges
    assert [all_data.used / MB, abroad.used / MB] == pytest.approx([2000, 500], abs=0.1)
    assert [all_data.expected[-1] / MB, abroad.expected[-1] / MB] == pytest.approx(
        [6200, 1550], abs=0.1
    )


def test_a_reading_of_minutes_is_enough(workspace):
    phone = Phone(workspace, "t-mobile-at-example").reads(march(10), 100, meter="minutes")
    assert extra(phone, 10) == Decimal("2.50")  # 310 minutes, ten of them at 0.25


def test_two_readings_of_credit_give_its_pace(workspace):
    phone = Phone(workspace, "spusu-wertkarte").has_credit(march(-5), 20).has_credit(march(15), 6)
    assert phone.alert(march(15), "credit").date == march(24)  # 0.70 a day
    phone.reads(march(15), 1500)  # explains 0.40 of it
    assert phone.alert(march(15), "credit").date == march(24)


def test_credit_also_goes_on_unknown_days_of_the_period_before(workspace):
    phone = Phone(workspace, "spusu-wertkarte").uses(data(during(-40, -10), 100))
    phone.has_credit(march(-10), 7)  # 0.40 a day: ten days of February, and seven of March
    assert phone.alert(march(2), "credit").date == march(8)


def test_a_stay_goes_on_unless_its_end_is_known(workspace):
    # Five minutes home cost 2.70 a day.
    abroad = calls(during(9, 10), 5, "01711234567", "CH")
    phone = Phone(workspace).uses(calls(during(-20, 8), 5, "01711234567"), abroad)
    assert extra(phone, 10) == 23 * Decimal("2.70")
    assert extra(phone.enters(Stay("CH", during(9, 14))), 10) == 6 * Decimal("2.70")


def test_a_first_record_outside_the_eu_sets_the_pace_there(workspace):
    # 1 MB is 103 steps of 0.14, so the fifth such day passes 59.50.
    phone = Phone(workspace).uses(data([march(9)], 1, "CH"))
    assert phone.alert(march(9), "cost-cap").date == march(13)


def test_on_a_trip_the_real_pace_beats_the_plan(workspace):
    phone = Phone(workspace).enters(Trip("CH", during(9, 12), DailyUse(minutes=Decimal(1))))
    phone.uses(calls(during(1, 8), 5, "01711234567"), calls(during(9, 10), 5, "01711234567", "CH"))
    assert extra(phone, 10) == 4 * Decimal("2.70")


def test_a_commuter_is_forecast_by_how_often_they_cross(workspace):
    # On two days a week, 0.2 MB cost 21 steps of 0.14. March has nine such days.
    days = during(-55, 10)
    crossings = [day for day in days if day.weekday() in (1, 3)]
    phone = Phone(workspace).uses(data(days, 100), data(crossings, 0.2, "CH"))
    assert phone.status(march(10)).forecast.basis.stay is None
    assert float(extra(phone, 10)) == pytest.approx(9 * 2.94, rel=0.1)


def test_one_dear_call_is_not_expected_again(workspace):
    phone = Phone(workspace).uses(
        calls(during(1, 10), 5, "01711234567"), calls([march(4)], 10, TURKEY)
    )
    assert extra(phone, 10) == Decimal("19.90")


def test_only_actions_that_the_tariff_still_offers_are_named(workspace):
    phone = Phone(workspace, options=(BookedOption("no-auto-topup"),)).reads(march(15), 4403)
    assert phone.kinds(march(15)) == {"allowance", "throttle"}
    later = Phone(workspace, name="Later", options=(BookedOption("no-auto-topup", march(32)),))
    assert "switched off" not in later.reads(march(15), 4403).message(march(15), "auto-topup")
    other = Phone(workspace, "spusu-jahrestarif-5-fix", name="Other").reads(march(15), 4403)
    assert "book" not in other.message(march(15), "throttle")
