import pytest

from tests.rating.price_list_cases import call, data, expect, of_periods, outcomes, rate, sms

__all__ = ["rate"]
DAY = "2020-10-05"


@pytest.mark.parametrize("landline", ["0654212345", "0656212345", "0658212345"])
def test_area_codes_among_the_mobile_prefixes_are_landlines(rate, landline):
    rated = rate("spusu-jahrestarif-5-fix --start 2020-06-01", sms(DAY, landline))
    assert outcomes(rated) == ["blocked"]


@pytest.mark.parametrize(
    ("number", "dearest"),
    [("+355xxxxxxxxx", "0.46"), ("+251xxxxxxxxx", "0.37"), ("+12684xxxxxx", "0.18")],
)
def test_a_foreign_number_that_is_mostly_masked_takes_the_dearer_price(rate, number, dearest):
    rated = rate("spusu-wertkarte --start 2020-01-01", call(DAY, number, 60))
    assert outcomes(rated) == expect(dearest)


def test_two_multicards_take_one_swap_of_the_main_sim(rate):
    cards = " --option multicard@2020-10-01.." * 2
    rated = rate(f"de-allnet-6gb --start 2020-01-01{cards}", data(DAY, 1))
    assert of_periods(rated, "total") == ["57.74"]  # 26.99 + 2 × (2.95 + 4.95) + 14.95


def test_a_home_price_above_the_ceiling_leaves_no_surcharge_to_be_unknown(rate):
    contract = "t-mobile-at-example-minimum --start 2020-01-01 --option fair-use-surcharge"
    rows = [call(DAY, number, 60, country="IT") for number in ("06641234567", "06761234567")]
    assert outcomes(rate(contract, *rows)) == expect("0.25", "unpriced")  # 0.05 leaves room
