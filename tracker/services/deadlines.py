"""The coming deadlines of all lines, as a calendar file."""

from datetime import date, timedelta
from typing import TYPE_CHECKING

from tracker.analysis.alerts.deadlines import deadline_alerts
from tracker.analysis.audit.deadlines import deadline_alert
from tracker.documents.calendar_file import Appointment, calendar_file
from tracker.model.alerts import Alert
from tracker.model.contracts import Line
from tracker.services.alerts import all_statuses
from tracker.services.auditing import contestable_bills
from tracker.services.rating import plans_of
from tracker.services.workspace import Workspace
from tracker.wording.alerts import alert_title, describe_alert
from tracker.wording.messages import _

if TYPE_CHECKING:
    from tracker.store.history import History

_AHEAD = timedelta(2 * 366)  # a whole minimum term
_FROM_WARNINGS = ("credit", "fair-use")


def coming_deadlines(workspace: Workspace) -> list[Appointment]:
    today, found = workspace.today, []
    for line, status in all_statuses(workspace).statuses:
        alerts = [a for a in (*status.alerts, *status.dismissed) if a.kind in _FROM_WARNINGS]
        with workspace.open() as history:
            alerts += _fixed_deadlines(history, line, today)
        for alert in alerts:
            if alert.date and alert.date >= today and not alert.happened:
                key = f"{line.id}:{line.contracts[0].start}:{alert.key}"
                title = f"{line.name}: {alert_title(alert)}"
                found.append(Appointment(key, alert.date, title, describe_alert(alert)))
    return sorted(found, key=lambda each: each.day)


def _fixed_deadlines(history: "History", line: Line, today: date) -> list[Alert]:
    running = [plan for plan in plans_of(history, line) if plan.contract.days.last >= today]
    return [
        *(a for p in running for a in deadline_alerts(p.contract, p.tariff, p.law, today, _AHEAD)),
        *(deadline_alert(bill, today) for bill in contestable_bills(history, line, today)),
    ]


def deadline_calendar(appointments: list[Appointment], today: date) -> bytes:
    return calendar_file(appointments, _("Tariff Tracker"), today)
