"""What PyInstaller would bundle and the app does not use."""

import re
import subprocess
import sys
from collections.abc import Iterable
from pathlib import Path, PurePath

from tracker.wording.language import LANGUAGES

# PyInstaller's record of a file: its place in the app, where it comes from, and its kind.
File = tuple[str, str, str]

UNUSED_MODULES = [
    *(
        "PySide6.QtNetwork",
        "PySide6.QtOpenGL",
        "PySide6.QtQml",
        "PySide6.QtQuick",
        "PySide6.QtTest",
    ),
    *("tkinter", "curses", "readline", "setuptools", "pkg_resources", "pydoc_data", "ssl", "_ssl"),
    *("hypothesis", "mypy", "pytest", "_pytest", "pygments", "rich", "PIL.AvifImagePlugin"),
    *("PIL._avif", "PIL._imagingtk", "PIL.ImageTk", "PIL._webp", "PIL._imagingcms"),
]

_CODES = "|".join(LANGUAGES)
# Of the files under each folder, only those that match are kept.
_KEPT_UNDER = {
    "babel/locale-data/": rf"(root|({_CODES})(_001|_150|_AT|_DE|_GB|_US)?)\.dat|LICENSE",
    "PySide6/(Qt/)?translations/": rf"qtbase_({_CODES})\.qm",
    "PySide6/(Qt/)?plugins/": (
        r"platforms/(lib)?q(xcb|wayland|offscreen|windows|cocoa)|styles/|(iconengines|imageformats)"
        r"/.*svg|platformthemes/.*portal|platforminputcontexts/.*(compose|ibus)"
        r"|wayland-decoration-client/|wayland-shell-integration/libxdg"
    ),
    "matplotlib/mpl-data/(sample_data|fonts/afm|fonts/pdfcorefonts)/": "$",
    "matplotlib/mpl-data/fonts/ttf/": r"DejaVuSans(-\w+)?\.ttf|LastResort|LICENSE",
    "reportlab/fonts/": "$",  # among them one under the GPL
}
_UNUSED_QT = re.compile(r"Qt6?(Network|Pdf|Qml|Quick|VirtualKeyboard)|opengl32sw")
# Every Linux desktop has these, and its fonts, themes and drivers need its own versions.
_OF_THE_DESKTOP = re.compile(
    r"lib(stdc\+\+|gcc_s|glib-2.0|gthread-2.0|dbus-1|fontconfig|freetype|X11|X11-xcb)\.so"
)


def is_used(file: File) -> bool:
    place = PurePath(file[0]).as_posix()
    for folder, kept in _KEPT_UNDER.items():
        if (under := re.match(folder, place)) and not re.match(kept, place[under.end() :]):
            return False
    return not (_UNUSED_QT.search(place) or _OF_THE_DESKTOP.match(place))


def trim(binaries: Iterable[File], data: Iterable[File]) -> tuple[list[File], list[File]]:
    kept = [file for file in binaries if is_used(file)]
    others = [file for file in data if is_used(file)]
    if sys.platform == "linux":
        kept = _without_orphans(kept)
        places = {place for place, _source, _kind in kept}
        others = [file for file in others if file[2] != "SYMLINK" or file[1] in places]
    return kept, others


def _without_orphans(binaries: list[File]) -> list[File]:
    """Leaves out the libraries that only a dropped plugin or module asked for."""
    by_name = {Path(file[0]).name: file for file in binaries}
    waiting = [file for file in binaries if _is_loaded_by_name(file)]
    needed = set(waiting)
    while waiting:
        for name in _direct_needs(waiting.pop()[1]):
            if (file := by_name.get(name)) and file not in needed:
                needed.add(file)
                waiting.append(file)
    return [file for file in binaries if file in needed]


def _is_loaded_by_name(file: File) -> bool:
    place, _source, kind = file
    return kind == "EXTENSION" or bool(re.search("/plugins/|libpython|pdfium", place))


def _direct_needs(library: str) -> list[str]:
    headers = subprocess.check_output(["objdump", "-p", library], text=True)
    return re.findall(r"NEEDED\s+(\S+)", headers)
