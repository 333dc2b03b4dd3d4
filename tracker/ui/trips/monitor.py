"""The fair-use monitor: the verdict, its figures, the calendar and the provider's notice."""

from datetime import date

from PySide6.QtWidgets import QWidget

from tracker.analysis.trips.fair_use import Monitor
from tracker.model.times import Days
from tracker.services.fair_use import FairUseStatus, set_notice
from tracker.ui.importing import edit_stays
from tracker.ui.session import Session
from tracker.ui.theme import GAP, Tone
from tracker.ui.trips.calendar import calendar_chart
from tracker.ui.widgets.boxes import Banner, Card, EmptyState, add, button, clear, column, row
from tracker.ui.widgets.chart import ChartView
from tracker.ui.widgets.dates import DateEdit
from tracker.ui.widgets.forms import FormDialog
from tracker.ui.widgets.labels import Label
from tracker.wording import fair_use as words
from tracker.wording.alerts import sentences_of
from tracker.wording.messages import _

_ROW_HEIGHT, _CHART_EDGES = 24, 56


class MonitorView(QWidget):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self._body = column()
        self._body.setContentsMargins(0, GAP, 0, 0)
        self.setLayout(self._body)

    def show_status(self, status: FairUseStatus | None) -> None:
        clear(self._body)
        if status is None:
            why = _("The test is for a running contract that can roam in the EU at home prices.")
            add(self._body, EmptyState(_("There is no fair-use test for this line"), why))
            return
        monitor = status.monitor
        parts = (self._verdict(status), _figures(monitor), self._calendar(monitor))
        add(self._body, *parts, Label(words.rule_in_short(), "muted"), None)

    def _verdict(self, status: FairUseStatus) -> Banner:
        monitor, alert = status.monitor, status.alert
        tone: Tone = "good" if monitor.tally.passes and not monitor.fails_on else "notice"
        lead, more = words.verdict(monitor), []
        if alert:
            tone = "danger" if alert.urgency == "urgent" else alert.urgency
            lead, *more = sentences_of(alert.what, alert.action)
        elif not monitor.tally.passes and not monitor.fails_on:
            more = [_("Import a bill that names countries, or enter your stays abroad.")]
        banner = Banner(tone, Label(lead, "lead"), *more)
        if not (countdown := monitor.countdown):
            ask = button(_("My provider warned me on…"), lambda: self._ask(None))
            stays = button(_("Stays abroad…"), lambda: edit_stays(self._session))
            banner.content.addSpacing(4)
            banner.content.addLayout(row(ask, stays, None))
            return banner
        day = countdown.warned_on
        change = button(_("Change the day…"), lambda: self._ask(day), "link")
        remove = button(_("Remove"), lambda: self._remove(day), "link")
        line = row(Label(words.countdown_sentence(countdown), "strong"), change, remove)
        line.setStretch(0, 1)
        banner.content.addLayout(line)
        return banner

    def _calendar(self, monitor: Monitor) -> Card:
        draw, months = calendar_chart(monitor)
        chart = ChartView(_("Calendar of days at home and abroad"))
        chart.setFixedHeight(months * _ROW_HEIGHT + _CHART_EDGES)
        chart.show_chart(draw)
        chart.clicked.connect(lambda day: self._session.show_page("usage", days=Days(day, day)))
        return Card(chart)

    def _ask(self, before: date | None) -> None:
        NoticeDialog(self._session, before).open()

    def _remove(self, day: date) -> None:
        workspace, line = self._session.workspace, self._session.line
        self._session.change(
            lambda: set_notice(workspace, line, None),
            message=_("The provider’s warning is removed."),
            undo=lambda _none: set_notice(workspace, line, day),
        )


def _figures(monitor: Monitor) -> Card:
    tally, figures = monitor.tally, words.figures(monitor)
    boxes = (
        column(Label(str(days), "figure", wrap=False), Label(name, "muted", wrap=False), gap=0)
        for name, days in figures.items()
    )
    since = _("Since {day:date}.", day=tally.days.first) if tally.days else ""
    details = " ".join(filter(None, (since, words.consumption(tally), words.doubts(tally))))
    line = row(*boxes, Label(details, "muted"), gap=2 * GAP)
    line.setStretch(len(figures), 1)
    return Card(line)


class NoticeDialog(FormDialog):
    def __init__(self, session: Session, before: date | None) -> None:
        intro = _("From that day you have two weeks to be mainly at home again.")
        super().__init__(session.window, _("Fair-use warning from your provider"), intro=intro)
        self._session, self._before = session, before
        self._day = self.form.add(_("Warned on"), DateEdit(before or session.today))

    def submit(self) -> None:
        session, day, before = self._session, self._day.value(), self._before
        workspace, line = session.workspace, session.line
        self.store(
            session,
            lambda: set_notice(workspace, line, day),
            message=_("The provider’s warning is saved."),
            undo=lambda _none: set_notice(workspace, line, before),
        )
