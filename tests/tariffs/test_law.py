import math
from datetime import date
from fractions import Fraction

import pytest

from tracker.rating.eu_limit import legal_floor_gb
from tracker.tariffs.library import shipped_law


def floor_gb(price, home, year):
    return legal_floor_gb(price, shipped_law().on(date(year, 6, 20), home))


@pytest.mark.parametrize(("year", "published"), [(2020, 3.13), (2021, 3.66), (2022, 4.39)])
def test_the_eu_limit_that_spusu_published(year, published):
    assert round(float(floor_gb(Fraction(79, 12), "AT", year)), 2) == published


@pytest.mark.parametrize(
    ("price", "year", "published"),
    [
        *(("60", 2024, 66), ("60", 2025, 78), ("60", 2026, 92), ("60", 2027, 101)),
        *(("84.95", 2023, 80), ("79.99", 2025, 104)),
    ],
)
def test_the_eu_limits_that_german_operators_published_in_whole_gb(price, year, published):
    assert math.ceil(floor_gb(Fraction(price), "DE", year)) == published


def test_the_eu_limit_that_upc_published_in_mb():
    assert int(floor_gb(Fraction(10), "AT", 2017) * 1024) == 2216


@pytest.mark.parametrize(
    ("country", "first", "last"),
    [
        ("FR", date(2017, 6, 15), date(2032, 6, 30)),
        ("GB", date(2017, 6, 15), date(2020, 12, 31)),
        ("UA", date(2026, 1, 1), date(2032, 6, 30)),
    ],
)
def test_when_a_country_is_in_the_roaming_area(country, first, last):
    days = [
        date.fromordinal(n)
        for end in (first, last)
        for n in range(end.toordinal() - 1, end.toordinal() + 2)
    ]
    inside = [country in shipped_law().on(day, "DE").area for day in days]
    assert inside == [False, True, True, True, True, False]
