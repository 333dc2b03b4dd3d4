"""Things that happen in the middle of other things."""

import threading

import pytest
from PySide6.QtWidgets import QApplication, QDialog, QPushButton, QWidgetItem
from shiboken6 import Shiboken

from tests.histories import line_with_calls
from tests.importing import new_line
from tracker.model.notes import RefusedError
from tracker.services.erasing import delete_line
from tracker.services.lines import rename_line
from tracker.services.watching import watch_folder
from tracker.store.failures import refused
from tracker.ui import background
from tracker.ui.first_start import open_demo
from tracker.ui.overview.thresholds import ThresholdsDialog
from tracker.ui.progress import CancelledError, run_with_progress
from tracker.ui.tariffs.listing import open_tariffs
from tracker.ui.widgets.forms import FormDialog


@pytest.fixture
def line(workspace):
    return line_with_calls(workspace)


def test_a_form_for_a_deleted_line_does_not_reach_the_next(open_window, workspace, line):
    ui = open_window()
    ui.session.tell("Done.", lambda: None)
    ThresholdsDialog(ui.session, []).open()
    delete_line(workspace, line)
    assert new_line(workspace, "Tablet").id == line.id
    ui.session.reload()
    ui.settle()
    assert (ui.top, ui.session.can_undo) == (ui.window, False)
    assert "The line “Phone” is deleted." in ui.text()


def test_a_form_opened_while_its_line_is_being_deleted_closes(open_window, workspace, line):
    ui = open_window()
    ui.session.change(lambda: delete_line(workspace, line))
    ThresholdsDialog(ui.session, []).open()
    ui.settle()
    assert ui.top is ui.window


def test_a_form_stays_open_through_other_changes(open_window, workspace, line):
    ui = open_window()
    (dialog := ThresholdsDialog(ui.session, [])).open()
    new_line(workspace, "Tablet")
    ui.session.reload()
    ui.settle()
    assert ui.top is dialog


def test_writing_to_a_deleted_line_is_refused(workspace, line, tmp_path):
    delete_line(workspace, line)
    for write, value in ((rename_line, "Tablet"), (watch_folder, tmp_path)):
        with pytest.raises(RefusedError) as refusal:
            write(workspace, line, value)
        assert refusal.value.problems[0].cause.kind == "changed-meanwhile"


def test_a_form_of_the_demo_does_not_reach_the_real_history(open_window, line):
    ui = open_window()
    open_demo(ui.session)
    ui.settle()
    ui.session.switch_to(ui.session.real_workspace)
    ThresholdsDialog(ui.session, []).open()
    ui.settle()
    assert ui.top is ui.window


def test_no_wrapper_of_a_layout_s_item_can_outlive_it(open_window, line, tmp_path):
    ui = open_window(page="contract")
    ui.drop(next(tmp_path.glob("*.csv")))
    assert ui.top is not ui.window
    assert not [each for each in Shiboken.getAllValidWrappers() if isinstance(each, QWidgetItem)]


def test_new_colours_wait_for_a_dialog_of_the_page(open_window, line):
    ui = open_window()
    stack = ui.window.stack
    (dialog := FormDialog(ui.page, "Letter")).open()
    ui.session.remember("scheme", "dark")
    ui.settle()
    assert ui.top is dialog
    ui.click("Cancel")
    assert ui.window.stack is not stack


def test_a_page_that_was_still_loading_goes_with_the_demo(open_window):
    ui = open_window()
    open_demo(ui.session)
    ui.settle()
    left, delivered = threading.Event(), []
    background.run(ui.page, left.wait, delivered.append)
    ui.session.changed.connect(left.set)
    ui.session.switch_to(ui.session.real_workspace)
    while background.is_busy():  # without deleting anything, as within one turn of Qt's loop
        QApplication.processEvents()
    assert delivered == []


@pytest.mark.parametrize("leave", [QDialog.close, lambda dialog: dialog.parent().deleteLater()])
def test_closing_cancels_long_work(open_window, line, leave):
    ui, outcome = open_window(), []

    def work(tick):
        try:
            for _turn in range(2000):
                tick(None)
                threading.Event().wait(0.005)
        except CancelledError:
            outcome.append("cancelled")
            raise

    (parent := FormDialog(ui.window, "Import")).open()
    run_with_progress(parent, "Importing…", work, outcome.append, writes=True)
    assert ui.top.windowTitle() == "Importing…"
    assert leave(ui.top) is not False  # a refusal to close would stop the program from quitting
    ui.settle()
    assert outcome == ["cancelled"]


def test_an_undo_that_meets_a_full_disk_can_be_tried_again(open_window, workspace, line):
    def undo():
        raise refused(workspace.path, "history-disk-full")

    ui = open_window()
    ui.session.tell("Deleted.", undo)
    ui.click("Undo")
    assert "The disk is full" in ui.text()
    assert ui.session.can_undo


def test_no_tariff_can_be_acted_on_before_the_list_is_there(open_window):
    ui = open_window()
    open_tariffs(ui.session)
    enabled = {each.text() for each in ui.shown(QPushButton) if each.isEnabled()}
    assert enabled == {"New tariff…", "Import a tariff file…", "Close"}
