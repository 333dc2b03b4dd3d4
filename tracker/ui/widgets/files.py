"""Asking for a file to open or to save."""

from collections.abc import Callable, Mapping
from pathlib import Path

from PySide6.QtCore import QStandardPaths
from PySide6.QtWidgets import QFileDialog, QWidget

from tracker.services.saving import save
from tracker.ui import background


def _documents() -> Path:
    return Path(QStandardPaths.writableLocation(QStandardPaths.StandardLocation.DocumentsLocation))


def choose_files(parent: QWidget, title: str, kinds: str = "", many: bool = False) -> list[Path]:
    """`kinds` is a filter such as "Tariffs (*.toml)"."""
    if many:
        return [Path(name) for name in QFileDialog.getOpenFileNames(parent, title, "", kinds)[0]]
    name = QFileDialog.getOpenFileName(parent, title, "", kinds)[0]
    return [Path(name)] if name else []


def save_file(
    parent: QWidget,
    title: str,
    name: str,
    makers: Mapping[str, Callable[[], bytes]],
    done: Callable[[Path], object] | None = None,
) -> None:
    """`makers` has, for each filter such as "PDF (*.pdf)", the background work that makes it."""
    suggested = _documents() / "".join("-" if each in '/\\:*?"<>|' else each for each in name)
    chosen, kind = QFileDialog.getSaveFileName(parent, title, str(suggested), ";;".join(makers))
    if not chosen:
        return
    path, make = Path(chosen), makers.get(kind) or next(iter(makers.values()))
    if not path.suffix and not path.with_suffix(suggested.suffix).exists():
        path = path.with_suffix(suggested.suffix)
    background.run(parent, lambda: save(path, make()), lambda _none: done and done(path))
