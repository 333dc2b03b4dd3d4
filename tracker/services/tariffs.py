"""Finding tariffs, and keeping the user's own in their history."""

import re
from pathlib import Path
from typing import TYPE_CHECKING

from tracker.model.notes import refusal
from tracker.model.usage import Home
from tracker.services.workspace import Workspace
from tracker.tariffs.library import Library, in_file
from tracker.tariffs.parse import LARGEST_FILE, decode
from tracker.tariffs.schema import Tariff
from tracker.tariffs.writing import name_from

if TYPE_CHECKING:
    from tracker.store.history import History


def library_of(history: "History") -> Library:
    return Library(history.tariffs.all())


def open_library(workspace: Workspace) -> Library:
    """Makes no history where there is none."""
    if not workspace.exists():
        return Library()
    with workspace.open() as history:
        return library_of(history)


def all_tariffs(library: Library, also: str = "") -> list[Tariff]:
    """The user's own first. Mere bases are left out, but for `also`."""
    found = (library.get(tariff_id) for tariff_id in dict.fromkeys([*library.own, *library.ids]))
    return [tariff for tariff in found if not tariff.base or tariff.id == also]


def provider_bases(library: Library, country: Home) -> list[Tariff]:
    """General terms that a tariff can build on."""
    found = map(library.get, library.ids)
    return [each for each in found if each.base and each.provider and each.country == country]


def find_tariff(library: Library, id_or_file: str) -> Tariff:
    if path := tariff_file(library, id_or_file):
        return library.build(read_tariff_file(path), name_from(path.stem), str(path))
    return library.get(id_or_file.strip().casefold())


def tariff_file(library: Library, id_or_file: str) -> Path | None:
    if id_or_file.strip().casefold() in library.ids:
        return None
    is_path = re.search(r"[./\\]", id_or_file) or Path(id_or_file[:255]).is_file()
    return Path(id_or_file) if is_path else None


def read_tariff_file(path: Path) -> str:
    with in_file(str(path)):
        try:
            with path.open("rb") as stream:
                return decode(stream.read(LARGEST_FILE + 1))
        except OSError as error:
            missing = isinstance(error, FileNotFoundError)
            kind = "tariff-no-file" if missing else "tariff-unreadable"
            raise refusal(kind, reason=error.strerror) from None


def keep_tariff_file(history: "History", path: Path) -> str:
    """Returns its id: a new one made of the file's name, or that of an equal tariff."""
    library, text = library_of(history), read_tariff_file(path)
    library.build(text, "", str(path))
    known = next((key for key, own in library.own.items() if own == text), None)
    history.tariffs.put(tariff_id := known or name_from(path.stem, library.ids), text)
    return tariff_id
