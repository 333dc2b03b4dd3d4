from datetime import date
from decimal import Decimal

import pytest

from tracker.analysis.leaving.early import early_exit
from tracker.model.contracts import BookedOption, Contract, PriceChange
from tracker.tariffs.library import Library

day = date.fromisoformat
T_MOBILE, MINIMUM = "t-mobile-at-example", "t-mobile-at-example-minimum"
YEARLY, PREPAID = "spusu-jahrestarif-5-fix", "spusu-wertkarte"
LIBRARY = Library(
    {
        "with-phone": """
            name = "With a phone"
            extends = "t-mobile-at-example"
            fees.promo = { kind = "discount", price = 5 }
            fees.phone = { kind = "instalment", price = 20, months = 24 }
            fees.service = { kind = "other", price = 27, every = "year" }
        """
    }
)


def cost(tariff, start, last_day, **more):
    found = early_exit(Contract(tariff, day(start), **more), LIBRARY.get(tariff), day(last_day))
    return found and found.cost


@pytest.mark.parametrize(
    ("tariff", "start", "last_day", "expected"),
    [
        (T_MOBILE, "2012-01-01", "2013-06-30", "170.00"),  # 6 × 15 + 80
        (T_MOBILE, "2012-01-01", "2013-06-20", "175.00"),  # 10/30 × 15 more
        (T_MOBILE, "2012-01-16", "2013-12-31", "87.26"),  # 15/31 × 15 + 80
        (T_MOBILE, "2012-01-01", "2013-12-30", "80.48"),  # 1/31 × 15 + 80
        (T_MOBILE, "2012-01-01", "2013-12-31", "0.00"),
        (T_MOBILE, "2012-01-01", "2020-05-05", "0.00"),
        (MINIMUM, "2012-01-01", "2013-06-30", "140.00"),  # 6 × 10 + 80
        ("with-phone", "2012-01-01", "2012-11-30", "302.00"),  # 13 × 15 + one year of 27 + 80
        (YEARLY, "2021-01-01", "2021-10-19", "-15.80"),  # 73/365 × 79
        (YEARLY, "2021-01-01", "2021-01-31", "-68.29"),  # 334/365 × 79 = 72.29, less 4
        (YEARLY, "2021-01-01", "2021-02-01", "-72.07"),  # 333/365 × 79
        (YEARLY, "2021-01-01", "2024-01-10", "-76.84"),  # 356/366 × 79, and no first month
        (YEARLY, "2021-01-01", "2021-12-31", "0.00"),
        (PREPAID, "2020-01-15", "2020-02-14", "4.00"),
        (PREPAID, "2020-01-15", "2020-02-15", "0.00"),
    ],
)
def test_the_cost_of_leaving(tariff, start, last_day, expected):
    assert cost(tariff, start, last_day) == Decimal(expected)


def test_there_is_no_cost_where_there_is_no_way_out():
    assert cost("de-allnet-6gb", "2017-09-16", "2018-05-01") is None
    assert cost(T_MOBILE, "2012-01-01", "2011-12-31") is None


@pytest.mark.parametrize(
    ("booked", "last_day", "expected"),
    [
        ("2013-05-01", "2013-06-30", "210.00"),  # 170 + 4 × 10
        ("2012-01-01", "2013-06-30", "170.00"),  # no longer bound
        ("2013-08-01", "2013-06-30", "170.00"),  # not yet booked
        ("2014-02-01", "2014-03-31", "40.00"),  # the option outlasts the term
    ],
)
def test_an_option_is_paid_to_the_end_of_its_binding(booked, last_day, expected):
    options = (BookedOption("per-second", day(booked)),)
    assert cost(T_MOBILE, "2012-01-01", last_day, options=options) == Decimal(expected)


def test_the_price_of_the_last_day_holds_for_the_rest():
    changes = (
        PriceChange(day("2013-01-01"), Decimal(17)),
        PriceChange(day("2013-09-01"), Decimal(30)),
    )
    assert cost(T_MOBILE, "2012-01-01", "2013-06-30", price_changes=changes) == 6 * 17 + 80


def test_an_end_that_was_entered_shortens_no_term():
    assert cost(T_MOBILE, "2012-01-01", "2013-06-30", end=day("2013-06-30")) == 170
