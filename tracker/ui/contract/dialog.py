"""The dialog for a contract's tariff and dates: a new line's, a later one, or a correction."""

from datetime import date

from msgspec.structs import replace
from PySide6.QtWidgets import QLineEdit

from tracker.model.contracts import Contract
from tracker.services.contracts import add_contract, replace_contract, restore_contracts
from tracker.services.lines import LONGEST_NAME, add_line
from tracker.services.tariffs import all_tariffs, open_library
from tracker.tariffs.schema import Tariff
from tracker.ui import background
from tracker.ui.session import Session
from tracker.ui.widgets.boxes import button, row
from tracker.ui.widgets.dates import DateEdit, OptionalDate
from tracker.ui.widgets.fields import Choice, NumberEdit
from tracker.ui.widgets.forms import FormDialog
from tracker.wording.messages import _
from tracker.wording.tariff_names import tariff_name, tariff_source


class _ContractDialog(FormDialog):
    def _add_fields(self, session: Session, contract: Contract) -> None:
        self._session, self._contract = session, contract
        self._tariffs: dict[str, Tariff] = {}
        form = self.form
        self._tariff: Choice[str] = form.add(_("Tariff"), Choice())
        self._tariff.currentIndexChanged.connect(self._show_tariff)
        self._source = form.hint("")
        form.addRow("", row(button(_("My tariff isn’t listed…"), self._enter_tariff), None))
        self.start = form.add(_("Contract’s first day"), DateEdit(contract.start))
        form.hint(_("As on your contract. Usage before this day gets no price."))
        self._billing_day = form.add(_("Billing day"), NumberEdit("", contract.billing_day))
        self._billing_hint = form.hint("")
        self._end = OptionalDate(_("It ends on"), contract.end, session.today)
        form.add(_("End"), self._end)
        self._limit = form.add(_("Spending limit"), NumberEdit("€", contract.spending_limit))
        form.hint(_("Optional. You are warned before a period’s extra costs pass it."))
        self.setMinimumWidth(620)
        self._load_tariffs(contract.tariff)

    def _load_tariffs(self, chosen: str) -> None:
        def show(tariffs: list[Tariff]) -> None:
            real = [tariff for tariff in tariffs if not tariff.made_up]
            examples = [tariff for tariff in tariffs if tariff.made_up]
            self._tariffs = {tariff.id: tariff for tariff in tariffs}
            self._tariff.set_choices((t.id, tariff_name(t)) for t in (*real, *examples))
            self._tariff.insert_gap(len(real))
            self._tariff.set_value(chosen)
            self._show_tariff()
            self.ok.setEnabled(True)

        workspace = self._session.workspace
        self.ok.setEnabled(False)
        background.run(self, lambda: all_tariffs(open_library(workspace), chosen), show)

    def _show_tariff(self) -> None:
        tariff = self._tariffs[self._tariff.value()]
        self._source.setText(tariff_source(tariff))
        for field in (self._billing_day, self._billing_hint):
            self.form.setRowVisible(field, not tariff.period.days)
        self._billing_hint.setText(
            _("The day of the month on which a period starts. If empty, that of the first day.")
            if tariff.period.starts == "contract-day"
            else _("The day of the month on which a period starts. If empty, the 1st.")
        )

    def _enter_tariff(self) -> None:
        from tracker.ui.tariff_form import enter_tariff

        enter_tariff(self._session, self._load_tariffs, parent=self)

    def _entered(self) -> Contract:
        tariff = self._tariffs[self._tariff.value()]
        return replace(
            self._contract,
            tariff=tariff.id,
            start=self.start.value(),
            end=self._end.value(),
            billing_day=None if tariff.period.days else self._billing_day.whole(1, 31),
            spending_limit=self._limit.value(),
            options=tuple(each for each in self._contract.options if each.name in tariff.options),
        )


class NewLineDialog(_ContractDialog):
    def __init__(self, session: Session, tariff: str = "") -> None:
        super().__init__(session.window, _("Add a line"), _("Add"))
        self._name = self.form.add(_("Name"), QLineEdit("" if session.lines else _("My phone")))
        self._name.setMaxLength(LONGEST_NAME)
        self._add_fields(session, Contract(tariff, session.today.replace(day=1)))

    def submit(self) -> None:
        session, name, contract = self._session, self._name.text(), self._entered()
        workspace = session.workspace
        self.store(
            session,
            lambda: add_line(workspace, name, contract),
            lambda line: session.select_line(line.id),
        )


class ChangeDialog(_ContractDialog):
    """Corrects `old`, or without one adds a contract that follows or precedes the others."""

    def __init__(
        self, session: Session, old: Contract | None = None, start: date | None = None
    ) -> None:
        title = _("Edit the contract") if old else _("Change tariff or provider")
        intro = _("The contract in force ends the day before. Your history stays.")
        if start:
            title, intro = _("Earlier tariff"), _("It ends the day before your next contract.")
        super().__init__(session.window, title, intro="" if old else intro)
        self._old, now = old, session.line.contract_near(start or session.today)
        kept = {"billing_day": now.billing_day, "spending_limit": now.spending_limit}
        fresh = replace(Contract(now.tariff, start or session.today), **kept)
        self._add_fields(session, old or fresh)

    def submit(self) -> None:
        session, old, new = self._session, self._old, self._entered()
        where = (session.workspace, session.line.id)
        self.store(
            session,
            lambda: replace_contract(*where, old, new) if old else add_contract(*where, new),
            message=_("The contract is saved."),
            undo=lambda before: restore_contracts(*where, before),
        )


def open_new_line(session: Session, tariff: str = "") -> None:
    NewLineDialog(session, tariff).open()
