"""Saving, copying, exporting and removing the user's own tariffs."""

from pathlib import Path
from typing import TYPE_CHECKING

from msgspec import Struct
from msgspec.structs import replace

from tracker.model.notes import refusal
from tracker.rating.options import check_contract
from tracker.services.tariffs import keep_tariff_file, library_of, open_library
from tracker.services.workspace import Workspace
from tracker.tariffs.library import Library
from tracker.tariffs.sketch import Sketch
from tracker.tariffs.writing import name_from, toml_text

if TYPE_CHECKING:
    from tracker.store.history import History


class OwnTariff(Struct, frozen=True):
    id: str  # empty until it is saved
    text: str
    sketch: Sketch | None = None  # if the short form made it


def find_own(workspace: Workspace, tariff_id: str) -> OwnTariff:
    """A shipped tariff comes as a copy that is not saved yet."""
    with workspace.open() as history:
        library = library_of(history)
        sketch = next(iter(_sketches(history, tariff_id).values()), None)
    return OwnTariff(tariff_id * (tariff_id in library.own), library.text(tariff_id), sketch)


def save_own(workspace: Workspace, own: OwnTariff) -> str:
    """Returns its id. Refused if a contract or another tariff would no longer fit it."""
    with workspace.open() as history, history.writing():
        library = library_of(history)
        name = library.build(own.text, own.id).name.en
        tariff_id = own.id or name_from(name, library.ids)
        _forget(history, tariff_id)
        history.tariffs.put(tariff_id, own.text)
        if own.sketch:
            history.entries.add(replace(own.sketch, tariff=tariff_id), None)
        _check_all(history, library_of(history))
    return tariff_id


def import_own(workspace: Workspace, path: Path) -> str:
    with workspace.open() as history, history.writing():
        return keep_tariff_file(history, path)


def exported_text(workspace: Workspace, tariff_id: str) -> str:
    """One that builds on another of the user's takes along what it inherits."""
    library = open_library(workspace)
    if library.get(tariff_id).extends not in library.own:
        return library.text(tariff_id)
    return toml_text({**library.table(tariff_id), "extends": None})


def remove_own(workspace: Workspace, tariff_id: str) -> OwnTariff:
    """Returns what `save_own` takes to bring it back."""
    removed = find_own(workspace, tariff_id)
    with workspace.open() as history, history.writing():
        library, lines = library_of(history), history.lines.all()
        users = [line.name for line in lines if tariff_id in (c.tariff for c in line.contracts)]
        users += [key for key in library.own if library.get(key).extends == tariff_id]
        if users:
            raise refusal("tariff-in-use", users=tuple(users))
        _forget(history, tariff_id)
    return removed


def _sketches(history: "History", tariff_id: str) -> dict[int, Sketch]:
    found = history.entries.find(Sketch, None)
    return {key: sketch for key, sketch in found.items() if sketch.tariff == tariff_id}


def _forget(history: "History", tariff_id: str) -> None:
    history.tariffs.remove(tariff_id)
    for key in _sketches(history, tariff_id):
        history.entries.remove(key)


def _check_all(history: "History", library: Library) -> None:
    for tariff_id in library.own:
        library.get(tariff_id)
    for line in history.lines.all():
        for contract in line.contracts:
            check_contract(contract, library.get(contract.tariff))
