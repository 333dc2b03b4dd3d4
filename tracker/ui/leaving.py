"""The Contract page's section on getting out: the dates, the price, the switch and the letter."""

from functools import partial

from PySide6.QtWidgets import QCheckBox

from tracker.analysis.leaving.way_out import WayOut
from tracker.model.contracts import Contract
from tracker.model.notes import RefusedError
from tracker.services.comparing import Advice, advice_for_line
from tracker.services.leaving import way_out_of
from tracker.ui import background
from tracker.ui.session import Session
from tracker.ui.widgets.boxes import Card, add, button, clear, column, holder, row
from tracker.ui.widgets.dates import DateEdit
from tracker.ui.widgets.labels import Label
from tracker.wording import leaving
from tracker.wording.messages import _
from tracker.wording.problems import describe_refusal


class LeavingSection(Card):
    def __init__(self, session: Session) -> None:
        super().__init__(gap=10)
        self._session = session
        self._way: WayOut | None = None
        self._asked_about: tuple[Contract, object] | None = None
        self._day = DateEdit(session.today)
        self._day.setAccessibleName(_("Notice arrives on"))
        self._day.dateChanged.connect(self._load_dates)
        self._when = holder(row(Label(_("Notice arrives on"), "muted", wrap=False), self._day))
        self._answer, self._remarks = Label("", "lead"), Label("", "muted")
        self._early, self._items = Label("", "strong"), column(gap=2)
        self._switch, self._switch_details = Label("", "strong"), Label("", "muted")
        self._early_part = holder(column(self._early, self._items, gap=4))
        self._switch_part = holder(column(self._switch, self._switch_details, gap=4))
        self._porting = QCheckBox(_("Take my number along"))
        self._leave_early = button(_("Draft a letter to leave early…"), partial(self._draft, True))
        notice = button(_("Draft the letter of notice…"), partial(self._draft, False), "primary")
        self._letters = holder(column(self._porting, row(notice, self._leave_early, None), gap=6))
        add(
            self.body,
            row(Label(_("Getting out"), "heading", wrap=False), None, self._when),
            column(self._answer, self._remarks, gap=4),
            self._early_part,
            self._switch_part,
            self._letters,
        )
        self._show_only("")
        self._switch_part.hide()

    @property
    def _contract(self) -> Contract:
        return self._session.line.contract_near(self._session.today)

    def refresh(self) -> None:
        session, contract = self._session, self._contract
        if self._asked_about != (contract, session.today):
            self._asked_about = (contract, session.today)
            self._day.set_value(session.today)
            self._switch_part.hide()
        self._when.setVisible(contract.days.last >= session.today)
        self._load_dates()
        work = partial(advice_for_line, session.workspace, session.line)
        background.run(self, work, self._show_switch, self._show_problem, key="switch")

    def _load_dates(self) -> None:
        contract = self._contract
        day = min(self._day.value(), contract.days.last)
        work = partial(way_out_of, self._session.workspace, contract, day)
        background.run(self, work, self._show_dates, self._show_problem, key="dates")

    def _show_only(self, text: str) -> None:
        self._answer.setText(text)
        for part in (self._remarks, self._early_part, self._letters):
            part.hide()

    def _show_problem(self, error: RefusedError) -> None:
        self._show_only(describe_refusal(error))

    def _show_dates(self, way: WayOut) -> None:
        self._way, today = way, self._session.today
        if way.contract.days.last < today:
            self._show_only(_("This contract ended on {end:date}.", end=way.contract.days.last))
            return
        self._answer.setText(leaving.notice_answer(way))
        self._remarks.show_text(" ".join(leaving.notice_remarks(way)))
        self._early.setText(leaving.early_answer(way))
        self._early_part.setVisible(bool(self._early.text()))
        clear(self._items)
        for name, amount in leaving.early_rows(way.early) if way.early else ():
            self._items.addWidget(Label(f"{name}: {amount}", "muted"))
        self._letters.setVisible(way.can_leave_early or not way.ends_anyway)
        self._letters.setEnabled(way.day >= today)  # a letter cannot arrive in the past
        self._leave_early.setVisible(way.can_leave_early)

    def _show_switch(self, advice: Advice | None) -> None:
        if advice is None:
            answer, details = "", _("Once your usage is known, you see here whether a switch pays.")
        elif advice.switch:
            answer = leaving.switch_answer(advice.switch)
            details = " ".join(leaving.switch_details(advice.switch))
        else:
            answer, details = "", leaving.no_switch(advice.comparison)
        self._switch.show_text(answer)
        self._switch_details.setText(details)
        self._switch_part.setVisible(self._contract.days.last >= self._session.today)

    def _draft(self, early: bool) -> None:
        from tracker.ui.letter_dialog import show_letter

        if self._way:
            wishes = {"early": early, "porting": self._porting.isChecked()}
            show_letter(
                self, self._session, leaving.notice_letter(self._way, self._session.today, **wishes)
            )
