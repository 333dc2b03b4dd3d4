"""Asking for a file to open or to save."""

from collections.abc import Callable, Mapping
from pathlib import Path

from PySide6.QtCore import QStandardPaths
from PySide6.QtWidgets import QFileDialog, QWidget

from tracker.services.saving import save
from tracker.ui import background

_Place = QStandardPaths.StandardLocation
_last_used: dict[_Place, Path] = {}


def _folder(usual: _Place) -> Path:
    """The one chosen last time, else the usual one."""
    folder = _last_used.get(usual, Path(QStandardPaths.writableLocation(usual)))
    return folder if folder.is_dir() else Path.home()


def choose_files(parent: QWidget, title: str, kinds: str = "", many: bool = False) -> list[Path]:
    """`kinds` is a filter such as "Tariffs (*.toml)"."""
    folder = str(_folder(_Place.DownloadLocation))
    if many:
        names = QFileDialog.getOpenFileNames(parent, title, folder, kinds)[0]
    else:
        names = [QFileDialog.getOpenFileName(parent, title, folder, kinds)[0]]
    if paths := [Path(name) for name in names if name]:
        _last_used[_Place.DownloadLocation] = paths[0].parent
    return paths


def save_file(
    parent: QWidget,
    title: str,
    name: str,
    makers: Mapping[str, Callable[[], bytes]],
    done: Callable[[Path], object] | None = None,
) -> None:
    """`makers` has, for each filter such as "PDF (*.pdf)", the background work that makes it."""
    folder = _folder(_Place.DocumentsLocation)
    suggested = folder / "".join("-" if each in '/\\:*?"<>|' else each for each in name)
    chosen, kind = QFileDialog.getSaveFileName(parent, title, str(suggested), ";;".join(makers))
    if not chosen:
        return
    path, make = Path(chosen), makers.get(kind) or next(iter(makers.values()))
    _last_used[_Place.DocumentsLocation] = path.parent
    if not path.suffix and not path.with_suffix(suggested.suffix).exists():
        path = path.with_suffix(suggested.suffix)
    background.run(parent, lambda: save(path, make()), lambda _none: done and done(path))
