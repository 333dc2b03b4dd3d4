import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QFileDialog

from tests.histories import content, line_with_calls, row_count, scribble, unfinished_import
from tests.importing import new_line
from tracker.services.backups import all_backups, back_up_if_changed, is_damaged
from tracker.services.lines import all_lines
from tracker.ui import housekeeping
from tracker.ui.upkeep import Upkeep
from tracker.wording.messages import _


@pytest.fixture
def line(workspace):
    line = line_with_calls(workspace)
    back_up_if_changed(workspace)
    return line


def names(ui):
    return [line.name for line in ui.session.lines]


def pick_file(monkeypatch, path):
    for question in ("getSaveFileName", "getOpenFileName"):
        monkeypatch.setattr(QFileDialog, question, lambda *_arguments: (str(path), ""))


def test_save_delete_everything_and_restore(open_window, line, language, monkeypatch, tmp_path):
    ui = open_window()
    ui.session.remember("language", language)
    pick_file(monkeypatch, tmp_path / "mine")
    housekeeping.save_backup(ui.session)
    ui.settle()
    assert "mine.sqlite" in ui.text()

    housekeeping.delete_everything(ui.session)
    ui.click(_("Delete the automatic backups too"))
    nothing_left = _("Nothing remains in the automatic backups.")
    ui.click(_("Delete"))
    assert nothing_left in ui.text()
    ui.top.accept()
    assert (names(ui), ui.session.setting("language")) == ([], "")

    pick_file(monkeypatch, tmp_path / "mine.sqlite")
    housekeeping.restore_backup(ui.session)
    assert _("There are no automatic backups yet.") in ui.text()
    ui.click(_("Restore from a file…"))
    assert (names(ui), ui.session.setting("language")) == (["Phone"], language)
    assert _("The history is restored from {file}.", file="mine.sqlite") in ui.text()


def test_deleting_a_line_asks_first_and_says_what_remains(open_window, workspace, line):
    ui = open_window()
    housekeeping.delete_line(ui.session)
    assert "“Phone”" in ui.text()
    QTest.keyClick(ui.top, Qt.Key.Key_Return)
    ui.settle()
    assert row_count(workspace, line) == 300
    housekeeping.delete_line(ui.session)
    ui.click("Delete")
    assert "remains in one backup" in ui.text()
    assert all_lines(workspace) == []


def test_a_restore_can_be_taken_back(open_window, workspace, line):
    new_line(workspace, "Tablet")
    ui = open_window()
    for occasion, lines in (("automatic", ["Phone"]), ("before a restore", ["Phone", "Tablet"])):
        housekeeping.restore_backup(ui.session)
        assert ui.rows("Backups")[0][1] == occasion
        ui.click("Restore")
        assert names(ui) == lines


def test_a_wrong_file_is_refused_in_the_dialog(open_window, workspace, line, monkeypatch, tmp_path):
    ui = open_window()
    before = content(workspace.path)
    pick_file(monkeypatch, next(tmp_path.glob("*.csv")))
    housekeeping.restore_backup(ui.session)
    ui.click("Restore from a file…")
    assert "This is not a Tariff Tracker history" in ui.text()
    ui.click("Cancel")
    assert (ui.top, content(workspace.path)) == (ui.window, before)


def test_the_open_window_makes_a_backup(open_window, workspace, monkeypatch):
    monkeypatch.setattr("tracker.ui.upkeep.FIRST_CHECK_MS", 0)
    new_line(workspace)
    ui = open_window()
    upkeep = Upkeep(ui.session)
    ui.settle()
    assert len(all_backups(workspace)) == 1
    new_line(workspace, "Tablet")
    upkeep.finish()
    assert content(all_backups(workspace)[0].path) == content(workspace.path)


def test_damage_that_no_page_meets_is_found(open_window, workspace, line, monkeypatch):
    monkeypatch.setattr("tracker.ui.upkeep.FIRST_CHECK_MS", 0)
    ui = open_window()
    scribble(workspace.path)
    Upkeep(ui.session)
    ui.settle()
    assert "Your history is damaged" in ui.text()
    ui.click("Restore")
    assert not is_damaged(workspace)
    assert row_count(workspace, line) == 300


def test_the_window_goes_on_while_a_command_writes(
    open_window, workspace, line, qtbot, monkeypatch
):
    monkeypatch.setattr("tracker.ui.upkeep.NEWS_MS", 20)
    ui = open_window()
    Upkeep(ui.session)
    with unfinished_import(workspace) as process:
        ui.session.remember("scheme", "dark")  # returns, though it has to wait for the lock
        qtbot.wait(100)
        with qtbot.waitSignal(ui.session.changed, timeout=60_000):
            process.communicate("\n")
    ui.settle()
    assert (workspace.setting("scheme"), row_count(workspace, line)) == ("dark", 3300)
