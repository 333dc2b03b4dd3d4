"""Sets up a private environment in .venv if needed, then runs the app or its tests.

python3 run.py              opens the window
python3 run.py COMMAND ...  runs a command, such as `status`
python3 run.py test ...     runs the tests; further arguments go to pytest
python3 run.py setup        only installs, with the developers' tools
"""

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


def requirements(develop: bool) -> list[str]:
    import tomllib  # not at the top, so that an older Python gets to its message

    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    return [*project["dependencies"], *(project["optional-dependencies"]["dev"] if develop else [])]


def make_environment() -> None:
    if subprocess.call([sys.executable, "-m", "venv", "--clear", VENV]):
        sys.exit("Could not make .venv. On Debian or Ubuntu: sudo apt install python3-venv")


def set_up(develop: bool) -> None:
    needed = requirements(develop)
    wanted = {*needed, *CONSTRAINTS.read_text("utf-8").splitlines()}
    if not (PYTHON.exists() and INSTALLED.exists()):
        make_environment()
    elif wanted <= set(INSTALLED.read_text("utf-8").splitlines()):
        return
    print("Installing into .venv. This takes a minute or two, once.", file=sys.stderr)
    install = [str(PYTHON), "-m", "pip", "install", "--quiet", "--disable-pip-version-check"]
    if subprocess.call([*install, "--constraint", str(CONSTRAINTS), *needed], stdout=sys.stderr):
        sys.exit("The installation failed. Check the internet connection and try again.")
    INSTALLED.write_text("\n".join(sorted(wanted)), "utf-8")


def run_tests(arguments: list[str]) -> int:
    environment = {"QT_QPA_PLATFORM": "offscreen", **os.environ}
    check = subprocess.call([PYTHON, "-m", "tracker.ui.readiness"], cwd=ROOT, env=environment)
    return check or subprocess.call([PYTHON, "-m", "pytest", *arguments], cwd=ROOT, env=environment)


def main(arguments: list[str]) -> int:
    if sys.version_info < OLDEST_PYTHON:
        sys.exit("Tariff Tracker needs Python 3.11 or later.")
    task = arguments[0] if arguments else ""
    set_up(develop=task in ("test", "setup"))
    if task == "setup":
        return 0
    if task == "test":
        return run_tests(arguments[1:])
    return subprocess.call([PYTHON, ROOT / "main.py", *arguments])


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
