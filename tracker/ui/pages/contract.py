"""What did I sign, when can I get out, and at what price?"""

from collections.abc import Callable
from datetime import date
from functools import partial

from msgspec.structs import replace

from tracker.services.describing import Signed, describe_signed
from tracker.services.rating import Plan
from tracker.ui.contract.changes import RenameDialog, change_contract
from tracker.ui.contract.dialog import ChangeDialog, open_new_line
from tracker.ui.contract.sections import entries_card, options_card
from tracker.ui.housekeeping import delete_line
from tracker.ui.leaving import LeavingSection
from tracker.ui.page import Page
from tracker.ui.session import Session
from tracker.ui.tariff_form import edit_tariff
from tracker.ui.tariffs.listing import PriceList
from tracker.ui.tariffs.plain_words import topic_grid
from tracker.ui.widgets.boxes import Card, add, button, clear, column, menu_button, row
from tracker.ui.widgets.fields import Choice
from tracker.ui.widgets.labels import Label
from tracker.wording.entered import describe_contract, running
from tracker.wording.messages import _
from tracker.wording.tariff_names import tariff_name, tariff_source


class ContractPage(Page):
    def __init__(self, session: Session) -> None:
        super().__init__(session, _("Contract"))
        self._which: Choice[date] = Choice(name=_("Which contract"))
        self._which.activated.connect(self._load)
        self._known: tuple[object, ...] = ()
        line: dict[str, Callable[[], object]] = {
            _("Add a line…"): partial(open_new_line, session),
            _("Rename this line…"): lambda: RenameDialog(session).open(),
            _("Delete this line…"): partial(delete_line, session),
        }
        change = button(_("Change tariff or provider…"), lambda: ChangeDialog(session).open())
        add(self.header, self._which, change, menu_button(_("Line"), line))
        self._above, self._leaving, self._below = column(), LeavingSection(session), column()
        add(self.body, self._above, self._leaving, self._below, None)

    def refresh(self) -> None:
        line = self.session.line
        self._which.set_choices((each.start, running(each.days)) for each in line.contracts)
        self._which.setVisible(len(line.contracts) > 1)
        if (known := (line.id, len(line.contracts))) != self._known:
            self._which.set_value(line.contract_near(self.session.today).start)
        self._known = known
        self._load()

    def _load(self) -> None:
        line = self.session.line
        contract = line.contract_near(self._which.value())
        current = contract == line.contract_near(self.session.today)
        self._leaving.setVisible(current)
        if current:
            self._leaving.refresh()
        self.load(partial(describe_signed, self.session.workspace, line, contract), self._show)

    def _show(self, signed: Signed) -> None:
        session, plan = self.session, signed.described.plan
        clear(self._above)
        clear(self._below)
        add(self._above, self._head(plan, signed.own))
        law = _(
            "EU and national rules apply on top, as known up to {day:month}.",
            day=plan.law.current_to,
        )
        prices = button(_("All prices…"), lambda: PriceList(self, plan.tariff).open())
        head = row(Label(_("In plain words"), "heading", wrap=False), None, prices)
        add(self._below, Card(head, topic_grid(signed.described.topics), Label(law, "muted")))
        if plan.tariff.options:
            add(self._below, options_card(session, plan))
        add(self._below, entries_card(session, plan, signed.typed))

    def _head(self, plan: Plan, own: bool) -> Card:
        session, contract = self.session, plan.contract
        buttons = [
            button(_("Dates and spending limit…"), lambda: ChangeDialog(session, contract).open()),
            button(
                _("Edit the tariff…") if own else _("Copy and change the tariff…"),
                partial(edit_tariff, session, contract.tariff, partial(self._use, plan)),
            ),
        ]
        if len(session.line.contracts) > 1:
            remove = partial(change_contract, session, contract, None, _("Removed."))
            buttons.append(button(_("Remove this contract"), remove))
        return Card(
            Label(tariff_name(plan.tariff), "heading"),
            Label(describe_contract(contract)),
            Label(tariff_source(plan.tariff), "muted"),
            row(*buttons, None),
            gap=6,
        )

    def _use(self, plan: Plan, tariff_id: str) -> None:
        if tariff_id != plan.contract.tariff:
            new = replace(plan.contract, tariff=tariff_id)
            change_contract(self.session, plan.contract, new, _("The contract now uses your copy."))
