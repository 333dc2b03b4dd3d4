"""Changing a line's contracts. Each change returns them as they were, for undoing it."""

from collections.abc import Callable, Sequence
from itertools import pairwise

from msgspec.structs import replace

from tracker.model.contracts import Contract
from tracker.model.notes import refusal
from tracker.model.times import DAY
from tracker.services.lines import checked
from tracker.services.workspace import Workspace

Contracts = Sequence[Contract]


def _change(
    workspace: Workspace, line_id: int, edit: Callable[[Contracts], Contracts]
) -> Contracts:
    with workspace.open() as history, history.writing():
        line = next((line for line in history.lines.all() if line.id == line_id), None)
        if line is None:
            raise refusal("changed-meanwhile")
        wanted = sorted((checked(history, c) for c in edit(line.contracts)), key=lambda c: c.start)
        for earlier, later in pairwise(wanted):
            if later.start <= earlier.days.last:
                raise refusal("contracts-overlap", day=later.start)
        history.lines.set_contracts(line_id, wanted)
        return line.contracts


def restore_contracts(workspace: Workspace, line_id: int, contracts: Contracts) -> Contracts:
    return _change(workspace, line_id, lambda _now: contracts)


def replace_contract(
    workspace: Workspace, line_id: int, old: Contract, new: Contract | None
) -> Contracts:
    """None removes it, and a contract that it had cut short runs on."""

    def edit(contracts: Contracts) -> Contracts:
        if old not in contracts or (new is None and len(contracts) == 1):
            raise refusal("changed-meanwhile")
        others = [contract for contract in contracts if contract != old]
        if new:
            return [*others, new]
        return [replace(c, end=old.end) if c.end == old.start - DAY else c for c in others]

    return _change(workspace, line_id, edit)


def add_contract(workspace: Workspace, line_id: int, new: Contract) -> Contracts:
    """A change of tariff or provider. The one in force ends the day before."""

    def edit(contracts: Contracts) -> Contracts:
        later = [contract.start - DAY for contract in contracts if contract.start > new.start]
        fitted = replace(new, end=min(later)) if later and not new.end else new
        cut = (
            replace(c, end=new.start - DAY) if c.start < new.start <= c.days.last else c
            for c in contracts
        )
        return [*cut, fitted]

    return _change(workspace, line_id, edit)
