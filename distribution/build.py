"""Builds the wheel, the app and the app's archive into dist/."""

import shutil
import subprocess
import sys
from pathlib import Path

from distribution.places import APP, ARCHIVE, DIST, ROOT, SYSTEM
from tracker.bundle import ICON

HERE = ROOT / "distribution"


def run(*command: object) -> None:
    if subprocess.call([str(word) for word in command], cwd=ROOT):
        sys.exit("The build failed.")


def finish_folder() -> None:
    shutil.copy(APP / "_internal/tracker/bundled/licences.txt", APP)
    if SYSTEM == "linux":
        shutil.copytree(HERE / "linux", APP, dirs_exist_ok=True)
        shutil.copy(ICON, APP / "tariff-tracker.svg")
        # Not all libraries: NumPy's do not survive it.
        bulky = ("libpython*", "*/lib-dynload/*.so", "kiwisolver/*.so")
        libraries = [path for pattern in bulky for path in APP.glob(f"_internal/{pattern}")]
        run("strip", "--strip-unneeded", *libraries)


def pack() -> str:
    if SYSTEM == "macos":  # a plain ZIP would lose the links and the signature
        run("ditto", "-c", "-k", "--keepParent", APP, f"{ARCHIVE}.zip")
        return f"{ARCHIVE}.zip"
    return shutil.make_archive(
        str(ARCHIVE), "gztar" if SYSTEM == "linux" else "zip", DIST, APP.name
    )


def mebibytes(folder: Path) -> int:
    return round(sum(path.lstat().st_size for path in folder.rglob("*")) / 2**20)


def main() -> None:
    if SYSTEM == "linux" and not (shutil.which("objdump") and shutil.which("strip")):
        sys.exit("The build needs objdump and strip: sudo apt install binutils")
    shutil.rmtree(DIST, ignore_errors=True)
    run(sys.executable, "-m", "hatchling", "build", "--target", "wheel")
    run(sys.executable, "-m", "PyInstaller", "--clean", "--log-level", "WARN", HERE / "app.spec")
    if SYSTEM != "macos":
        finish_folder()
    print(f"{APP} ({mebibytes(APP)} MiB)\n{pack()}")


if __name__ == "__main__":
    main()
