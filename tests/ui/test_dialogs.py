"""What holds for every dialog."""

from datetime import date

from PySide6.QtWidgets import QFileDialog, QLabel, QPushButton

from tracker.ui.widgets import files
from tracker.ui.widgets.forms import FormDialog
from tracker.wording.messages import _

OPENERS = {
    "overview": ("Readings…", "Earlier totals…", "Your thresholds…", "Where is it?"),
    "bills": ("Enter invoice…", "Draft objection…"),
    "compare": ("Enter an offer…",),
    "contract": ("Dates and spending limit…", "Add an option…", "Copy and change the tariff…"),
}


def test_nothing_is_cut_off(open_window, language):
    ui = open_window(date(2026, 12, 24))
    ui.click(_("Open the demo"))
    for page, openers in OPENERS.items():
        ui.go_to(page)
        for opener in openers:
            ui.click(_(opener))
            dialog = ui.top
            assert isinstance(dialog, FormDialog)
            assert dialog.minimumSizeHint().width() <= dialog.width() <= 1024, opener
            assert dialog.height() <= 700, opener
            rigid = [each for each in ui.shown(QLabel) if not each.wordWrap()]
            rigid += ui.shown(QPushButton)
            assert [e.text() for e in rigid if e.width() < e.sizeHint().width()] == [], opener
            dialog.reject()
            ui.settle()


def test_a_hint_takes_only_the_room_of_its_text(open_window):
    ui = open_window()
    ui.click("Choose a tariff…")
    (hint,) = (each for each in ui.shown(QLabel) if each.text().startswith("As on your contract"))
    assert hint.height() == hint.heightForWidth(hint.width())


def test_files_are_looked_for_where_the_last_ones_were(open_window, monkeypatch, tmp_path):
    folders = []

    def choose(_parent, _title, folder, _kinds):
        folders.append(folder)
        return str(tmp_path / "bill.csv"), ""

    monkeypatch.setattr(QFileDialog, "getOpenFileName", choose)
    monkeypatch.setattr(files, "_last_used", {})
    window = open_window().window
    for _time in range(2):
        files.choose_files(window, "Import")
    assert [each == str(tmp_path) for each in folders] == [False, True]
