"""Whatever is entered, on whatever tariff, the status holds together and can be put in words."""

from datetime import timedelta
from decimal import Decimal
from random import Random

import pytest

from tests.replaying import PREPAID_PACK, Phone, calls, data, during, march
from tracker.model.notes import RefusedError
from tracker.model.readings import Threshold
from tracker.model.trips import DailyUse, Trip
from tracker.model.usage import GB, MB
from tracker.services.status import status_of
from tracker.wording import status as words
from tracker.wording.alerts import describe_alert
from tracker.wording.language import LANGUAGES, use_language
from tracker.wording.verdict import verdict

SHARED_POOL_AND_DAY_PASS = """
name = "Units and a day pass"
extends = "base-de"
fees.package.price = 5
pools.units.size = "100 units"
packs.day = { name = "Day", size = "unlimited data", price = 0.99, automatic = true, valid = "day" }
rules = [
    { service = ["call", "sms"], to = "home", use = "units", price = 0.09 },
    { service = "data", use = "day", then = "throttle" },
]
"""
TARIFFS = (
    "de-allnet-6gb",
    "spusu-jahrestarif-5-fix",
    "spusu-wertkarte",
    "t-mobile-at-example",
    "t-mobile-at-example-minimum",
    PREPAID_PACK,
    SHARED_POOL_AND_DAY_PASS,
)
PLACES = ("", "", "", "IT", "CH", "ship")


def some_days(random):
    first = random.randint(-70, 31)
    return during(first, first + random.choice((0, 3, 12, 60)))


def fill(phone, random):
    for _file in range(random.randint(0, 3)):
        days, place = some_days(random), random.choice(PLACES)
        talk = calls(days, random.choice((1, 30)), random.choice(("", "+902121234567")), place)
        phone.uses(data(days, random.choice((0, 1, 90, 900)), place), talk * random.randint(0, 1))
    for _reading in range(random.randint(0, 5)):
        day, meter = march(random.randint(-50, 31)), random.choice(("data", "eu-data", "minutes"))
        figure, shows = (
            random.choice((0, 40, 900, 8000)),
            random.choice(("used", "left", "counter")),
        )
        try:
            phone.reads(day, figure, shows, meter, random.choice((None, 0, 12)))
            phone.has_credit(day, random.choice((0, 3, 40)))
        except RefusedError:
            continue
    if random.random() < 0.4:
        use = DailyUse(Decimal(50 * MB), Decimal("2.5"), Decimal("0.5"))
        phone.enters(Trip(random.choice(PLACES[3:]), some_days(random), use))
    phone.enters(Threshold("data", Decimal(GB))).enters(Threshold("bill", Decimal(20)))


@pytest.mark.parametrize("seed", range(3 * len(TARIFFS)))
def test_any_history_gives_a_sound_status(workspace, seed):
    random = Random(seed)
    start = march(random.choice((-800, -40, 1, 12)))
    end = random.choice((None, None, start + timedelta(50)))
    limit = random.choice((None, Decimal(0), Decimal(10)))
    phone = Phone(workspace, TARIFFS[seed % len(TARIFFS)], start, end=end, spending_limit=limit)
    fill(phone, random)
    for today, looked_at in ((1, 1), (random.randint(2, 30),) * 2, (31, 31), (31, -10)):
        status = status_of(phone.on(march(today)), phone.line, march(looked_at))
        forecast = status.forecast
        assert forecast.so_far.total <= forecast.total_range[0]
        assert all(0 <= a.low <= a.expected <= a.high for a in forecast.amounts.values())
        assert len({alert.key for alert in status.alerts}) == len(status.alerts)
        for language in LANGUAGES:
            use_language(language)
            said = [
                *verdict(status),
                *words.explanation(status),
                *map(describe_alert, status.alerts),
            ]
            assert "Note(" not in "".join(said)
            assert words.figures(status)
