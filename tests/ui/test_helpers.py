"""No test reaches the real desktop: the tray and the notification program are stand-ins."""

import sys
from datetime import date

import pytest
from icalendar import Calendar
from PySide6.QtWidgets import QApplication, QDialog, QFileDialog, QSystemTrayIcon

from tests.importing import usage
from tests.travelling import data_rows, line_with
from tracker.model.contracts import Contract
from tracker.services.watching import watch_folder, watched_folder
from tracker.ui.first_start import open_demo
from tracker.ui.helpers import notifier, settings, tray
from tracker.ui.helpers.calendar import save_calendar
from tracker.ui.helpers.start import start_helpers
from tracker.ui.widgets.boxes import column

TODAY = date(2026, 5, 10)
RUNNING_OUT = data_rows("", "2026-05-01", 10, mb=400)


@pytest.fixture
def start(open_window, monkeypatch):
    monkeypatch.setattr(notifier, "find_sender", lambda: None)
    monkeypatch.setattr(tray, "has_tray", lambda: False)

    def run():
        ui = open_window(TODAY)
        monkeypatch.setattr(ui.window, "isActiveWindow", lambda: False)
        return ui, start_helpers(ui.session, ui.window)

    yield run
    QApplication.setQuitOnLastWindowClosed(True)


@pytest.fixture
def messages(start, monkeypatch):
    """Gives the desktop a tray, and collects what it is asked to show."""
    shown = []
    monkeypatch.setattr(tray, "has_tray", lambda: True)
    monkeypatch.setattr(QSystemTrayIcon, "supportsMessages", lambda: True)
    monkeypatch.setattr(QSystemTrayIcon, "setVisible", lambda *_a: None)
    monkeypatch.setattr(QSystemTrayIcon, "showMessage", lambda _i, *a: shown.append(a[:2]))
    return shown


def wait_out(ui, helper, times=1):
    for _ in range(times):
        helper.timer.timeout.emit()
        ui.settle()


def test_a_warning_is_notified_once_even_across_a_restart(start, messages, workspace):
    line_with(workspace, RUNNING_OUT, name="<b>Mine</b>")
    for _ in range(2):
        ui, helpers = start()
        wait_out(ui, helpers.announcer, 2)
    ((title, text),) = messages
    assert title == "‹b›Mine‹/b›: Allowance"
    assert "6\u00a0GB" in text


@pytest.mark.parametrize("quiet", ["switched off", "demo"])
def test_nothing_is_notified(start, messages, workspace, quiet):
    line_with(workspace, RUNNING_OUT)
    ui, helpers = start()
    if quiet == "demo":
        open_demo(ui.session)
    else:
        ui.session.remember("notifications", "no")
    ui.settle()
    wait_out(ui, helpers.announcer)
    assert not messages


def test_someone_in_a_dialog_is_not_away(start, workspace, qtbot):
    line_with(workspace)
    ui, _helpers = start()
    assert notifier.is_away(ui.window)
    ui.click("Settings")
    ui.top.activateWindow()
    qtbot.waitUntil(lambda: not notifier.is_away(ui.window))


def test_with_no_tray_the_window_keeps_the_news(start, workspace):
    line_with(workspace)
    second = line_with(workspace, RUNNING_OUT, name="Tablet")
    workspace.remember("tray", "yes")
    ui, helpers = start()
    assert not helpers.in_tray
    assert QApplication.quitOnLastWindowClosed()
    wait_out(ui, helpers.announcer)
    assert "2 new warnings" in ui.text()  # the first line's use is not known
    ui.session.select_line(second.id)
    ui.click("Show")
    assert "2 new warnings" not in ui.text()


@pytest.mark.skipif(sys.platform == "win32", reason="the stand-in is a shell script")
@pytest.mark.parametrize("status", [0, 1, None])
def test_notify_send_is_used_and_may_fail(start, workspace, monkeypatch, tmp_path, qtbot, status):
    line_with(workspace)
    sender = tmp_path / "sender"
    if status is not None:
        sender.write_text(f'#!/bin/sh\nprintf "%s\\n" "$@" > "$0.log"\nexit {status}\n')
        sender.chmod(0o700)
    ui, helpers = start()
    monkeypatch.setattr(notifier, "find_sender", lambda: str(sender))
    helpers.notifier.notify("-x $(id)", "text", lambda: None)
    qtbot.waitUntil(lambda: not helpers.notifier.children())
    assert ("-x $(id)" in ui.text()) == (status != 0)
    if status == 0:
        assert sender.with_suffix(".log").read_text().splitlines()[-3:] == [
            "--",
            "-x $(id)",
            "text",
        ]


def test_the_tray_keeps_the_program_and_leads_back(start, messages, workspace):
    line_with(workspace)
    ui, helpers = start()
    ui.session.remember("tray", "yes")
    assert helpers.in_tray
    assert not QApplication.quitOnLastWindowClosed()
    ui.window.close()
    helpers.tray.icon.activated.emit(QSystemTrayIcon.ActivationReason.Trigger)
    assert ui.window.isVisible()


def test_the_watched_folder_imports_and_asks(start, workspace, tmp_path):
    line, folder = line_with(workspace), tmp_path / "exports"
    folder.mkdir()
    watch_folder(workspace, line, folder)
    ui, helpers = start()
    (folder / "good.csv").write_text("time,service,kb\n2026-05-01 10:00:00,data,100\n")
    (folder / "odd.csv").write_text("time,service,kb\nyesterday,data,100\n")
    wait_out(ui, helpers.watcher, 2)
    assert len(usage(workspace, line).records) == 1
    assert "One new record was imported" in ui.text()
    assert "“odd.csv” in the watched folder needs a look" in ui.text()
    ui.click("Review…")
    assert isinstance(ui.top, QDialog)
    ui.top.reject()
    wait_out(ui, helpers.watcher)
    assert "odd.csv" not in ui.text()


def test_settings_change_only_on_saving(start, workspace, monkeypatch, tmp_path):
    line, login = line_with(workspace), []
    monkeypatch.setattr(settings, "starts_at_login", lambda: False)
    monkeypatch.setattr(settings, "set_start_at_login", lambda _w, wanted: login.append(wanted))
    monkeypatch.setattr(QFileDialog, "getExistingDirectory", lambda *_a: str(tmp_path))
    ui, _helpers = start()
    dialog, part = QDialog(ui.window), settings.BackgroundSettings(ui.session)
    dialog.setLayout(column(part))
    dialog.open()
    ui.settle()
    for words in ("Notify me of each new warning", "Start at login", "Choose…"):
        ui.click(words)
    assert (login, watched_folder(workspace, line)) == ([], None)
    part.save()
    ui.settle()
    assert (login, watched_folder(workspace, line)) == ([True], tmp_path)
    assert workspace.setting("notifications") == "no"


def test_the_deadlines_are_saved_as_a_calendar(start, workspace, monkeypatch, tmp_path):
    line_with(workspace, contract=Contract("de-allnet-6gb", date(2025, 1, 1)))
    monkeypatch.setattr(QFileDialog, "getSaveFileName", lambda *_a: (str(tmp_path / "d.ics"), ""))
    ui, _helpers = start()
    save_calendar(ui.session)
    ui.settle()
    assert len(Calendar.from_ical((tmp_path / "d.ics").read_bytes()).events) == 2
    assert "2 deadlines are saved" in ui.text()
