"""Collects the licences of all that the app bundles into one text."""

import shutil
import subprocess
import sys
import sysconfig
from collections.abc import Iterable, Iterator
from importlib.metadata import Distribution, distributions
from pathlib import Path

from PySide6.QtCore import qVersion

_TEXTS = Path(__file__).with_name("licence-texts")
_QT = """\
Qt and Qt for Python (PySide6, Shiboken6) are copyright The Qt Company Ltd. and other contributors,
and are used unchanged under the GNU Lesser General Public License, version 3, which follows with
the GNU General Public License that it refers to. They are separate shared libraries in this app's
folder, and you may replace them. Their source is at https://download.qt.io/official_releases/
and the notices of the code that Qt includes, such as ICU, are at
https://doc.qt.io/qt-6/licenses-used-in-qt.html
"""
_NAMES = ("licen", "copying", "notice")


def licences_of(sources: Iterable[str]) -> str:
    """`sources` are the files that went into the app, where they were found."""
    bundled = {Path(source).resolve() for source in sources}
    texts = [path.read_text("utf-8") for path in sorted(_TEXTS.iterdir(), reverse=True)]
    sections = [
        (f"Python {sys.version.split()[0]}", _python_licence()),
        (f"Qt {qVersion()}", "\n".join([_QT, *texts])),
        *((f"{each.name} {each.version}", _licence(each)) for each in _packages(bundled)),
        *_system_libraries(bundled),
    ]
    contents = "".join(f"  {title}\n" for title, _text in sections)
    rule = "=" * 79
    return f"Tariff Tracker includes the following software.\n\n{contents}" + "".join(
        f"\n{rule}\n{title}\n{rule}\n\n{text.strip()}\n" for title, text in sections
    )


def _python_licence() -> str:
    folders = (Path(sysconfig.get_path("stdlib")), Path(sys.base_prefix))
    return next(path for each in folders for path in each.glob("LICENSE*")).read_text("utf-8")


def _packages(bundled: set[Path]) -> list[Distribution]:
    found = {
        package.name.lower(): package
        for package in distributions()
        if any(Path(file.locate()).resolve() in bundled for file in package.files or ())
    }
    return [found[name] for name in sorted(found) if not name.startswith(("pyside6", "shiboken6"))]


def _licence(package: Distribution) -> str:
    files = [
        Path(file.locate())
        for file in package.files or ()
        if any(name in str(file).lower() for name in _NAMES) and file.suffix not in (".py", ".pyc")
    ]
    if not files:
        raise LookupError(f"{package.name} comes with no licence")
    return "\n\n".join(dict.fromkeys(file.read_text("utf-8", "replace") for file in files))


def _system_libraries(bundled: set[Path]) -> Iterator[tuple[str, str]]:
    """On Windows and macOS these come with Python, whose licence names them."""
    names = {path.name for path in bundled if ".so" in path.name and _is_of_system(path)}
    if not names:
        return
    if not shutil.which("dpkg"):
        yield "System libraries", "See the system that built this app:\n" + "\n".join(sorted(names))
        return
    owners = subprocess.check_output(["dpkg", "-S", *(f"*/{name}" for name in names)], text=True)
    for package in sorted({line.split(":")[0] for line in owners.splitlines()}):
        yield package, Path("/usr/share/doc", package, "copyright").read_text("utf-8", "replace")


def _is_of_system(path: Path) -> bool:
    return path.is_relative_to("/usr/lib") or path.is_relative_to("/lib")
