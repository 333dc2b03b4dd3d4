"""The small dialogs that change one thing about a contract or a line."""

from datetime import date
from functools import partial

from msgspec.structs import replace
from PySide6.QtWidgets import QLineEdit

from tracker.model.contracts import Balance, BookedOption, Contract, PriceChange
from tracker.model.usage import GB
from tracker.services.contracts import replace_contract, restore_contracts
from tracker.services.lines import LONGEST_NAME, rename_line
from tracker.services.rating import Plan
from tracker.ui.session import Session
from tracker.ui.widgets.dates import DateEdit, OptionalDate
from tracker.ui.widgets.fields import Choice, FieldError, NumberEdit
from tracker.ui.widgets.forms import FormDialog
from tracker.wording import formats
from tracker.wording.messages import _
from tracker.wording.prices import option_terms


def change_contract(
    session: Session,
    old: Contract,
    new: Contract | None,
    message: str,
    dialog: FormDialog | None = None,
) -> None:
    where = (session.workspace, session.line.id)

    work, undo = partial(replace_contract, *where, old, new), partial(restore_contracts, *where)
    if dialog:
        dialog.store(session, work, message=message, undo=undo)
    else:
        session.change(work, message=message, undo=undo)


class _Change(FormDialog):
    def __init__(self, session: Session, plan: Plan, title: str, intro: str = "") -> None:
        super().__init__(session.window, title, intro=intro)
        self._session, self._plan = session, plan
        days = plan.contract.days
        self._today = min(max(session.today, days.first), days.last)

    def _within(self, field: DateEdit) -> date:
        if (day := field.value()) not in self._plan.contract.days:
            raise FieldError(field, "outside-contract", day=day)
        return day

    def _save(self, **changes: object) -> None:
        old = self._plan.contract
        new = replace(old, **changes)
        change_contract(self._session, old, new, _("The contract is saved."), self)


class OptionDialog(_Change):
    def __init__(self, session: Session, plan: Plan, old: BookedOption | None = None) -> None:
        super().__init__(session, plan, _("Option"))
        self._old, options = old, plan.tariff.options
        names = ((key, formats.text(option.name)) for key, option in options.items())
        self._name = self.form.add(_("Option"), Choice(names))
        self._terms = self.form.hint("")
        self._name.currentIndexChanged.connect(self._show_terms)
        self._name.set_value(old.name if old else "")
        first = (old.first or plan.contract.start) if old else self._today
        self._first = self.form.add(_("Valid from"), DateEdit(first))
        last = OptionalDate(_("It ends on"), old.last if old else None, self._today)
        self._last = self.form.add(_("End"), last)
        self._show_terms()

    def _show_terms(self) -> None:
        tariff = self._plan.tariff
        self._terms.setText(option_terms(tariff.options[self._name.value()], tariff))

    def submit(self) -> None:
        options = list(self._plan.contract.options)
        if self._old:
            options.remove(self._old)
        new = BookedOption(self._name.value(), self._within(self._first), self._last.value())
        self._save(options=(*options, new))


class PriceDialog(_Change):
    def __init__(self, session: Session, plan: Plan) -> None:
        intro = _("For a new package price on the same contract. The term does not start again.")
        super().__init__(session, plan, _("Price change"), intro)
        self._day = self.form.add(_("Valid from"), DateEdit(self._today))
        self._price = self.form.add(_("New price"), NumberEdit("€"))

    def submit(self) -> None:
        new = PriceChange(self._within(self._day), self._price.needed())
        others = (each for each in self._plan.contract.price_changes if each.day != new.day)
        self._save(price_changes=tuple(sorted((*others, new), key=lambda each: each.day)))


class BalanceDialog(_Change):
    def __init__(self, session: Session, plan: Plan, credit: bool) -> None:
        if credit:
            intro = _("The credit that your provider showed at the end of a day.")
        else:
            intro = _("The data saved from earlier periods, as shown at the start of a day.")
        super().__init__(session, plan, _("Credit") if credit else _("Saved data"), intro)
        self._credit = credit
        self._day = self.form.add(_("Day"), DateEdit(self._today))
        self._amount = self.form.add(self.windowTitle(), NumberEdit("€" if credit else "GB"))

    def submit(self) -> None:
        day, amount = self._within(self._day), self._amount.needed()
        new = (
            Balance(day, "credit", amount)
            if self._credit
            else Balance(day, "saved-data", amount * GB)
        )
        others = (b for b in self._plan.contract.balances if (b.day, b.kind) != (day, new.kind))
        self._save(balances=tuple(sorted((*others, new), key=lambda each: each.day)))


class RenameDialog(FormDialog):
    def __init__(self, session: Session) -> None:
        super().__init__(session.window, _("Rename the line"))
        self._session = session
        self._name = self.form.add(_("Name"), QLineEdit(session.line.name, maxLength=LONGEST_NAME))
        self._name.selectAll()

    def submit(self) -> None:
        workspace, line, name = self._session.workspace, self._session.line, self._name.text()
        self.store(
            self._session,
            lambda: rename_line(workspace, line, name),
            message=_("The line is renamed."),
            undo=lambda _none: rename_line(workspace, line, line.name),
        )
