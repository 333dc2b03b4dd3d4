"""Where a line stands in one period: the forecast, the gauges and the warnings."""

from datetime import date

from msgspec import Struct

from tracker.analysis.alerts.abroad import abroad_alerts
from tracker.analysis.alerts.allowances import allowance_alerts
from tracker.analysis.alerts.credit import credit_alerts
from tracker.analysis.alerts.deadlines import deadline_alerts
from tracker.analysis.alerts.events import budget
from tracker.analysis.alerts.freshness import freshness_alerts, next_reading
from tracker.analysis.alerts.limits import limit_alerts
from tracker.analysis.forecasting.forecast import Forecast, forecast
from tracker.analysis.forecasting.gauges import Gauge, gauges_of
from tracker.analysis.forecasting.situation import Situation
from tracker.model.alerts import Alert
from tracker.model.notes import Note
from tracker.model.times import DAY, Days, day_of

_DAYS_MISSED = 6  # as many as weekly readings leave


class Status(Struct, frozen=True):
    situation: Situation
    forecast: Forecast
    gauges: list[Gauge]
    alerts: list[Alert]
    dismissed: list[Alert] = []
    happened: list[Alert] = []  # in a period that has ended, where nothing is left to warn of

    @property
    def next_reading(self) -> date:
        return next_reading(self.situation, self.forecast, self.gauges)

    @property
    def takes_readings(self) -> bool:
        """Not before the contract begins, and not once imports cover a period that has ended."""
        situation = self.situation
        ended = situation.days.last < situation.today
        return situation.current or (ended and not situation.coverage.knows("data", situation.days))

    @property
    def stale(self) -> bool:
        return any(alert.kind == "stale-data" for alert in (*self.alerts, *self.dismissed))

    @property
    def patchy(self) -> bool:
        """Whether so many days until now are unknown that the forecast is no all-clear."""
        known, situation = len(self.gauges[0].known_days), self.situation
        return not known or len(situation.days) - situation.days_left - known > _DAYS_MISSED

    @property
    def calls_unknown(self) -> bool:
        """And they could cost."""
        counted = "minutes" in self.forecast.amounts or self.forecast.basis.by_credit
        return not counted and self.situation.terms("call").price != 0

    @property
    def outruns_reading(self) -> bool:
        """Whether records had shown more data by then than the period's latest reading."""
        days, ledger = self.situation.days, self.forecast.ledgers["data"]
        own = [r for r in self.situation.readings if (r.meter, r.shows) == ("data", "used")]
        if not own or (day := day_of((last := max(own, key=lambda r: r.at)).at)) not in days:
            return False
        return (
            sum(ledger.recorded.get(each, 0) for each in Days(days.first, day - DAY)) > last.amount
        )

    @property
    def close_call(self) -> Gauge | None:
        """An allowance that is expected to last, but not at the top of its range."""
        limited = ((gauge, gauge.size) for gauge in self.gauges if gauge.size)
        return next((g for g, size in limited if g.expected[-1] <= size < g.high[-1]), None)

    def budget(self, gauge: Gauge) -> Note | None:
        return budget(self.situation, gauge, gauge.size) if gauge.size else None


def status(situation: Situation) -> Status:
    ahead = forecast(situation)
    gauges = gauges_of(situation, ahead)
    alerts = [
        *allowance_alerts(situation, ahead, gauges),
        *abroad_alerts(situation, ahead, gauges),
        *limit_alerts(situation, ahead, gauges),
        *credit_alerts(situation, ahead),
        *freshness_alerts(situation, ahead, gauges),
    ]
    if not situation.current:
        return Status(situation, ahead, gauges, [], happened=alerts)
    alerts += deadline_alerts(situation.contract, situation.tariff, situation.law, situation.today)
    return Status(situation, ahead, gauges, alerts)
