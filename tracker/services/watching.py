"""A folder for each line, whose new files are imported without being asked for."""

import os
from pathlib import Path
from typing import TYPE_CHECKING

from msgspec import Struct
from msgspec.structs import replace

from tracker.model.background import WatchedFolder
from tracker.model.contracts import Line
from tracker.model.notes import Problem, RefusedError, note, refusal
from tracker.services.importing import Imported, import_if_clear
from tracker.services.lines import all_lines
from tracker.services.workspace import Workspace

if TYPE_CHECKING:
    from tracker.store.history import History

_SUFFIXES = ".csv .tsv .txt .xlsx .xls .ods .pdf .xml .json .ndjson .html .htm .zip"


class FolderNews(Struct, frozen=True):
    line: Line
    folder: Path
    imported: tuple[Imported, ...] = ()
    unclear: tuple[Path, ...] = ()  # all that still wait for the user's word
    asks: bool = False  # some of those are new
    unsettled: bool = False  # a file may still be being written
    problem: RefusedError | None = None


def watched_folder(workspace: Workspace, line: Line) -> Path | None:
    with workspace.open() as history:
        watched = _entry(history, line)
    return Path(watched.path) if watched else None


def watch_folder(workspace: Workspace, line: Line, folder: Path | None) -> None:
    """With None, the line has no watched folder any more."""
    entry = folder and WatchedFolder(str(folder.resolve()), there_before=_stamps(folder))
    with workspace.open() as history, history.writing():
        for other in history.lines.all():
            if entry and (taken := _entry(history, other)) and taken.path == entry.path:
                if other.id == line.id:
                    return
                raise refusal("folder-taken", name=other.name)
        history.entries.clear(WatchedFolder, line.id)
        if entry:
            history.entries.add(entry, line.id)


def stop_asking(workspace: Workspace, line: Line) -> None:
    """The user has seen the unclear files. Each is tried again only once it changes."""
    with workspace.open() as history, history.writing():
        for entry_id, watched in history.entries.find(WatchedFolder, line.id).items():
            history.entries.replace(entry_id, replace(watched, unclear=()))


class Lookout:
    """Takes a file only when two looks in a row find it the same, since it may be half written."""

    def __init__(self, workspace: Workspace) -> None:
        self._workspace = workspace
        self._last_look: dict[Path, dict[str, str]] = {}

    def look(self) -> list[FolderNews]:
        if not (lines := all_lines(self._workspace)):
            return []
        with self._workspace.open() as history:
            folders = [(line, _entry(history, line)) for line in lines]
        return [self._look_into(line, watched) for line, watched in folders if watched]

    def _look_into(self, line: Line, watched: WatchedFolder) -> FolderNews:
        folder = Path(watched.path)
        try:
            stamps = _stamps(folder)
        except RefusedError as error:
            return FolderNews(line, folder, problem=error)
        before, self._last_look[folder] = self._last_look.get(folder, {}), stamps
        new = [name for name in sorted(stamps) if watched.handled.get(name) != stamps[name]]
        settled = [name for name in new if before.get(name) == stamps[name]]
        imported, asks = [], []
        for name in settled:
            if done := import_if_clear(self._workspace, line, folder / name):
                imported.append(done)
            elif watched.there_before.get(name) != stamps[name]:
                asks.append(name)
        if settled:
            watched = self._remember(line, watched, {name: stamps[name] for name in settled}, asks)
        unclear = tuple(folder / name for name in watched.unclear if name in stamps)
        return FolderNews(line, folder, (*imported,), unclear, bool(asks), len(settled) < len(new))

    def _remember(
        self, line: Line, watched: WatchedFolder, handled: dict[str, str], asks: list[str]
    ) -> WatchedFolder:
        """So that an import that the user undoes does not come back."""
        with self._workspace.open() as history, history.writing():
            for entry_id, stored in history.entries.find(WatchedFolder, line.id).items():
                if stored.path == watched.path:  # the user may have changed it meanwhile
                    unclear = (*(name for name in stored.unclear if name not in handled), *asks)
                    earlier = {k: v for k, v in stored.there_before.items() if k not in handled}
                    watched = WatchedFolder(stored.path, stored.handled | handled, earlier, unclear)
                    history.entries.replace(entry_id, watched)
        return watched


def _entry(history: "History", line: Line) -> WatchedFolder | None:
    return next(iter(history.entries.find(WatchedFolder, line.id).values()), None)


def _stamps(folder: Path) -> dict[str, str]:
    try:
        with os.scandir(folder) as entries:
            found = {entry.name: _stamp(entry) for entry in entries if _may_be_export(entry.name)}
    except OSError as error:
        cause = note("folder-unreadable", reason=error.strerror)
        raise RefusedError(Problem(cause, str(folder))) from None
    return {name: stamp for name, stamp in found.items() if stamp}


def _may_be_export(name: str) -> bool:
    """Not a hidden file, a spreadsheet's lock, or a download under its temporary name."""
    usable = name.isprintable() and not name.startswith((".", "~"))
    return usable and Path(name).suffix.lower() in _SUFFIXES.split()


def _stamp(entry: os.DirEntry[str]) -> str | None:
    """None for what is not a file, is still empty, or has gone."""
    try:
        facts = entry.stat()
    except OSError:
        return None
    return f"{facts.st_size}:{facts.st_mtime_ns}" if entry.is_file() and facts.st_size else None
