"""Finding, adding, renaming and removing lines."""

from typing import TYPE_CHECKING

from msgspec.structs import replace

from tracker.model.contracts import Contract, Line
from tracker.model.notes import refusal
from tracker.model.usage import Home
from tracker.rating.options import check_contract
from tracker.services.tariffs import (
    find_tariff,
    keep_tariff_file,
    library_of,
    open_library,
    tariff_file,
)
from tracker.services.workspace import Workspace

if TYPE_CHECKING:
    from tracker.store.history import History

LONGEST_NAME = 60


def all_lines(workspace: Workspace) -> list[Line]:
    if not workspace.exists():
        return []
    with workspace.open() as history:
        return history.lines.all()


def find_line(workspace: Workspace, name: str) -> Line:
    lines = all_lines(workspace)
    for line in lines:
        if line.name.casefold() == _tidy(name).casefold():
            return line
    if not lines:
        raise refusal("no-lines", name=name)
    raise refusal("unknown-line", name=name, known=tuple(line.name for line in lines))


def home_of(workspace: Workspace, line: Line) -> Home:
    return open_library(workspace).get(line.contract_near(workspace.today).tariff).country


def add_line(workspace: Workspace, name: str, contract: Contract) -> Line:
    """The contract's tariff may be a file, of which the history then keeps a copy."""
    if not workspace.exists():  # so that a refusal leaves no file behind
        _valid_name(name)
        check_contract(contract, find_tariff(open_library(workspace), contract.tariff))
    with workspace.open() as history, history.writing():
        return history.lines.add(_free_name(history, name), checked(history, contract))


def checked(history: "History", contract: Contract) -> Contract:
    """The contract as it is stored."""
    path = tariff_file(library_of(history), contract.tariff)
    tariff_id = keep_tariff_file(history, path) if path else contract.tariff.strip().casefold()
    check_contract(contract, library_of(history).get(tariff_id))
    return replace(contract, tariff=tariff_id)


def rename_line(workspace: Workspace, line: Line, name: str) -> None:
    with workspace.open() as history, history.writing():
        history.lines.rename(line.id, _free_name(history, name, line.id))


def _free_name(history: "History", name: str, own_id: int | None = None) -> str:
    name = _valid_name(name)
    others = (line.name for line in history.lines.all() if line.id != own_id)
    if name.casefold() in map(str.casefold, others):
        raise refusal("line-name-taken", name=name)
    return name


def _valid_name(name: str) -> str:
    name = _tidy(name)
    if not 0 < len(name) <= LONGEST_NAME or not name.isprintable():
        raise refusal("line-name", most=LONGEST_NAME)
    return name


def _tidy(name: str) -> str:
    return " ".join(name.split())
