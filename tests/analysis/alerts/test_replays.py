"""Each kind of warning, asked for day by day: it comes before the cost or the deadline."""

from datetime import date, timedelta
from decimal import Decimal
from random import Random

import pytest

from tests.replaying import PREPAID_PACK, Phone, calls, data, during, march, top_up
from tracker.model.contracts import BookedOption
from tracker.model.readings import Threshold
from tracker.model.times import Days
from tracker.model.trips import DailyUse, Trip
from tracker.model.usage import GB, MB

MARCH, BEFORE = during(1, 31), during(-40, 0)
MOBILE_DE, MOBILE_AT = "01711234567", "06641234567"
SPUSU = "spusu-jahrestarif-5-fix"


def uneven(days, mb, seed=1):
    random = Random(seed)
    return [row for day in days for row in data([day], round(mb * random.uniform(0.6, 1.4)))]


@pytest.mark.parametrize(
    ("kind", "happens"),
    # 300 MB a day pass 6,144 MB on the 21st, and the three packs' 300 MB on the 22nd.
    [("allowance", 21), ("auto-topup", 21), ("throttle", 22)],
)
def test_a_new_habit_is_noticed_long_before_the_volume_ends(workspace, kind, happens):
    phone = Phone(workspace).uses(data(BEFORE, 100), data(MARCH, 300))
    assert march(1) < phone.first_warned(kind, MARCH) <= march(happens - 10)
    assert abs((phone.alert(march(15), kind).date - march(happens)).days) <= 1
    after = phone.alert(march(happens), kind)
    assert (after.date, after.happened, after.urgency) == (march(happens), True, "urgent")


@pytest.mark.parametrize("mb", [215, 260, 400])
@pytest.mark.parametrize("first_reading", [2, 7])
def test_weekly_readings_alone_give_three_days_notice(workspace, mb, first_reading):
    phone, random, used, first_pack = Phone(workspace), Random(mb), 0, None
    for day in MARCH:
        used += round(mb * random.uniform(0.85, 1.15))
        first_pack = first_pack or (day if used > 6144 else None)
        if day.day % 7 == first_reading % 7:
            phone.reads(day, used)
    assert phone.first_warned("auto-topup", MARCH) <= first_pack - timedelta(3)


def test_minutes(workspace):
    # 15 a day end the 300 on the 20th. The other 11 days cost 165 × 0.25.
    phone = Phone(workspace, "t-mobile-at-example").uses(
        data(MARCH, 5), calls(MARCH, 15, MOBILE_AT)
    )
    assert phone.first_warned("allowance", MARCH) == march(1)
    assert phone.message(march(10), "allowance") == (
        "Your 300 minutes will run out around 20 March. Each further minute costs 0.25 €."
        " Expect 41.25 € extra by the end of the period. Stay under 7 minutes a day."
    )


def test_the_eu_limit(workspace):
    # In 2020 it is 3.13 GB, which 200 MB a day pass on the 17th.
    month = Days(date(2020, 3, 1), date(2020, 3, 31))
    phone = Phone(workspace, SPUSU, date(2020, 3, 1)).uses(data(month, 200, "IT"))
    assert phone.first_warned("eu-limit", month) == month.first
    assert phone.message(date(2020, 3, 10), "eu-limit") == (
        "Expect to reach your EU data limit of 3.13 GB around 17 March. Data abroad then stops"
        " until 31 March. Stay under 57 MB a day abroad."
    )


def test_the_surcharge_past_the_eu_limit(workspace):
    # 2 × 26.99 ÷ 7.14 is 7.56 GB. 31 × 400 MB are 12.11 GB, and 4.55 GB cost 7.14 each.
    month = Days(date(2018, 3, 1), date(2018, 3, 31))
    phone = Phone(workspace, start=date(2017, 7, 1)).uses(data(month, 400, "IT"))
    alert = phone.alert(date(2018, 3, 10), "eu-limit")
    assert (alert.date, alert.amount) == (date(2018, 3, 20), Decimal("32.48"))


