from datetime import date, datetime

import pytest

from tracker.analysis.forecasting.ledger import Ledger, Stretch, differences, moment_of
from tracker.model.times import Days, instant


def march(first, last=None):
    return Days(date(2026, 3, first), date(2026, 3, last or first))


def at(day, hour=0):
    return instant(datetime(2026, 3, day, hour))


def used(day, hour, amount):
    return Stretch(moment_of(at(1)), moment_of(at(day, hour)), amount, overrules=True)


def test_a_reading_fills_only_the_time_that_records_miss():
    ledger = Ledger(dict.fromkeys(march(1, 5), 100.0), [march(1, 5)])
    ledger.explain(used(10, 12, 1400))
    assert ledger.total(march(6, 9)) == pytest.approx(800)
    assert ledger.total(march(1, 31)) == pytest.approx(1400)
    assert ledger.unknown_part(date(2026, 3, 10)) == 0.5
    assert ledger.known_days()[-1].amount == pytest.approx(200)


def test_a_second_reading_adds_the_difference():
    ledger = Ledger({}, [])
    ledger.explain(used(8, 0, 700))
    ledger.explain(used(10, 0, 1700))
    assert [ledger.total(march(day)) for day in (7, 8, 9, 10)] == pytest.approx([100, 500, 500, 0])


def test_records_that_explain_a_reading_leave_nothing_to_add():
    ledger = Ledger(dict.fromkeys(march(1, 10), 100.0), [march(1, 10)])
    ledger.explain(used(10, 8, 1000))
    assert not any(ledger.added.values())


def test_a_reading_above_the_records_counts_but_a_counter_does_not():
    ledger = Ledger(dict.fromkeys(march(1, 10), 100.0), [march(1, 10)])
    ledger.explain(*differences([(at(1), 0), (at(11), 5000)]))
    ledger.explain(used(10, 20, 1500))
    assert ledger.total(march(1, 31)) == pytest.approx(1500)


def test_a_counter_counts_by_its_differences_and_not_across_a_reset():
    ledger = Ledger({}, [])
    for stretch in differences([(at(1), 9000), (at(5), 9400), (at(9), 50), (at(11), 650)]):
        ledger.explain(stretch)
    assert ledger.total(march(1, 31)) == pytest.approx(1000)
    assert [day.day.day for day in ledger.known_days()] == [1, 2, 3, 4, 9, 10]
