"""Whether enough is known to warn in time."""

from datetime import date, timedelta

from tracker.analysis.alerts.events import SOON
from tracker.analysis.forecasting.forecast import Forecast
from tracker.analysis.forecasting.gauges import Gauge
from tracker.analysis.forecasting.situation import Situation
from tracker.model.alerts import Alert
from tracker.model.notes import note

STALE_AFTER = timedelta(7)
_JUST_READ = timedelta(2)


def could_run_out(situation: Situation, gauges: list[Gauge]) -> date | None:
    """The first day on which an allowance that still lasts runs out, if use is high."""
    days = (
        day
        for gauge in gauges
        if gauge.size and gauge.measure in ("data", "eu-data") and gauge.so_far[-1] < gauge.size
        for day, used in zip(situation.days, gauge.high, strict=True)
        if used > gauge.size
    )
    return min(days, default=None)


def next_reading(situation: Situation, forecast: Forecast, gauges: list[Gauge]) -> date:
    """Early enough to act before a cost could start, and at least once a week."""
    known, risky = forecast.ledgers["data"].last_known, could_run_out(situation, gauges)
    if known is None:
        return situation.today
    due = known + STALE_AFTER
    if risky:
        due = min(due, max(risky - timedelta(SOON + 1), known + _JUST_READ))
    return max(due, situation.today)


def freshness_alerts(situation: Situation, forecast: Forecast, gauges: list[Gauge]) -> list[Alert]:
    if not situation.current:
        return []
    known, today = forecast.ledgers["data"].last_known, situation.today
    if known is None:
        what = note("only-eu-known" if forecast.ledgers["eu-data"].last_known else "nothing-known")
        return [Alert("stale-data", "warning", what, note("take-reading"))]
    if today - known >= STALE_AFTER:
        what = note("known-only-to", day=known, n=(today - known).days)
        return [Alert("stale-data", "warning", what, note("take-reading"), known, None, str(known))]
    risky = could_run_out(situation, gauges)
    if risky and next_reading(situation, forecast, gauges) == today:
        what = note("could-run-out" if risky > today else "could-be-out", day=risky, known=known)
        return [Alert("reading-due", "notice", what, note("take-reading"), risky, None, str(known))]
    return []