def test_a_planned_trip_outside_the_eu_even_in_the_next_period(workspace):
    # A day's 1 MB is 103 steps of 0.14.
    trip = Trip("CH", during(33, 35), DailyUse(Decimal(MB)))
    phone = Phone(workspace).uses(data(MARCH, 100)).enters(trip)
    assert phone.first_warned("outside-eu", MARCH) == march(33 - 14)
    alert = phone.alert(march(30), "outside-eu")
    assert (alert.date, alert.amount, alert.urgency) == (march(33), Decimal("43.26"), "urgent")


def test_an_unplanned_stay_outside_the_eu_and_the_cut_off(workspace):
    # Half an MB is 52 steps, 7.28 a day, so 59.50 is reached on the ninth day.
    phone = Phone(workspace).uses(data(during(-20, 10), 100), data(during(11, 31), 0.5, "CH"))
    assert phone.first_warned("outside-eu", MARCH) == march(11)
    assert phone.first_warned("cost-cap", MARCH) == march(11)
    assert phone.alert(march(13), "cost-cap").date == march(19)
    assert phone.alert(march(19), "cost-cap").happened


def test_the_cut_off_from_80_percent_though_the_stay_is_over(workspace):
    stay = data(during(3, 9), 0.5, "CH")  # 7 × 7.28
    phone = Phone(workspace).uses(data(during(-20, 2), 100), stay, data(during(10, 20), 100))
    assert "has cost 50.96 € of the 59.50 €" in phone.message(march(20), "cost-cap")
    assert phone.alert(march(20), "outside-eu").urgency == "notice"


def test_austrias_stop_at_home_is_warned_of_and_not_applied(workspace):
    # 100 MB a day are 1 GB and then 10.00 a day: 60.00 on the 17th.
    phone = Phone(workspace, "t-mobile-at-example").uses(data(MARCH, 100))
    assert phone.alert(march(5), "cost-cap").date == march(17)
    assert "not confirmed" in phone.message(march(5), "cost-cap")
    assert phone.status(march(31)).forecast.so_far.total == Decimal("222.60")


def test_the_spending_limit(workspace):
    # A minute to Turkey costs 1.99, so the eleventh passes 20.00.
    phone = Phone(workspace, spending_limit=Decimal(20))
    phone.uses(data(MARCH, 50), calls(MARCH, 1, "+902121234567"))
    assert phone.first_warned("spending-limit", MARCH) == march(2)
    alert = phone.alert(march(5), "spending-limit")
    assert (alert.date, alert.amount) == (march(11), Decimal("61.69"))
    assert "under 0.38 € a day" in phone.message(march(5), "spending-limit")  # 10.05 ÷ 26


def test_credit_that_runs_out(workspace):
    # 100 MB cost 0.40, so 5.00 last twelve days. The other 30 days of March need 12.00.
    phone = Phone(workspace, "spusu-wertkarte").uses(data(MARCH, 100)).has_credit(march(1), 5)
    assert phone.first_warned("credit", MARCH) == march(1)
    assert phone.message(march(5), "credit") == (
        "Your credit will run out around 14 March."
        " Top up 7.00 € by 13 March, and it will last until 31 March."
    )


def test_credit_that_runs_out_early_in_the_next_period(workspace):
    phone = Phone(workspace, "spusu-wertkarte").uses(data(MARCH, 100)).has_credit(march(1), "12.50")
    assert phone.first_warned("credit", MARCH) == march(33 - 14)


def test_credit_that_will_not_cover_the_renewal(workspace):
    # 28 days from 1 March. A call a day costs 0.09, so 4.50 − 27 × 0.09 = 2.07 is left.
    phone = Phone(workspace, PREPAID_PACK, march(1)).has_credit(march(1), "4.50")
    phone.uses(data(MARCH, 10), calls(MARCH, 1, MOBILE_DE))
    assert phone.message(march(10), "credit") == (
        "Your package renews on 29 March for 9.99 €, but only 2.07 € of credit will be left."
        " Top up at least 7.92 € by 28 March, or it will lapse."
    )
    urgencies = [phone.alert(march(day), "credit").urgency for day in (10, 20, 27)]
    assert urgencies == ["notice", "warning", "urgent"]
    assert "has lapsed" in phone.message(march(29), "credit")
    assert "credit" not in phone.has_credit(march(27), 20).kinds(march(28))


