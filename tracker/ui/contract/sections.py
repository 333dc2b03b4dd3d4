"""The Contract page's lists: options, and all that was entered by hand."""

from collections.abc import Callable, Iterator, Sequence
from datetime import date
from functools import partial

from msgspec import Struct
from msgspec.structs import replace
from PySide6.QtWidgets import QHBoxLayout, QPushButton

from tracker.model.usage import Record
from tracker.rating.options import running_options
from tracker.services.by_hand import add_by_hand, remove_by_hand
from tracker.services.rating import Plan
from tracker.tariffs.schema import PACKAGE
from tracker.ui.contract.by_hand import ByHandDialog
from tracker.ui.contract.changes import BalanceDialog, OptionDialog, PriceDialog, change_contract
from tracker.ui.session import Session
from tracker.ui.widgets.boxes import Card, button, menu_button, row
from tracker.ui.widgets.labels import Label
from tracker.wording import formats
from tracker.wording.entered import describe_balance, describe_option, describe_typed
from tracker.wording.messages import _


class _Entered(Struct):
    day: date
    words: str
    remove: Callable[[], object]


def _line(words: str, **actions: Callable[[], object]) -> QHBoxLayout:
    verbs = {"edit": _("Edit…"), "remove": _("Remove")}
    buttons = [button(verbs[key], action, "link") for key, action in actions.items()]
    for each in buttons:
        each.setAccessibleDescription(words)
    line = row(Label(words), *buttons)
    line.setStretch(0, 1)
    return line


def _card(heading: str, adding: QPushButton, lines: Sequence[QHBoxLayout], empty: str) -> Card:
    head = row(Label(heading, "heading", wrap=False), None, adding)
    return Card(head, *(lines or [row(Label(empty, "muted"))]), gap=4)


def _without(session: Session, plan: Plan, field: str, position: int) -> None:
    kept = list(getattr(plan.contract, field))
    del kept[position]
    new = replace(plan.contract, **{field: tuple(kept)})
    change_contract(session, plan.contract, new, _("Removed."))


def options_card(session: Session, plan: Plan) -> Card:
    def edit(position: int) -> None:
        OptionDialog(session, plan, plan.contract.options[position]).open()

    lines = [
        _line(
            describe_option(running),
            edit=partial(edit, position),
            remove=partial(_without, session, plan, "options", position),
        )
        for position, running in enumerate(running_options(plan.contract, plan.tariff))
    ]
    adding = button(_("Add an option…"), lambda: OptionDialog(session, plan).open())
    return _card(_("Options"), adding, lines, _("None is booked."))


def entries_card(session: Session, plan: Plan, typed: Sequence[Record]) -> Card:
    entries = sorted(_entries(session, plan, typed), key=lambda each: each.day, reverse=True)
    lines = [_line(f"{formats.short_date(e.day)} · {e.words}", remove=e.remove) for e in entries]
    empty = _("Add a booking, a fee or a price change that no bill has brought yet.")
    adding = menu_button(_("Add an entry"), _kinds(session, plan))
    return _card(_("Entered by hand"), adding, lines, empty)


def _kinds(session: Session, plan: Plan) -> dict[str, Callable[[], object]]:
    tariff = plan.tariff
    kinds: dict[str, Callable[[], object]] = {
        _("Booking…"): lambda: ByHandDialog(session, tariff, "booking").open(),
        _("Fee…"): lambda: ByHandDialog(session, tariff, "fee").open(),
    }
    if tariff.prepaid:
        kinds[_("Top-up…")] = lambda: ByHandDialog(session, tariff, "credit").open()
        kinds[_("Credit on a day…")] = lambda: BalanceDialog(session, plan, True).open()
    if any(pool.rollover and pool.size.unit == "kb" for pool in tariff.pools.values()):
        kinds[_("Saved data on a day…")] = lambda: BalanceDialog(session, plan, False).open()
    if PACKAGE in tariff.fees:
        kinds[_("Price change…")] = lambda: PriceDialog(session, plan).open()
    return kinds


def _entries(session: Session, plan: Plan, typed: Sequence[Record]) -> Iterator[_Entered]:
    without = partial(_without, session, plan)
    for position, change in enumerate(plan.contract.price_changes):
        words = _("New package price: {price:money}", price=change.price)
        yield _Entered(change.day, words, partial(without, "price_changes", position))
    for position, balance in enumerate(plan.contract.balances):
        yield _Entered(
            balance.day, describe_balance(balance), partial(without, "balances", position)
        )
    for record in typed:
        words = describe_typed(record, plan.tariff)
        yield _Entered(record.day, words, partial(_remove_typed, session, record))


def _remove_typed(session: Session, record: Record) -> None:
    workspace, line = session.workspace, session.line
    session.change(
        partial(remove_by_hand, workspace, record.source),
        message=_("Removed."),
        undo=lambda _none: add_by_hand(workspace, line, record),
    )
