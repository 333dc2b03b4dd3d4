"""Would another tariff or option have been cheaper for my real usage?"""

from concurrent.futures import CancelledError
from functools import partial

from tracker.model.usage import Home
from tracker.services.comparing import (
    USUAL_PERIODS,
    Advice,
    Contest,
    advise,
    contest_of_line,
)
from tracker.ui.compare.ranking import Ranking
from tracker.ui.compare.what_if import WhatIfBar
from tracker.ui.importing import start_import
from tracker.ui.overview.dialogs import open_totals
from tracker.ui.page import Page
from tracker.ui.session import Session
from tracker.ui.tariff_form import enter_tariff
from tracker.ui.widgets.boxes import Banner, Card, EmptyState, add, button, clear, column, holder
from tracker.ui.widgets.fields import Choice
from tracker.ui.widgets.labels import Label
from tracker.wording import comparing
from tracker.wording.leaving import switch_answer
from tracker.wording.messages import _, ngettext

_SPANS = (3, 6, USUAL_PERIODS, 24)


class ComparePage(Page):
    def __init__(self, session: Session) -> None:
        super().__init__(session, _("Compare"))
        self._contest: Contest | None = None
        self._country: Home | None = None
        self._latest = object()  # the question whose answer is still wanted
        spans = ((n, ngettext("Last period", "Last {n:number} periods", n)) for n in _SPANS)
        self._span = Choice(spans, _("Periods to compare"))
        self._span.set_value(USUAL_PERIODS)
        self._span.activated.connect(self.refresh)
        self._offer = button(_("Enter an offer…"), self._enter_offer)
        add(self.header, self._span, self._offer)

        self._needs, self._needs_remarks = Label("", "lead"), Label("", "muted")
        self._verdict = column()
        self._what_if, self._ranking = WhatIfBar(), Ranking(session)
        self._what_if.changed.connect(self._ask_again)
        answer = Card(self._needs, self._needs_remarks, gap=4)
        self._full = holder(column(answer, self._verdict, self._what_if, self._ranking))
        self._empty = EmptyState(
            _("Nothing to compare yet"),
            _(
                "Import an itemised bill, or type what you used in earlier months. "
                "This page then shows what your usage would have cost on other tariffs."
            ),
            button(_("Import a file…"), partial(start_import, session, []), "primary"),
            button(_("Type earlier totals…"), partial(open_totals, session)),
        )
        add(self.body, self._full, self._empty)
        for part in (self._full, self._empty, self._span, self._offer):
            part.hide()

    def refresh(self) -> None:
        workspace, line = self.session.workspace, self.session.line
        self._contest, self._latest = None, object()
        self.load(partial(contest_of_line, workspace, line, self._span.value()), self._take)

    def _take(self, contest: Contest | None) -> None:
        self._contest = contest
        if contest:
            self._country = contest.basis.tariff.country
            self._ask_again()
        else:
            self._set_filled(False)

    def _ask_again(self) -> None:
        if not (contest := self._contest):
            return
        question = self._latest = object()

        def go_on() -> None:
            if question is not self._latest:
                raise CancelledError

        self.load(
            partial(advise, contest, self._what_if.value(), go_on), partial(self._show, contest)
        )

    def _set_filled(self, filled: bool) -> None:
        self._empty.setHidden(filled)
        for part in (self._full, self._span, self._offer):
            part.setVisible(filled)

    def _show(self, contest: Contest, advice: Advice) -> None:
        found = advice.comparison
        self._needs.setText(comparing.needs_answer(found))
        remarks = comparing.needs_remarks(found) + comparing.basis_remarks(found.basis)
        self._needs_remarks.setText(" ".join(remarks))
        clear(self._verdict)
        self._verdict.addWidget(self._banner(advice))
        self._ranking.show_comparison(found, contest.entered)
        self._set_filled(True)

    def _banner(self, advice: Advice) -> Banner:
        found = advice.comparison
        banner = Banner(
            "good" if found.best else "notice", Label(comparing.verdict(found), "strong")
        )
        if remarks := comparing.verdict_remarks(found):
            banner.content.addWidget(Label(" ".join(remarks)))
        if advice.switch:
            banner.content.addWidget(Label(switch_answer(advice.switch)))
            leave = partial(self.session.show_page, "contract")
            banner.beside.addWidget(button(_("When can I get out?"), leave))
        return banner

    def _enter_offer(self) -> None:
        enter_tariff(self.session, self._ranking.choose_tariff, self._country)
