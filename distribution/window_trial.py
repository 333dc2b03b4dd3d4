"""Uses the built Linux app from first start to a warning: reads its window, and clicks on words.

xvfb-run -a -s "-screen 0 1600x1100x24" python -m distribution.window_trial
"""

import os
import shutil
import signal
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from PIL import ImageGrab

from distribution.places import ROOT
from distribution.trial import TODAY, WARNING, copied_app, newcomer, write_bill
from tracker.ui.page_stack import PAGES
from tracker.wording.language import use_language
from tracker.wording.messages import _

SCREENSHOT = ROOT / "build" / "window.png"
_PATIENCE_SECONDS = 60
# The same font on any machine, and large, so that the reading is the same.
_FONTS = (
    "<fontconfig><dir>/usr/share/fonts/truetype/dejavu</dir>"
    '<match><edit name="family" binding="strong"><string>DejaVu Sans</string></edit></match>'
    '<cachedir prefix="xdg">fontconfig</cachedir></fontconfig>'
)

Word = tuple[str, int, int]  # with the middle of its box


def read_screen() -> list[Word]:
    """It misses white words on colour, so a dialog's main button is pressed by Enter."""
    ImageGrab.grab().save(SCREENSHOT)
    reader = ["tesseract", str(SCREENSHOT), "-", "-l", "deu", "--psm", "11", "tsv"]
    one_thread = {**os.environ, "OMP_THREAD_LIMIT": "1"}
    table = subprocess.check_output(reader, stderr=subprocess.DEVNULL, text=True, env=one_thread)
    words = []
    for row in table.splitlines()[1:]:
        *_place, left, top, width, height, _sureness, text = row.split("\t")
        if text.strip():
            words.append((text, int(left) + int(width) // 2, int(top) + int(height) // 2))
    return words


def find(phrase: str) -> Word:
    """Waits until it shows, and gives its first word."""
    wanted, deadline = phrase.removesuffix("…").split(), time.monotonic() + _PATIENCE_SECONDS
    while True:
        words = read_screen()
        for n in range(len(words) - len(wanted) + 1):
            if all(words[n + k][0].startswith(word) for k, word in enumerate(wanted)):
                return words[n]
        if time.monotonic() > deadline:
            sys.exit(f"No “{phrase}” in {SCREENSHOT}:\n{' '.join(word[0] for word in words)}")


def point_at(phrase: str, *action: str) -> None:
    _text, x, y = find(phrase)
    subprocess.check_call(["xdotool", "mousemove", str(x), str(y), *action])


def walk(start: list[str], folder: Path) -> None:
    use_language("de")
    point_at(_("Choose a tariff…"), "click", "1")
    point_at("Allnet", "key", "Return")
    find(_("Overview"))
    # As "open with" does it: a second start, which hands the bill over and ends.
    subprocess.run([*start, write_bill(folder)], env=newcomer(folder), timeout=60, check=True)
    point_at("01715550123", "key", "Return")
    find(WARNING)
    find("Drosselung")  # in the chart
    for number in range(len(PAGES), 0, -1):  # an error on any page ends up in the log
        subprocess.check_call(["xdotool", "key", f"ctrl+{number}", "sleep", "1.5"])
    find(WARNING)


def main(folder: Path) -> None:
    install = copied_app(folder).with_name("install.sh")
    home = Path(newcomer(folder)["HOME"])
    subprocess.check_call([install], env={"HOME": str(home), "PATH": os.defpath})
    shutil.rmtree(install.parent)
    start = [str(home / ".local/bin/tariff-tracker"), "--today", TODAY]
    sockets = folder / "sockets.txt"
    watch = [str(shutil.which("strace")), "--seccomp-bpf", "-f", "-e", "socket", "-o", str(sockets)]
    (fonts := folder / "fonts.conf").write_text(_FONTS)
    environment = {**newcomer(folder), "QT_SCALE_FACTOR": "1.5", "FONTCONFIG_FILE": str(fonts)}
    with subprocess.Popen([*watch, *start], env=environment, start_new_session=True) as app:
        try:
            walk(start, folder)
        finally:
            os.killpg(app.pid, signal.SIGTERM)
            for log in home.rglob("errors.log"):
                sys.exit(log.read_text("utf-8"))
    calls = sockets.read_text()
    if "AF_INET" in calls or "AF_UNIX" not in calls:  # the display is reached through the latter
        sys.exit(f"Expected local sockets only:\n{calls}")
    print("app: goes from first start to a warning, with no network socket")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as name:
        main(Path(name))
