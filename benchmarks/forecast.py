"""Back-tests the forecast against the straight line: python -m benchmarks.forecast"""

import argparse
from datetime import date, timedelta
from random import Random
from typing import NamedTuple

from benchmarks.histories import KINDS
from tracker.analysis.forecasting.level import Day
from tracker.analysis.forecasting.projection import HIGH, LOOK_BACK, LOW, project

PERIOD = 30
FROM_DAYS = (5, 10, 15, 20)
MOST = {
    "steady": 0.70,
    "weekly": 0.70,
    "bursty": 0.80,
    "shifting": 1.05,
    "phone-like": 0.70,
    "spiky": 0.70,
}


class Score(NamedTuple):
    error: float  # total absolute error, over that of "so far ÷ days × period"
    held: float  # how often the 80 % range held


def back_test(kind: str, histories: int, past: int) -> Score:
    """Each history has `past` days before the period that is forecast."""
    ours = straight = 0.0
    held = 0
    for seed in range(histories):
        used = KINDS[kind](Random(f"{kind} {seed}"), past + seed % 7 + PERIOD)[seed % 7 :]
        days = [Day(date(2024, 1, 1) + timedelta(index), mb) for index, mb in enumerate(used)]
        for known in FROM_DAYS:
            now = past + known
            seen = days[max(0, past - LOOK_BACK.days) : now]
            ahead = project(seen, [day.day for day in days[now:]], days[past].day)
            came = sum(used[now:])
            ours += abs(ahead.total - came)
            straight += abs(sum(used[past:now]) / known * (PERIOD - known) - came)
            held += ahead.factor(LOW) <= came / ahead.total <= ahead.factor(HIGH)
    return Score(ours / straight, held / histories / len(FROM_DAYS))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--histories", type=int, default=400, help="of each kind")
    parser.add_argument("--past", type=int, nargs="+", default=[0, 30, 90, 180, 360], help="days")
    options = parser.parse_args()
    print("Error against the straight line, and how often the 80 % range held, by days of history")
    print(f"{'':12}{'goal':>6}" + "".join(f"{past:>13}" for past in options.past))
    for kind, most in MOST.items():
        scores = (back_test(kind, options.histories, past) for past in options.past)
        cells = "".join(f"{score.error:8.2f}{score.held:5.0%}" for score in scores)
        print(f"{kind:12}{most:6.2f}{cells}", flush=True)


if __name__ == "__main__":
    main()
