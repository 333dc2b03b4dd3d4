"""What the checks of one contract's bills share."""

from datetime import date
from decimal import Decimal

from tracker.model.sources import Coverage
from tracker.model.times import DAY, Days
from tracker.model.usage import Service
from tracker.rating.rulebooks import number_plan
from tracker.tariffs.law import Law
from tracker.tariffs.schema import Tariff

# A bill that states no period covers only the days from its first row to its last.
_QUIET_DAYS = 3


class Setting:
    def __init__(self, tariff: Tariff, law: Law, coverage: Coverage | None) -> None:
        """Without `coverage`, the records are taken as the whole usage."""
        self.tariff, self.law, self._coverage = tariff, law, coverage
        self.plan = number_plan(tariff, law)
        self._vat: dict[date, Decimal] = {}

    def vat(self, day: date) -> Decimal:
        if day not in self._vat:
            self._vat[day] = self.law.on(day, self.tariff.country).vat
        return self._vat[day]

    def knows(self, service: Service, days: Days) -> bool:
        return self._coverage is None or nearly_knows(self._coverage, service, days)


def nearly_knows(coverage: Coverage, service: Service, days: Days) -> bool:
    """Whether all use of these days is known, but for a few quiet ones at either end."""
    runs, margin = coverage.runs(service, days), _QUIET_DAYS * DAY
    if len(runs) != 1:
        return False
    return runs[0].first <= days.first + margin and runs[0].last >= days.last - margin