@pytest.mark.parametrize(
    ("tariff", "start", "kind", "day", "amount"),
    [
        ("de-allnet-6gb", date(2017, 7, 1), "price-change", date(2019, 7, 1), "6.00"),
        # Three months before the term ends. Missing it binds for twelve more at 32.99.
        ("de-allnet-6gb", date(2017, 7, 1), "notice-deadline", date(2019, 3, 31), "395.88"),
        (SPUSU, date(2020, 7, 1), "renewal", date(2021, 7, 1), "79.00"),
    ],
)
def test_dates_of_the_contract_show_from_six_weeks_ahead(
    workspace, tariff, start, kind, day, amount
):
    phone = Phone(workspace, tariff, start)
    days = Days(day - timedelta(45), day + timedelta(3))
    shown = [each for each in days if kind in phone.kinds(each)]
    assert shown == list(Days(day - timedelta(42), day))
    alert = phone.alert(day - timedelta(10), kind)
    assert (alert.date, alert.amount) == (day, Decimal(amount))


def test_nothing_is_announced_for_after_the_contracts_end(workspace):
    phone = Phone(workspace, start=date(2017, 7, 1), end=date(2019, 6, 30))
    assert phone.kinds(date(2019, 3, 20)) == phone.kinds(date(2019, 6, 20)) == {"stale-data"}


def test_stale_data_once_seven_days_are_unknown(workspace):
    phone = Phone(workspace).uses(data(during(-40, 10), 50), calls(MARCH, 1, MOBILE_DE))
    assert phone.first_warned("stale-data", MARCH) == march(17)
    assert phone.reads(march(18), 900).kinds(march(18)) == set()


def test_a_reading_is_asked_for_before_a_cost_could_start(workspace):
    phone = Phone(workspace).reads(march(20), 5200)  # the rest lasts until the 24th
    assert phone.first_warned("reading-due", during(20, 31)) == march(22)


@pytest.mark.parametrize(
    ("threshold", "reached"),
    # 100 MB and 1.99 a day.
    [
        (Threshold("data", Decimal(2 * GB)), 21),
        (Threshold("bill", Decimal(50)), 12),
        (Threshold("minutes", Decimal(25)), 25),
    ],
)
def test_own_thresholds(workspace, threshold, reached):
    phone = Phone(workspace).uses(data(MARCH, 100), calls(MARCH, 1, "+902121234567"))
    phone.enters(threshold)
    assert phone.alert(march(5), "threshold").date == march(reached)
    assert phone.alert(march(reached), "threshold").happened


def test_fair_use_reaches_the_status(workspace):
    phone = Phone(workspace).uses(data(during(-130, -40), 50), data(during(-39, 31), 50, "ES"))
    assert phone.first_warned("fair-use", during(-20, 21)) <= march(-5)  # it fails around the 21st


@pytest.mark.parametrize("tariff", ["de-allnet-6gb", SPUSU, "t-mobile-at-example", PREPAID_PACK])
def test_a_quiet_month_raises_nothing(workspace, tariff):
    phone = Phone(workspace, tariff, date(2025, 9, 1), spending_limit=Decimal(20))
    number = MOBILE_DE if tariff in ("de-allnet-6gb", PREPAID_PACK) else MOBILE_AT
    phone.uses(
        uneven(during(-40, 31), 15), calls(during(-40, 31), 2, number), data(during(7, 8), 20, "IT")
    )
    phone.enters(Threshold("data", Decimal(GB)))
    if tariff == PREPAID_PACK:
        phone.has_credit(march(1), 60)
    assert [day for day in MARCH if phone.kinds(day)] == []


def test_after_a_booked_pack_the_next_slowdown_is_the_one_to_warn_of(workspace):
    # Slowed down on the 24th. The Data Snack of the 25th holds three days of 270 MB.
    snack = [f"{march(25)} 13:00,booking,,,,,,data-snack"]
    phone = Phone(workspace).uses(data(during(1, 25), 270), snack)
    alert = phone.alert(march(25), "throttle")
    assert (alert.date, alert.happened) == (march(29), False)


