from datetime import date, timedelta

import pytest

from benchmarks.forecast import MOST, back_test
from tracker.analysis.forecasting.level import Day
from tracker.analysis.forecasting.projection import HIGH, LOW, project

MONDAY = date(2024, 1, 1)


def ahead(amounts, days, past=0):
    known = [Day(MONDAY + timedelta(index), amount) for index, amount in enumerate(amounts)]
    wanted = [known[-1].day + timedelta(index + 1) for index in range(days)]
    return project(known, wanted, MONDAY + timedelta(past))


def test_without_history_the_pace_goes_on():
    projection = ahead([10, 500, 30, 60], 26)
    assert projection.total == pytest.approx(150 * 26)
    assert projection.factor(LOW) < 0.7 < 1.4 < projection.factor(HIGH)


def test_one_huge_day_is_not_taken_for_a_habit():
    assert ahead([100] * 90 + [100, 3000, 100, 100, 100], 25, past=90).total < 140 * 25


def test_a_new_habit_is_followed():
    assert ahead([100] * 90 + [300] * 10, 20, past=90).total == pytest.approx(6000, rel=0.12)


def test_weekends_are_expected_on_weekends():
    amounts = list(ahead(([100] * 5 + [400] * 2) * 8, 7, past=50).amounts.values())
    assert amounts == pytest.approx([100] * 5 + [400] * 2, rel=0.02)


def test_nothing_used_forecasts_nothing():
    assert ahead([0] * 40, 20, past=30).total == 0


@pytest.mark.parametrize("kind", MOST)
def test_the_back_test_meets_its_goals(kind):
    score = back_test(kind, histories=100, past=150)
    assert score.error <= MOST[kind]
    assert 0.7 <= score.held <= 0.9
