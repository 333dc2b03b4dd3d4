"""Warnings as sentences: what will happen, and what to do about it."""

from collections import ChainMap
from collections.abc import Iterable

from tracker.model.alerts import Alert, AlertKind, Urgency
from tracker.model.notes import Note
from tracker.wording.audit_alerts import AUDIT_ALERTS
from tracker.wording.contract_alerts import CREDIT_ALERTS, DEADLINE_ALERTS
from tracker.wording.fair_use_alerts import FAIR_USE_ALERTS
from tracker.wording.messages import N_, _, say
from tracker.wording.usage_alerts import (
    ABROAD_ALERTS,
    ALLOWANCE_ALERTS,
    FRESHNESS_ALERTS,
    LIMIT_ALERTS,
    PHRASE_ALERTS,
)

_TITLES: dict[AlertKind, str] = {
    "allowance": N_("Allowance"),
    "auto-topup": N_("Automatic packs"),
    "throttle": N_("Throttle"),
    "eu-limit": N_("EU data limit"),
    "fair-use": N_("Fair use"),
    "outside-eu": N_("Outside the EU"),
    "cost-cap": N_("Cut-off"),
    "spending-limit": N_("Spending limit"),
    "credit": N_("Credit"),
    "price-change": N_("Price change"),
    "notice-deadline": N_("Last day for notice"),
    "objection-deadline": N_("Last day to object"),
    "stale-data": N_("Usage not up to date"),
    "reading-due": N_("Time for a reading"),
    "renewal": N_("Yearly payment"),
    "threshold": N_("Your threshold"),
}
URGENCY_NAMES: dict[Urgency, str] = {
    "notice": N_("Note"),
    "warning": N_("Warning"),
    "urgent": N_("Urgent"),
}
TEMPLATES = ChainMap(
    PHRASE_ALERTS,
    ALLOWANCE_ALERTS,
    ABROAD_ALERTS,
    LIMIT_ALERTS,
    FRESHNESS_ALERTS,
    CREDIT_ALERTS,
    DEADLINE_ALERTS,
    AUDIT_ALERTS,
    FAIR_USE_ALERTS,
)


def sentences_of(*notes: Note | None) -> list[str]:
    """Each only once. A figure may be a note itself, such as "around 21 March"."""
    found: list[str] = []
    for note in filter(None, notes):
        inner = dict(note.figures).get("notes")
        found += sentences_of(*inner) if isinstance(inner, tuple) else [phrase(note)]
    return list(dict.fromkeys(found))


def phrase(note: Note) -> str:
    inner = {name: phrase(value) for name, value in note.figures if isinstance(value, Note)}
    return say(TEMPLATES, note, **inner)


def alert_title(alert: Alert) -> str:
    return _(_TITLES[alert.kind])


def describe_alert(alert: Alert) -> str:
    return " ".join(sentences_of(alert.what, alert.action))


def tell_story(story: Iterable[Alert]) -> tuple[list[str], list[str]]:
    """What happens and what to do, for warnings that belong together."""
    first, *rest = story
    what = sentences_of(first.what, *(_following_on(alert.what) for alert in rest))
    return what, sentences_of(first.action, *(alert.action for alert in rest))


def _following_on(note: Note) -> Note:
    """A shorter sentence, where there is one, since the day has been named."""
    if isinstance(inner := dict(note.figures).get("notes"), tuple):
        return Note(note.kind, (("notes", tuple(map(_following_on, inner))),))
    shorter = f"{note.kind}-next"
    return Note(shorter, note.figures) if shorter in TEMPLATES else note
