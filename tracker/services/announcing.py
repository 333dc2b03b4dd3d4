"""Which warnings the user has not yet been notified of."""

from collections.abc import Sequence
from datetime import date
from typing import TYPE_CHECKING

from tracker.analysis.alerts.stories import stories
from tracker.model.alerts import Alert
from tracker.model.background import Announcement
from tracker.model.contracts import Line
from tracker.services.alerts import all_statuses
from tracker.services.workspace import Workspace

if TYPE_CHECKING:
    from tracker.store.history import History

# A forecast may drop a warning for a few days. Only after a real break is it news again.
_FORGET_AFTER_DAYS = 30
_NOTE_EVERY_DAYS = 7  # so that a warning that lasts does not cost a write a day

Story = tuple[Line, list[Alert]]


def take_news(workspace: Workspace) -> tuple[list[Story], int]:
    """The stories with a new warning, which count as told from now on; and how many are open."""
    news: list[Story] = []
    count = 0
    for line, status in all_statuses(workspace).statuses:
        with workspace.open() as history, history.writing():
            alerts = [*status.alerts, *status.dismissed]
            fresh = _remember(history, line, alerts, workspace.today)
        count += len(told := stories(status.alerts))
        news += [(line, story) for story in told if any(alert.key in fresh for alert in story)]
    return news, count


def _remember(history: "History", line: Line, alerts: Sequence[Alert], today: date) -> set[str]:
    """Returns the keys that were not known."""
    keys = {alert.key for alert in alerts}
    known = history.entries.find(Announcement, line.id)
    for entry_id, old in known.items():
        age = (today - old.seen).days
        if old.key in keys and age >= _NOTE_EVERY_DAYS:
            history.entries.replace(entry_id, Announcement(old.key, today))
        elif old.key not in keys and age > _FORGET_AFTER_DAYS:
            history.entries.remove(entry_id)
    fresh = keys - {old.key for old in known.values()}
    for key in sorted(fresh):
        history.entries.add(Announcement(key, today), line.id)
    return fresh
