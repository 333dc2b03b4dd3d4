"""Does the main job in German with each kind of package, away from the checkout.

python -m distribution.trial app wheel git
"""

import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from distribution.places import APP, DIST, PROGRAM, ROOT

TODAY = "2026-03-15"
WARNING = "21. März"  # 300 MB a day use up 6 GB on the 21st
_SCRIPTS = "Scripts" if os.name == "nt" else "bin"
_OF_THE_SYSTEM = ("DISPLAY", "XAUTHORITY", "SYSTEMROOT", "TEMP", "TMP")
_SAMPLES = ROOT / "tests" / "importers" / "samples"


def newcomer(folder: Path) -> dict[str, str]:
    """The environment of a German user with an empty home and nothing on the path."""
    home, nothing = folder / "home", folder / "nothing"
    home.mkdir(exist_ok=True)
    nothing.mkdir(exist_ok=True)
    kept = {name: os.environ[name] for name in _OF_THE_SYSTEM if name in os.environ}
    homes = dict.fromkeys(("HOME", "USERPROFILE", "LOCALAPPDATA"), str(home))
    return {**kept, **homes, "PATH": str(nothing), "LANGUAGE": "de", "LANG": "C.UTF-8"}


def write_bill(folder: Path) -> Path:
    rows = [f"{day:02}.03.2026;12:00:00;Internet;;300 MB\n" for day in range(1, 16)]
    rows.insert(0, "01.03.2026;09:30:00;Gespräch;01715550123;02:05\n")
    bill = folder / "Rechnung März.csv"
    bill.write_text("Datum;Uhrzeit;Art;Rufnummer;Dauer/Volumen\n" + "".join(rows), "cp1252")
    return bill


def expect(wanted: str, found: str) -> None:
    if wanted not in found.replace("\u00a0", " "):
        sys.exit(f"Expected “{wanted}” in:\n{found}")


def main_job(program: Path, folder: Path) -> None:
    def run(*arguments: object) -> str:
        words = [program, *arguments, "--today", TODAY, "--db", folder / "history.sqlite"]
        output = subprocess.check_output(list(map(str, words)), cwd=folder, env=newcomer(folder))
        return output.decode()

    run("line", "add", "Handy", "--tariff", "de-allnet-6gb", "--start", "2026-03-01")
    expect("Neue Verbindungen: 16", run("import", write_bill(folder), "--line", "Handy"))
    expect(WARNING, run("status", "--line", "Handy"))
    # Each of these loads libraries of its own.
    run("report", "report.pdf", "--line", "Handy", "--year", "2026")
    expect("%PDF", (folder / "report.pdf").read_bytes()[:8].decode())
    for name in ("made-up.pdf", "backup-restore-calls.xml"):
        expect('"service":"call"', run("read", _SAMPLES / name, "--json"))


def copied_app(folder: Path) -> Path:
    return shutil.copytree(APP, folder / "other place" / APP.name, symlinks=True) / PROGRAM


def installed(package: object, folder: Path) -> Path:
    scripts = folder / "venv" / _SCRIPTS
    subprocess.check_call([sys.executable, "-m", "venv", scripts.parent])
    install = ["-m", "pip", "install", "--quiet", "--no-compile", "--disable-pip-version-check"]
    pinned = ["--constraint", str(ROOT / "constraints.txt"), str(package)]
    subprocess.check_call([str(scripts / "python"), *install, *pinned], cwd=folder)
    if not shutil.which("tariff-tracker-window", path=scripts):
        sys.exit("The windowed launcher is missing.")
    return scripts / "tariff-tracker"


def program_from(kind: str, folder: Path) -> Path:
    if kind == "app":
        return copied_app(folder)
    return installed(
        next(DIST.glob("*.whl")) if kind == "wheel" else f"git+{ROOT.as_uri()}", folder
    )


if __name__ == "__main__":
    for package_kind in sys.argv[1:]:
        with tempfile.TemporaryDirectory() as place:
            main_job(program_from(package_kind, Path(place)), Path(place))
        print(f"{package_kind}: imports a bill and warns, in German")
