"""Use that shows only in the fall of prepaid credit, in euros a day."""

from collections.abc import Iterator
from datetime import date
from itertools import pairwise
from statistics import fmean

from tracker.analysis.forecasting.meters import STREAMS, Ledgers, in_meter_units
from tracker.analysis.forecasting.situation import Situation
from tracker.model.times import DAY, LATEST, Days


class CreditPace:
    def __init__(self, situation: Situation, ledgers: Ledgers) -> None:
        self._situation, self._ledgers = situation, ledgers
        self._periods = (*situation.earlier, situation.period)
        all_known = ledgers["data"].last_known and ledgers["minutes"].last_known
        self._falls = [] if all_known else list(self._unexplained_falls())

    def past(self, days: Days) -> list[tuple[date, float]]:
        return [(day, euros / len(run)) for run, euros in self._falls for day in run & days]

    def ahead(self, days: Days) -> list[tuple[date, float]]:
        if not self._falls:
            return []
        pace = sum(euros for _, euros in self._falls) / sum(len(run) for run, _ in self._falls)
        stated = max(
            each.day for each in self._situation.contract.balances if each.kind == "credit"
        )
        return [(day, pace) for day in Days(stated + DAY, LATEST) & days]

    def _unexplained_falls(self) -> Iterator[tuple[Days, float]]:
        """Between two stated amounts. A rise is a top-up that we were not told of."""
        balances = self._situation.contract.balances
        stated = {each.day: each.amount for each in balances if each.kind == "credit"}
        for before, after in pairwise(
            sorted(d for d in stated if d >= self._periods[0].days.first)
        ):
            run = Days(before + DAY, after)
            fall = stated[before] - stated[after]
            fall -= sum(period.fixed for period in self._periods if period.days.first in run)
            for charge in (c for p in self._periods for c in p.charges if c.record.day in run):
                topped_up = charge.record.billed if charge.record.service == "credit" else None
                fall += (topped_up or 0) - (charge.cost or 0)
            if fall >= 0:
                yield run, max(0.0, float(fall) - self._estimated_cost(run))

    def _estimated_cost(self, run: Days) -> float:
        """What the forecast of data, minutes and SMS already counts for these days."""
        cost = 0.0
        for stream, (service, direction) in STREAMS.items():
            terms, ledger = self._situation.terms(service), self._ledgers[stream]
            known = ledger.known_days()
            if known and direction == "out" and terms.price and terms.per and not terms.use:
                usual = fmean(day.amount for day in known)
                amount = sum(ledger.added.get(d, 0) + usual * ledger.unknown_part(d) for d in run)
                cost += amount * float(terms.price) / in_meter_units(terms.per, terms.unit)
        return cost