def test_near_the_cut_off_the_date_is_the_day_of_80_per_cent(workspace):
    # 3.4 MB are 349 steps of 0.14, which passes 47.60.
    phone = Phone(workspace).uses(data(during(1, 12), 100), data([march(4)], 3.4, "CH"))
    assert phone.alert(march(12), "cost-cap").date == march(4)


def test_running_surcharges_are_warned_of_whatever_the_history_shows(workspace):
    phone = Phone(workspace, options=(BookedOption("fair-use-surcharge", march(1)),))
    alert = phone.uses(data(during(1, 10), 100, "ES")).alert(march(10), "fair-use")
    assert (alert.date, alert.amount) == (march(1), Decimal("3.96"))  # 3,100 MB at 1.309 a GB


def test_use_within_a_minimum_spend_is_no_extra_cost(workspace):
    def phone(name, minutes):
        chosen = Phone(
            workspace, "t-mobile-at-example-minimum", name=name, spending_limit=Decimal(5)
        )
        return chosen.uses(calls(MARCH, minutes, MOBILE_AT))

    assert "spending-limit" not in phone("Within", 1).kinds(march(10))  # 31 × 0.25
    alert = phone("Beyond", 4).alert(march(10), "spending-limit")  # 1.00 a day
    assert (alert.date, alert.amount) == (march(15), 21)


def test_a_renewal_that_would_empty_the_credit_is_one_warning(workspace):
    phone = Phone(workspace, PREPAID_PACK, march(-59))
    phone.uses(data(during(1, 20), 10), top_up(march(1), 5))
    alert = phone.alert(march(20), "credit")
    assert (alert.date, alert.amount) == (march(25), Decimal("4.99"))


def test_the_eu_limit_that_stops_data_is_that_of_its_day(workspace):
    phone = Phone(workspace, SPUSU, date(2020, 6, 15))
    phone.uses(data(Days(date(2020, 12, 15), date(2020, 12, 25)), 300, "IT"))
    assert "3.13 GB" in phone.message(date(2020, 12, 25), "eu-limit")


def test_before_data_is_blocked_a_pack_is_offered(workspace):
    tariff = """
        name = "Hard stop"
        extends = "base-at"
        pools.data.size = "3 GB"
        packs.refill = { name = "Refill", size = "1 GB", price = 3 }
        rules = [{ service = "data", use = ["data", "refill"], then = "block" }]
    """
    assert "Refill" in Phone(workspace, tariff).reads(march(10), 2000).message(
        march(10), "allowance"
    )


def test_the_objection_is_watched_to_its_last_day_though_the_record_is_older(workspace):
    # Three months from 1 April, the earliest day on which the bill of March can arrive.
    rows = [f"{march(1)} 09:00,call,{MOBILE_AT},60,3.98"]
    phone = Phone(workspace, "spusu-wertkarte").uses(
        rows, header="time,service,number,seconds,billed"
    )
    assert phone.alert(date(2026, 7, 1), "objection-deadline").date == date(2026, 7, 1)
    assert "objection-deadline" not in phone.kinds(date(2026, 7, 2))


def test_a_top_up_also_goes_on_the_unknown_days_of_earlier_periods(workspace):
    # 0.40 a day: 28 days of February leave 2.80 of 14.00, for seven days of March.
    phone = Phone(workspace, "spusu-wertkarte")
    phone.uses(top_up(march(-27), 14), data(during(-27, -10), 100))
    assert phone.alert(march(2), "credit").date == march(8)


def test_credit_that_ran_out_in_an_earlier_period_keeps_its_day(workspace):
    phone = Phone(workspace, "spusu-wertkarte")
    phone.uses(top_up(march(-27), 4), data(during(-27, 5), 100))
    assert phone.alert(march(5), "credit").date == date(2026, 2, 11)


def test_a_new_card_was_idle_until_its_first_top_up(workspace):
    phone = Phone(workspace, "spusu-wertkarte", march(1))
    phone.uses(top_up(march(11), 6), data(during(11, 15), 100))
    assert phone.alert(march(15), "credit").date == march(26)
