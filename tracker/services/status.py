"""A line's status, with every warning that it has."""

from datetime import date

from msgspec.structs import replace

from tracker.analysis.alerts.stories import is_dismissed, still_holds, worst_first
from tracker.analysis.status import Status, status
from tracker.model.contracts import Line
from tracker.model.readings import Dismissal
from tracker.model.times import DAY, Days
from tracker.services.auditing import objection_alerts
from tracker.services.fair_use import fair_use_alerts
from tracker.services.situations import situation_of
from tracker.services.workspace import Workspace


def status_of(workspace: Workspace, line: Line, day: date | None = None) -> Status:
    """Of the period that holds `day`, by default today."""
    today = workspace.today
    with workspace.open() as history:
        situation = situation_of(history, line, today, day or today)
        stored = history.entries.find(Dismissal, line.id).values()
        looks_back = neighbours(line, situation.days, today)[1] is not None
        others = []
        if not looks_back:
            others += fair_use_alerts(history, line, today, situation.records)
            others += objection_alerts(history, line, today)
    found = status(situation)
    kinds = {alert.kind for alert in others}  # the four-month test also knows what to do
    own = [alert for alert in found.alerts if alert.kind not in kinds]
    alerts = sorted([*own, *others], key=worst_first)
    dismissals = [each for each in stored if still_holds(each, today)]
    dismissed = [alert for alert in alerts if is_dismissed(alert, dismissals)]
    shown = [alert for alert in alerts if alert not in dismissed]
    return replace(found, alerts=shown, dismissed=dismissed)


def neighbours(line: Line, period: Days, today: date) -> tuple[date | None, date | None]:
    """A day of the period before and of the one after, if there is one that has begun."""
    earlier = period.first - DAY
    later = (max(c.start, period.last + DAY) for c in line.contracts if c.days.last > period.last)
    return (
        earlier if earlier >= line.contracts[0].start else None,
        min((day for day in later if day <= today), default=None),
    )
