"""The order of warnings, which of them belong together, and which the user has put away."""

from collections.abc import Iterable
from datetime import date
from decimal import Decimal
from typing import get_args

from tracker.model.alerts import Alert, AlertKind
from tracker.model.money import ZERO
from tracker.model.readings import Dismissal

_KINDS: tuple[AlertKind, ...] = get_args(AlertKind)
_ONE_STORY = ("allowance", "auto-topup", "throttle")
_DAYS_DISMISSED = 45  # longer than a period or a deadline's warning; after that it is news again
# A forecast moves a little every day. That is not getting worse.
_DAYS_EARLIER = 3
_DEARER_BY, _DEARER_AT_LEAST = Decimal("1.25"), 1


def worst_first(alert: Alert) -> tuple[int, bool, date, int]:
    """A sorting key. What is missing comes after what is known."""
    missing = alert.kind in ("stale-data", "reading-due")
    return -alert.rank, missing, alert.date or date.max, _KINDS.index(alert.kind)


def stories(alerts: Iterable[Alert]) -> list[list[Alert]]:
    """Of one line, worst first. An allowance, its packs and its throttle make one story."""
    groups: dict[str, list[Alert]] = {}
    for alert in sorted(alerts, key=worst_first):
        groups.setdefault(alert.subject if alert.kind in _ONE_STORY else alert.key, []).append(
            alert
        )
    return [sorted(group, key=lambda alert: _KINDS.index(alert.kind)) for group in groups.values()]


def still_holds(dismissal: Dismissal, today: date) -> bool:
    return (today - dismissal.on).days <= _DAYS_DISMISSED


def dismissal_of(alert: Alert, today: date) -> Dismissal:
    return Dismissal(alert.key, today, alert.rank, alert.date, alert.amount, alert.happened)


def is_dismissed(alert: Alert, dismissals: Iterable[Dismissal]) -> bool:
    return any(each.key == alert.key and not _is_worse(alert, each) for each in dismissals)


def _is_worse(alert: Alert, then: Dismissal) -> bool:
    earlier = alert.date and then.day and (then.day - alert.date).days >= _DAYS_EARLIER
    before = then.amount or ZERO
    dearer = (alert.amount or ZERO) >= max(before * _DEARER_BY, before + _DEARER_AT_LEAST)
    return alert.rank > then.rank or alert.happened > then.happened or bool(earlier) or dearer
