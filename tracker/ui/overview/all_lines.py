"""Every line's warnings, under what they cost together."""

from functools import partial

from PySide6.QtWidgets import QLayout, QWidget

from tracker.services.alerts import AllLines
from tracker.ui.overview.banners import banners, dismissed_link, go_to
from tracker.ui.overview.figures import figure_row
from tracker.ui.session import Session
from tracker.ui.widgets.boxes import Card, button, column, row
from tracker.ui.widgets.labels import Label
from tracker.wording import formats
from tracker.wording.messages import _, ngettext
from tracker.wording.status import Figure


def all_lines_view(session: Session, lines: AllLines) -> list[QWidget | QLayout | None]:
    unknown = ngettext(
        "without one line’s unknown use", "without {n} lines’ unknown use", lines.unknown
    )
    totals = [
        Figure(_("So far"), formats.money(lines.so_far), _("all lines, each in its own period")),
        Figure(_("Expected"), formats.money(lines.expected), unknown if lines.unknown else ""),
        Figure(_("Warnings"), formats.number(lines.warnings)),
    ]
    found: list[QWidget | QLayout | None] = [Card(figure_row(totals))]
    for line, status in lines.worst_first():
        forecast, period = status.forecast, formats.days(status.situation.days)
        cost = _("{total:money} so far", total=forecast.so_far.total)
        if forecast.expected.total != forecast.so_far.total:
            cost += ", " + _("expected {amount}", amount=formats.money(forecast.expected.total))
        opening = button(_("Open"), partial(go_to, session, line, "overview", day=None), "link")
        opening.setAccessibleName(_("Open {name}", name=line.name))
        about = Label(f"{period} · {cost}" if status.situation.current else "", "muted")
        head = row(
            Label(line.name, "heading"), None, *dismissed_link(session, line, status), opening
        )
        head.setStretch(0, 9)
        told = banners(session, line, status, brief=True)
        found.append(column(column(head, about, gap=0), *told, gap=6))
    return [*found, None]
