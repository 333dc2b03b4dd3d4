from datetime import date, timedelta

import pytest

from tracker.analysis.forecasting.whereabouts import whereabouts
from tracker.model.times import start_of
from tracker.model.usage import Record

FIRST = date(2026, 3, 1)
PLACES = {"h": [""], "a": ["CH"], "m": ["", "CH"], "?": [None], "s": ["ship"]}


def judge(days):
    """A letter a day: home, abroad, mixed, not said, on a ship."""
    records = [
        Record(start_of(FIRST + timedelta(index)) + hour * 3600, "data", country=country)
        for index, letter in enumerate(days)
        for hour, country in enumerate(PLACES[letter])
    ]
    return whereabouts(records, "DE", FIRST + timedelta(len(days)))


@pytest.mark.parametrize(
    ("days", "stays", "commutes"),
    [
        ("hhhhhhhaaa", True, False),
        ("hhhhhhhhhm", True, False),
        ("hhhhaaa???", True, False),
        ("hhaaaaahhh", False, False),
        ("hhhhhhhhhs", False, False),
        ("mmmmmhhmmm", False, True),
        ("aaaaahh" * 4 + "aaa", False, True),
        ("mhmhmhmhaaaaaaaa", True, True),
        ("mhmhmh" + "h" * 20, False, False),
    ],
)
def test_a_stay_is_told_from_commuting(days, stays, commutes):
    found = judge(days)
    assert (found.stay is not None, found.commutes) == (stays, commutes)
