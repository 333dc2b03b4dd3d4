"""Sets up a private environment in .venv if needed, then runs the app or its tests.

python3 run.py              opens the window
python3 run.py COMMAND ...  runs a command, such as `status`
python3 run.py test ...     runs the tests; further arguments go to pytest
python3 run.py build        builds the wheel and the double-click app into dist/
python3 run.py setup        only installs, with the developers' tools
"""

from __future__ import annotations

import os
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
PYTHON = VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
INSTALLED = VENV / "installed.txt"
CONSTRAINTS = ROOT / "constraints.txt"
OLDEST_PYTHON = (3, 11)
EXTRAS = {"test": ["dev"], "build": ["build"], "setup": ["dev", "build"]}
TOOLS = {"test": "pytest", "build": "distribution.build"}


def requirements(task: str) -> list[str]:
    import tomllib  # not at the top, so that an older Python gets to its message

    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    extras = [project["optional-dependencies"][extra] for extra in EXTRAS.get(task, [])]
    return [name for names in (project["dependencies"], *extras) for name in names]


def environment_works() -> bool:
    """It breaks when the system's Python is upgraded, or when making it was cut short."""
    check = "import importlib.util as u, sys; sys.exit(not u.find_spec('pip'))"
    return PYTHON.exists() and subprocess.call([PYTHON, "-c", check]) == 0


def make_environment() -> None:
    if subprocess.call([sys.executable, "-m", "venv", "--clear", VENV], stdout=sys.stderr):
        sys.exit("Could not make .venv. On Debian or Ubuntu: sudo apt install python3-venv")


def set_up(task: str) -> None:
    if not environment_works():
        make_environment()
    needed, pins = requirements(task), CONSTRAINTS.read_text("utf-8").splitlines()
    installed = set(INSTALLED.read_text("utf-8").splitlines()) if INSTALLED.exists() else set()
    if not installed.issuperset(pins):
        installed = set()
    if installed.issuperset(needed):
        return
    print("Installing into .venv. This takes a minute or two, once.", file=sys.stderr)
    install = [str(PYTHON), "-m", "pip", "install", "--quiet", "--disable-pip-version-check"]
    if subprocess.call([*install, "--constraint", str(CONSTRAINTS), *needed], stdout=sys.stderr):
        sys.exit("The installation failed. Check the internet connection and try again.")
    subprocess.call([PYTHON, "-m", "compileall", "-q", ROOT / "tracker"], stdout=sys.stderr)
    INSTALLED.write_text("\n".join(sorted({*installed, *needed, *pins})), "utf-8")


def run_with_qt(module: str, arguments: list[str]) -> int:
    """For a tool that needs Qt and no display."""
    environment = {"QT_QPA_PLATFORM": "offscreen", **os.environ}
    check = subprocess.call([PYTHON, "-m", "tracker.ui.readiness"], cwd=ROOT, env=environment)
    return check or subprocess.call([PYTHON, "-m", module, *arguments], cwd=ROOT, env=environment)


def main(arguments: list[str]) -> int:
    if sys.version_info < OLDEST_PYTHON:
        sys.exit("Tariff Tracker needs Python 3.11 or later.")
    task = arguments[0] if arguments else ""
    set_up(task)
    if task == "setup":
        return 0
    if task in TOOLS:
        return run_with_qt(TOOLS[task], arguments[1:])
    return subprocess.call([PYTHON, ROOT / "main.py", *arguments])


if __name__ == "__main__":
    try:
        sys.exit(main(sys.argv[1:]))
    except KeyboardInterrupt:
        sys.exit(130)
