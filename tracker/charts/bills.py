"""The charts of the Bills page and the reports."""

from collections.abc import Sequence

from tracker.analysis.spending import PURPOSES, Spending, by_day, summed
from tracker.charts.bars import Bar, Bars, Series
from tracker.model.usage import GB, MB
from tracker.wording import formats
from tracker.wording.messages import _
from tracker.wording.spending import breakdown, period_name, purpose_name, state


def costs_by_period(periods: Sequence[Spending]) -> Bars:
    purposes = [each for each in PURPOSES if any(period.shares[each] for period in periods)]
    bars = [
        Bar(
            _label(period),
            [float(period.shares[purpose]) for purpose in purposes],
            _hover(period),
            period.days,
            not period.complete,
        )
        for period in periods
    ]
    series = [Series(purpose_name(each), PURPOSES.index(each)) for each in purposes]
    return Bars(bars, series, _euros, _("Incomplete"))


def data_by_period(periods: Sequence[Spending]) -> Bars:
    unit, size = _unit(max(float(period.kb) for period in periods))
    bars = [Bar(_label(p), [float(p.kb) / size], unsure=not p.complete) for p in periods]
    return Bars(bars, [Series("", 0)], lambda value: f"{formats.number(value)} {unit}")


def costs_by_day(period: Spending) -> Bars:
    purposes = [each for each in summed([period]) if each != "fixed"]
    bars = [
        Bar(formats.short_day(day), [float(costs[purpose]) for purpose in purposes])
        for day, (_kb, costs) in by_day(period).items()
    ]
    series = [Series(purpose_name(each), PURPOSES.index(each)) for each in purposes]
    return Bars(bars, series, _euros)


def data_by_day(period: Spending) -> Bars:
    days = {day: float(kb) for day, (kb, _costs) in by_day(period).items()}
    unit, size = _unit(max(days.values()))
    bars = [Bar(formats.short_day(day), [kb / size]) for day, kb in days.items()]
    return Bars(bars, [Series("", 0)], lambda value: f"{formats.number(value)} {unit}")


def _unit(most_kb: float) -> tuple[str, int]:
    return ("GB", GB) if most_kb >= GB else ("MB", MB) if most_kb >= MB else ("kB", 1)


def _euros(value: float) -> str:
    return formats.money(value) if value % 1 else f"{formats.number(value)}{formats.NBSP}€"


def _label(period: Spending) -> str:
    return "\n".join(formats.short_month(period.days.first).rsplit(" ", 1))


def _hover(period: Spending) -> str:
    lines = [(period_name(period.days), period.period.total), *breakdown(period)]
    amounts = (f"{name}: {formats.money(amount)}" for name, amount in lines)
    return "\n".join(filter(None, [*amounts, state(period)]))
