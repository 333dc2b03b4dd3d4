"""Finding tariffs, and keeping the user's own in their history."""

import re
import unicodedata
from itertools import count
from pathlib import Path
from typing import TYPE_CHECKING

from tracker.model.notes import refusal
from tracker.services.workspace import Workspace
from tracker.tariffs.library import Library, in_file
from tracker.tariffs.parse import LARGEST_FILE, decode
from tracker.tariffs.schema import Tariff

if TYPE_CHECKING:
    from tracker.store.history import History

_LONGEST_ID = 56  # leaves room for a number


def library_of(history: "History") -> Library:
    return Library(history.tariffs.all())


def open_library(workspace: Workspace) -> Library:
    """Makes no history where there is none."""
    if not workspace.path.exists():
        return Library()
    with workspace.open() as history:
        return library_of(history)


def all_tariffs(library: Library, also: str = "") -> list[Tariff]:
    """The user's own first. Mere bases are left out, but for `also`."""
    found = (library.get(tariff_id) for tariff_id in dict.fromkeys([*library.own, *library.ids]))
    return [tariff for tariff in found if not tariff.base or tariff.id == also]


def find_tariff(library: Library, id_or_file: str) -> Tariff:
    if path := tariff_file(library, id_or_file):
        return library.build(read_tariff_file(path), id_from(path.stem), str(path))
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


def id_from(name: str) -> str:
    plain = unicodedata.normalize("NFKD", name.casefold()).encode("ascii", "ignore").decode()
    return re.sub(r"[^a-z0-9]+", "-", plain).strip("-")[:_LONGEST_ID] or "tariff"


def keep_tariff(history: "History", text: str, name: str, file: str = "") -> str:
    """Returns its id: a new one made of `name`, or that of an equal tariff."""
    library, wanted = library_of(history), id_from(name)
    library.build(text, wanted, file)
    if known := next((key for key, own in library.own.items() if own == text), None):
        return known
    candidates = (f"{wanted}-{n}" if n > 1 else wanted for n in count(1))
    free = next(each for each in candidates if each not in library.ids)
    history.tariffs.put(free, text)
    return free


def keep_tariff_file(history: "History", path: Path) -> str:
    return keep_tariff(history, read_tariff_file(path), path.stem, str(path))
