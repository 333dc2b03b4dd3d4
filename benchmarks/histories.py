"""Generated daily data use, in MB, of the kinds that the forecast is back-tested on."""

import math
from collections.abc import Callable
from random import Random


def steady(random: Random, days: int) -> list[float]:
    noise = random.uniform(0.15, 0.45)
    return [150 * random.lognormvariate(0, noise) for _day in range(days)]


def weekly(random: Random, days: int) -> list[float]:
    """Two days of the week differ from the others by a factor."""
    weekend = random.choice((0.4, 2, 3))
    return [mb * (weekend if day % 7 >= 5 else 1) for day, mb in enumerate(steady(random, days))]


def bursty(random: Random, days: int) -> list[float]:
    level, used = 0.0, []
    for _day in range(days):
        level += random.gauss(0, 0.055)
        idle = random.random() < 0.2
        used.append((1 if idle else 100) * random.lognormvariate(level, 1.2))
    return used


def shifting(random: Random, days: int) -> list[float]:
    level, used = random.gauss(0, 0.6), []
    for _day in range(days):
        if random.random() < 1 / 90:
            level = random.gauss(0, 0.6)
        used.append(150 * random.lognormvariate(level, 0.4))
    return used


def phone_like(random: Random, days: int) -> list[float]:
    """Heavy days come in spells, around a level that wanders and returns."""
    level, spell, used = random.gauss(0, 0.25), 0.0, []
    for _day in range(days):
        level = 0.98 * level + random.gauss(0, 0.05)
        spell = 0.3 * spell + random.gauss(0, 1.25)
        used.append(60 * math.exp(level + spell))
    return used


def spiky(random: Random, days: int) -> list[float]:
    """Mostly on Wi-Fi, with a day without it now and then, and a level for each month or so."""
    level, used = random.gauss(0, 0.25), []
    for _day in range(days):
        if random.random() < 1 / 30:
            level = random.gauss(0, 0.25)
        without_wifi = random.random() < 0.08
        used.append((300 if without_wifi else 30) * random.lognormvariate(level, 0.9))
    return used


KINDS: dict[str, Callable[[Random, int], list[float]]] = {
    "steady": steady,
    "weekly": weekly,
    "bursty": bursty,
    "shifting": shifting,
    "phone-like": phone_like,
    "spiky": spiky,
}
