from decimal import Decimal

import pytest

from tests.travelling import data_rows, line_with
from tracker.services.tariffs import all_tariffs
from tracker.tariffs.library import Library

ALLNET, YEARLY, EXAMPLE = "de-allnet-6gb", "spusu-jahrestarif-5-fix", "t-mobile-at-example"


def arguments(tariff, country, first, days, *more, start="2017-07-01"):
    contract = ("--tariff", tariff, "--start", start)
    return ("trip", *contract, "--country", country, "--from", first, "--days", days, *more)


@pytest.fixture
def priced(answer):
    def run(tariff, country, first, days, mb, minutes=0, sms=0, *more):
        use = ("--mb-per-day", mb, "--minutes-per-day", minutes, "--sms-per-day", sms)
        return answer(*arguments(tariff, country, first, days, *use, *more))

    return run


def dates(result, kind):
    return [warning["date"] for warning in result["warnings"] if warning["kind"] == kind]


@pytest.mark.parametrize(
    ("trip", "cost"),
    [
        ((ALLNET, "CH", "2018-03-09", 3, 1, 2), "46.50"),  # 3 × (103 × 0.14 + 2 × 0.54)
        ((ALLNET, "CH", "2018-03-28", 7, 200), "119.00"),  # the cut-off, twice
        ((ALLNET, "IT", "2018-03-28", 7, 200, 10, 2), "0.00"),
        ((ALLNET, "US", "2026-05-04", 2, 0, 2.5, 3), "12.48"),  # 2 × (3 × 1.59 + 3 × 0.49)
        ((ALLNET, "Thailand", "2026-05-04", 4, 0, 0, 0.5), "1.18"),  # two SMS at 0.59
        ((ALLNET, "MD", "2025-12-31", 2, 0, 1), "1.59"),  # in the area from 2026
        ((ALLNET, "FR", "2026-05-01", 7, 1000), "6.00"),  # three packs
        ((EXAMPLE, "DE", "2026-05-01", 4, 0, 100), "25.00"),  # 100 minutes beyond the 300
        ((f"{EXAMPLE}-minimum", "IT", "2026-05-01", 3, 0, 10), "0.00"),  # 7.50 of the 10.00
        ((f"{EXAMPLE}-minimum", "IT", "2026-05-01", 5, 0, 10), "2.50"),
    ],
)
def test_extra_cost(priced, trip, cost):
    assert priced(*trip)["extra_cost"] == cost


def test_the_cut_off_is_dated_in_each_period_and_the_second_is_a_trap(priced):
    result = priced(ALLNET, "CH", "2018-03-26", 12, 1)  # 14.42 a day passes 59.50 on the fifth
    assert dates(result, "cost-cap") == ["2018-03-30", "2018-04-05"]
    assert dates(result, "outside-eu") == ["2018-03-26"]
    assert "The cut-off starts again" in result["notes"][0]


def test_four_fifths_of_the_cut_off_are_warned_of(priced):
    assert dates(priced(ALLNET, "CH", "2018-03-05", 4, 1), "cost-cap") == ["2018-03-08"]
    assert not dates(priced(ALLNET, "CH", "2018-03-05", 3, 1), "cost-cap")


def test_allowance_packs_and_throttle_have_their_days(priced):
    result = priced(ALLNET, "FR", "2026-05-01", 27, 250)  # 6,144 MB, and 300 MB of packs
    found = [dates(result, kind) for kind in ("allowance", "auto-topup", "throttle")]
    assert found == [["2026-05-25"], ["2026-05-25"], ["2026-05-26"]]


def test_the_eu_limit_blocks_on_the_yearly_tariff(priced):
    result = priced(YEARLY, "IT", "2020-06-01", 5, 1024)  # the limit is 3.13 GB
    assert (dates(result, "eu-limit"), result["blocked"]) == (["2020-06-04"], 2)


@pytest.mark.parametrize(
    ("tariff", "country"), [(YEARLY, "CH"), (YEARLY, "ship"), ("spusu-wertkarte", "IT")]
)
def test_what_is_blocked_is_named(priced, tariff, country):
    result = priced(tariff, country, "2026-05-01", 2, 10, 1)
    assert (result["extra_cost"], result["blocked"]) == ("0.00", 4)
    assert result["warnings"][-1]["message"] == "Your tariff blocks these there: data and calls."


