"""The moment at which a period crosses some line, and the notes that all warnings share."""

from collections.abc import Callable, Iterable
from datetime import date
from decimal import Decimal

from msgspec import Struct

from tracker.analysis.forecasting.forecast import Forecast
from tracker.analysis.forecasting.gauges import Gauge, Measure
from tracker.analysis.forecasting.situation import Situation
from tracker.model.alerts import Urgency
from tracker.model.money import ZERO
from tracker.model.notes import Note, note
from tracker.model.usage import MB
from tracker.rating.parts import Part
from tracker.rating.results import Charge, RatedPeriod

SOON = 3  # days


class Event(Struct, frozen=True):
    charge: Charge
    happened: bool

    @property
    def day(self) -> date:
        return self.charge.record.day

    @property
    def when(self) -> Note:
        exact = self.happened and not self.charge.record.estimated
        return note("on" if exact else "around", day=self.day)

    def kind(self, stem: str) -> str:
        return f"{stem}-{'past' if self.happened else 'ahead'}"

    def urgency(self, today: date) -> Urgency:
        return "urgent" if self.happened or (self.day - today).days <= SOON else "warning"


def urgency_of(deadline: date, today: date) -> Urgency:
    days = (deadline - today).days
    return "urgent" if days <= SOON else "warning" if days <= 14 else "notice"


def event_of(forecast: Forecast, find: Callable[[RatedPeriod], Charge | None]) -> Event | None:
    """What has happened, else what is expected."""
    if charge := find(forecast.so_far):
        return Event(charge, True)
    charge = find(forecast.expected)
    return Event(charge, False) if charge else None


def first_with(fits: Callable[[Part], bool]) -> Callable[[RatedPeriod], Charge | None]:
    return lambda period: next((c for c in period.charges if any(map(fits, c.parts))), None)


def reaching(
    limit: Decimal | float, amount: Callable[[Charge], Decimal | float | None]
) -> Callable[[RatedPeriod], Charge | None]:
    """Finds the charge with which a sum reaches the limit."""

    def find(period: RatedPeriod) -> Charge | None:
        total, mark = ZERO, Decimal(str(limit))
        for charge in period.charges:
            if more := amount(charge):
                total += Decimal(str(more))
                if total >= mark:
                    return charge
        return None

    return find


def parts_of(period: RatedPeriod) -> Iterable[Part]:
    return (part for charge in period.charges for part in charge.parts)


def cost_of(parts: Iterable[Part]) -> Decimal:
    return sum((part.cost for part in parts), ZERO)


def sentences(*notes: Note | None) -> Note | None:
    present = tuple(filter(None, notes))
    return note("sentences", notes=present) if present else None


def quantity(measure: Measure, amount: float) -> Note:
    if measure in ("data", "eu-data"):
        return note("amount-data", amount=amount)
    return note(f"amount-{measure}", n=round(amount))


def budget(situation: Situation, gauge: Gauge, limit: float) -> Note | None:
    """The daily amount that stays within a limit, once the unknown days so far are allowed for."""
    if not situation.current:
        return None
    days_left, index = situation.days_left, (situation.today - situation.days.first).days
    left = limit - (gauge.expected[index] if days_left else gauge.so_far[-1])
    place = "-eu" if gauge.measure == "eu-data" else ""
    whole = MB if gauge.measure in ("data", "eu-data") else 1
    if left < whole:
        return None
    if days_left > 1 and (daily := left / days_left // whole * whole):
        return note(f"budget{place}", amount=quantity(gauge.measure, daily))
    return note(
        f"budget-rest{place}",
        amount=quantity(gauge.measure, left // whole * whole),
        last=situation.days.last,
    )
