import sys
import threading

import pytest
from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication, QMessageBox

from tests.histories import finished, line_with_calls, program
from tests.ui.driving import Driver
from tracker.services.backups import all_backups, back_up_if_changed
from tracker.services.error_log import log_path
from tracker.ui import readiness, start
from tracker.ui.instance import Instance
from tracker.ui.mishaps import Mishaps
from tracker.wording.language import language

linux_only = pytest.mark.skipif(sys.platform != "linux", reason="needs Linux's environment")

# The real start, with a window that reports the files that it is given.
REPORTING = """
from tracker.ui.window import MainWindow
MainWindow.open_files = lambda _self, paths: print(*(path.name for path in paths), flush=True)
"""


@linux_only
def test_a_second_start_hands_its_files_to_the_first(workspace):
    with program(workspace, "first.csv", prelude=REPORTING) as first:
        assert first.stdout.readline() == "first.csv\n"
        assert finished(workspace, "--background", prelude=REPORTING)[:2] == (0, "")
        assert finished(workspace, "März.pdf", "b.csv", prelude=REPORTING)[:2] == (0, "")
        assert first.stdout.readline() == "März.pdf b.csv\n"
    with program(workspace, "after-a-kill.csv", prelude=REPORTING) as next_one:
        assert next_one.stdout.readline() == "after-a-kill.csv\n"


@linux_only
def test_the_window_refuses_a_foreign_file_and_leaves_it(workspace):
    workspace.path.write_text(letter := "Dear provider," * 20)
    with program(workspace) as process:
        assert "This is not a Tariff Tracker history" in process.stderr.readline()
    assert workspace.path.read_text() == letter


def test_a_start_takes_over_from_a_window_that_is_closing(qapp, workspace, tmp_path):
    closing, starting, other = map(Instance, (workspace.path, workspace.path, tmp_path / "other"))
    assert closing.claim([])
    assert other.claim([])
    assert not starting.claim(None)
    threading.Timer(0.2, closing.release).start()
    assert starting.claim([])


@pytest.mark.parametrize(
    ("choice", "lines"), [("Restore", 1), ("Start with an empty history", 0), ("Cancel", None)]
)
def test_a_damaged_history_gets_an_offer_before_the_window(qtbot, workspace, choice, lines):
    line_with_calls(workspace)
    back_up_if_changed(workspace)
    workspace.path.write_bytes(broken := workspace.path.read_bytes()[:5000])

    def choose():
        dialog = QApplication.activeModalWidget()
        dialog.session = None
        Driver(dialog).click(choice)

    QTimer.singleShot(0, choose)
    window = start.open_window(workspace, None)
    if lines is None:
        assert (window, workspace.path.read_bytes()) == (None, broken)
    else:
        qtbot.addWidget(window)
        Driver(window).close()
        assert len(window.session.lines) == lines
        assert all_backups(workspace)[0].path.read_bytes() == broken


@pytest.mark.parametrize(("flag", "spoken"), [(None, "de"), ("en", "en")])
def test_the_flag_beats_the_remembered_language(qtbot, workspace, flag, spoken):
    workspace.remember("language", "de")
    qtbot.addWidget(window := start.open_window(workspace, flag))
    Driver(window).close()
    assert language() == spoken


def test_unexpected_errors_get_one_calm_message(qtbot):
    def boxes():
        shown = (each for each in QApplication.topLevelWidgets() if each.isVisible())
        return [each for each in shown if isinstance(each, QMessageBox)]

    mishaps = Mishaps()
    for _again in range(3):
        mishaps.catch(ValueError, ValueError("<b>0171 5550123</b>"), None)
    qtbot.waitUntil(lambda: bool(boxes()))
    (box,) = boxes()
    box.close()
    assert box.text().startswith("Something went wrong")
    assert "ValueError" not in box.text()
    assert log_path().read_text().count("ValueError: <b>#### #######</b>") == 1


@linux_only
def test_without_a_display_it_points_to_the_command_line(command, monkeypatch):
    for name in ("QT_QPA_PLATFORM", "DISPLAY", "WAYLAND_DISPLAY"):
        monkeypatch.delenv(name, raising=False)
    status, _output, errors = command()
    assert status == 1
    assert "no display" in errors
    assert "--help" in errors


@linux_only
def test_a_missing_library_is_named_by_its_package(monkeypatch):
    monkeypatch.setattr(readiness, "_loads", lambda name: "cursor" not in name)
    assert readiness.obstacle() is None  # off screen, Qt needs no X11
    monkeypatch.setenv("QT_QPA_PLATFORM", "xcb")
    assert "sudo apt install libxcb-cursor0 " in readiness.obstacle()


@pytest.mark.parametrize("arguments", [["stauts"], ["--lang", "fr"], ["--nonsense", "bill.csv"]])
def test_a_slip_is_wrong_usage_and_opens_no_window(command, arguments):
    assert command(*arguments)[0] == 2
