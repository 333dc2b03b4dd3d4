"""Watches the real program for sockets. Nothing here connects to anything."""

import sys

import pytest

from tests.histories import calls, finished

# Python reports every use of its socket module. Qt would need a library of its own.
WATCH = """
import atexit, sys
seen = []
sys.addaudithook(lambda event, _: seen.append(event) if event.startswith("socket.") else None)
atexit.register(lambda: print("network:", seen + [m for m in sys.modules if "QtNetwork" in m]))
"""
# The real start, and then each page of the demo.
TOUR = """
from PySide6.QtWidgets import QApplication
from tests.ui.driving import Driver
from tracker.ui.first_start import open_demo
from tracker.ui.help import show_help
from tracker.ui.page_stack import PAGES
from tracker.ui.window import MainWindow
def tour(application):
    ui = Driver(next(w for w in application.topLevelWidgets() if isinstance(w, MainWindow)))
    open_demo(ui.session)
    ui.settle()
    for page in PAGES:
        ui.go_to(page)
    show_help(ui.session)
    ui.close()
    return 0
QApplication.exec = tour
"""
CONTRACT = ("--tariff", "de-allnet-6gb", "--start", "2025-01-01")


def network_use(workspace, *arguments, prelude=""):
    status, output, errors = finished(workspace, *arguments, prelude=WATCH + prelude)
    assert status == 0, errors
    return output.rpartition("network: ")[2].strip()


def test_the_watch_sees_even_a_socket_that_is_never_connected(workspace):
    prelude = "import socket; socket.socket().close()"
    assert network_use(workspace, "backup", "list", prelude=prelude) == "['socket.__new__']"


def test_the_commands_open_no_socket(workspace, tmp_path):
    bill = calls(tmp_path, 20)
    for arguments in (
        ("line", "add", "Phone", *CONTRACT),
        ("import", bill, "--line", "Phone"),
        ("status", "--line", "Phone", "--today", "2025-01-15"),
        ("audit", bill, *CONTRACT),
        ("compare", bill, *CONTRACT),
    ):
        assert network_use(workspace, *arguments) == "[]"


@pytest.mark.skipif(sys.platform != "linux", reason="needs a data folder of the test's own")
def test_the_window_opens_no_socket(workspace):
    assert network_use(workspace, prelude=TOUR) == "[]"
    assert not (workspace.path.parent / "data" / "tariff-tracker" / "errors.log").exists()
