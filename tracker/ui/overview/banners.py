"""Warnings as banners: what happens, what to do, and the way to put one away."""

from collections.abc import Sequence

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QLayout, QWidget

from tracker.analysis.alerts.stories import stories
from tracker.analysis.status import Status
from tracker.model.alerts import Alert, AlertKind, Urgency
from tracker.model.contracts import Line
from tracker.services.alerts import dismiss, show_again
from tracker.ui.page_stack import PAGES
from tracker.ui.session import Session
from tracker.ui.theme import Tone
from tracker.ui.widgets.boxes import Banner, button, icon_button, row
from tracker.ui.widgets.labels import Label
from tracker.wording.alerts import URGENCY_NAMES, alert_title, sentences_of, tell_story
from tracker.wording.messages import _, ngettext
from tracker.wording.verdict import is_calm, needs_verdict, verdict

_LEADING_SENTENCES = 2
_TOP = Qt.AlignmentFlag.AlignTop
_TONES: dict[Urgency, Tone] = {"notice": "notice", "warning": "warning", "urgent": "danger"}
_PAGE_FOR: dict[AlertKind, str] = {
    "fair-use": "trips",
    "outside-eu": "trips",
    "spending-limit": "usage",
    "price-change": "compare",
    "renewal": "compare",
    "notice-deadline": "contract",
    "objection-deadline": "bills",
}


def banners(session: Session, line: Line, status: Status, brief: bool = False) -> list[QWidget]:
    """The first one is the page's answer, and stands out unless `brief`."""
    told = stories(status.alerts)
    found: list[QWidget] = []
    if needs_verdict(status):
        found.append(_verdict(status, brief))
    for story in told:
        found.append(_warning(session, line, status, story, leads=not found and not brief))
    return found


def _verdict(status: Status, brief: bool) -> Banner:
    first, *rest = verdict(status)
    banner = Banner("good" if is_calm(status) else "notice", Label(first, "" if brief else "lead"))
    if rest:
        banner.content.addWidget(Label(" ".join(rest)))
    return banner


def _warning(
    session: Session, line: Line, status: Status, story: Sequence[Alert], leads: bool
) -> Banner:
    worst = max(story, key=lambda alert: alert.rank)
    what, actions = tell_story(story)
    if leads:
        first = min(len(sentences_of(story[0].what)), _LEADING_SENTENCES)
        banner = Banner(_TONES[worst.urgency], Label(" ".join(what[:first]), "lead"))
        if rest := " ".join(what[first:]):
            banner.content.addWidget(Label(rest))
        for action in actions:
            banner.content.addLayout(_step(action))
    else:
        paragraphs = (what, actions) if len(story) > 1 else (what + actions,)
        banner = Banner(_TONES[worst.urgency], *map(" ".join, paragraphs))
        banner.body.setContentsMargins(14, 9, 14, 9)
    title = alert_title(story[0])
    banner.setAccessibleName(f"{_(URGENCY_NAMES[worst.urgency])}: {title}")
    if worst.what.kind == "package-lapsed":
        link = button(_("Top-up…"), lambda: _enter_top_up(session, line, status), "link")
        banner.beside.addWidget(link, 0, _TOP)
    if (page := _PAGE_FOR.get(worst.kind)) in PAGES:
        focus = {"fair_use": True} if worst.kind == "fair-use" else {}
        link = button(_(PAGES[page]), lambda: go_to(session, line, page, **focus), "link")
        banner.beside.addWidget(link, 0, _TOP)
    meaning = _("Dismiss until it gets worse: {title}", title=title)
    banner.beside.addWidget(
        icon_button("close", meaning, lambda: _dismiss(session, line, story)), 0, _TOP
    )
    return banner


def _step(action: str) -> QLayout:
    line = row(gap=6)
    line.addWidget(Label("→", "muted", wrap=False), 0, _TOP)
    line.addWidget(Label(action), 1)
    return line


def go_to(session: Session, line: Line, page: str, **focus: object) -> None:
    if line.id != session.line.id:
        session.select_line(line.id)
    session.show_page(page, **focus)


def _enter_top_up(session: Session, line: Line, status: Status) -> None:
    from tracker.ui.contract.by_hand import ByHandDialog

    go_to(session, line, "overview")
    ByHandDialog(session, status.situation.tariff, "credit").open()


def _dismiss(session: Session, line: Line, story: Sequence[Alert]) -> None:
    workspace = session.workspace
    session.change(
        lambda: dismiss(workspace, line, story),
        message=_("Dismissed. The warning comes back if it gets worse."),
        undo=lambda _none: show_again(workspace, line, story),
    )


def dismissed_link(session: Session, line: Line, status: Status) -> list[QWidget]:
    workspace, hidden = session.workspace, status.dismissed
    if not hidden:
        return []
    text = ngettext(
        "Show one dismissed warning", "Show {n} dismissed warnings", len(stories(hidden))
    )
    return [
        button(text, lambda: session.change(lambda: show_again(workspace, line, hidden)), "link")
    ]