@pytest.mark.parametrize(
    ("tariff", "country"), [(ALLNET, "ship"), (ALLNET, "plane"), (EXAMPLE, "US")]
)
def test_no_price_is_not_told_as_free(priced, command, tariff, country):
    result = priced(tariff, country, "2026-05-01", 2, 10)
    assert (result["complete"], result["unpriced"]) == (False, 2)
    assert [warning["kind"] for warning in result["warnings"]] == ["outside-eu", "unpriced"]
    output = command(*arguments(tariff, country, "2026-05-01", 2))[1]
    assert "is not known" in output
    assert "0.00" not in output


def test_days_outside_the_contract_have_no_price(priced):
    result = priced(ALLNET, "CH", "2026-05-30", 4, 0, 1, 0, "--end", "2026-05-31")
    assert (result["extra_cost"], dates(result, "unpriced")) == ("1.08", ["2026-06-01"])


def test_a_long_stay_has_limits_a_notice_and_both_costs(priced):
    result = priced(ALLNET, "ES", "2026-04-01", 91, 100)
    assert dates(result, "fair-use") == [result["fair_use_notice_from"]] == ["2026-05-30"]
    # 2 × 32.99 ÷ 1.309 GB. A day's 100 MB carry 0.1278: on two days in May, and 30 in June.
    assert [period["eu_limit_kb"] for period in result["periods"]] == [52_853_358] * 3
    assert (result["extra_cost"], result["extra_cost_with_surcharges"]) == ("0.00", "4.09")


def test_a_stay_outside_the_area_brings_no_notice(priced):
    assert priced(ALLNET, "CH", "2026-04-01", 200, 0, 1)["fair_use_notice_from"] is None


def test_the_spending_limit(priced):
    result = priced(ALLNET, "CH", "2026-05-01", 5, 0, 10, 0, "--spending-limit", "12")
    assert dates(result, "spending-limit") == ["2026-05-03"]  # 5.40 a day


def test_traps_of_the_country(priced):
    assert "Switzerland" in priced(ALLNET, "IT", "2026-05-01", 3, 10)["notes"][0]
    assert "ferry" in priced(ALLNET, "GR", "2026-05-01", 3, 10)["notes"][1]
    assert "Check with your provider" in priced(ALLNET, "GB", "2026-05-01", 3, 10)["notes"][0]


def test_daily_use_defaults_to_the_own_and_says_what_it_is(answer, workspace):
    plain = arguments(ALLNET, "IT", "2026-05-01", 3)
    assert "only an example" in " ".join(answer(*plain)["notes"])
    assert answer(*plain, "--mb-per-day", 5)["per_day"] == {"mb": 5, "minutes": 0, "sms": 0}
    assert not workspace.path.exists()
    line_with(workspace, data_rows("", "2026-01-01", 30, mb=70))
    assert answer(*plain, "--today", "2026-03-01")["per_day"]["mb"] == 70


@pytest.mark.parametrize("tariff", [tariff.id for tariff in all_tariffs(Library())])
def test_every_tariff_answers_everywhere(command, priced, tariff, language):
    for country in ("IT", "CH", "DE", "AT", "ship", "AQ"):
        result = priced(tariff, country, "2020-12-20", 70, 900, 30, 20)
        periods = sum(Decimal(period["extra_cost"]) for period in result["periods"])
        assert Decimal(result["extra_cost"]) == periods
        assert command(*arguments(tariff, country, "2032-06-01", 70, "--lang", language))[0] == 0


@pytest.mark.parametrize(
    ("country", "first", "days", "status", "cause"),
    [
        ("XX", "2026-05-01", 3, 1, "“XX” is not a country"),
        ("IT", "2026-05-01", 0, 2, "from 1 to 731"),
        ("IT", "2026-05-01", 10**12, 2, "from 1 to 731"),
        ("IT", "2099-12-30", 3, 1, "has to end by"),
    ],
)
def test_nonsense_is_refused(command, country, first, days, status, cause):
    done = command(*arguments(ALLNET, country, first, days))
    assert done[0] == status
    assert cause in done[2]


def test_a_stored_line_stands_for_the_contract(answer, command, workspace):
    line_with(workspace, data_rows("", "2026-01-01", 30, mb=1))
    trip = ("trip", "--country", "CH", "--from", "2026-05-01", "--days", 2, "--today", "2026-03-01")
    result = answer(*trip, "--line", "Phone", "--minutes-per-day", 0, "--sms-per-day", 0)
    assert result["extra_cost"] == "28.84"  # two days of the usual 1 MB
    assert command(*trip)[0] == command(*trip, "--line", "Phone", "--tariff", ALLNET)[0] == 2
