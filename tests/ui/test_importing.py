from datetime import date

import pytest
from PySide6.QtCore import QMimeData, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QFileDialog

from tests.importing import SAMPLES, new_line, told, usage, written
from tracker.services.amending import stays_of
from tracker.ui.importing.stays import edit_stays
from tracker.wording.messages import _

BILL = """Datum;Art;Nummer;Dauer;Brutto
03.03.2025 08:15;Anruf;01713920xxx;1:35;0,00
04.03.2025 09:15;Anruf;03023125xxx;0:20;0,09
"""
ROWS = "Rows of the file"


@pytest.fixture
def line(workspace):
    return new_line(workspace)


@pytest.fixture
def ui(line, open_window):
    return open_window(date(2025, 4, 5))


def stored(workspace, line):
    return [told(record)[8:] for record in usage(workspace, line).records]


def test_nothing_is_stored_before_the_user_says_so(language, line, open_window, workspace):
    workspace.remember("language", language)
    ui = open_window(date(2025, 4, 5))
    ui.drop(SAMPLES / "vodafone-fields.csv")
    assert {"de": "4 neue Verbindungen.", "en": "4 new records."}[language] in ui.text()
    assert (len(ui.rows(_(ROWS))), stored(workspace, line)) == (4, [])
    ui.click(_("Import"))
    assert (ui.top, len(stored(workspace, line))) == (ui.window, 4)
    ui.click(_("Undo"))
    assert stored(workspace, line) == []


def test_rows_are_known_or_new_and_can_be_left_out(ui, workspace, line, tmp_path):
    ui.drop(written(tmp_path, BILL))
    ui.click("Select none")
    assert not ui.top.ok.isEnabled()
    ui.click_row(ROWS, 1)
    ui.click("Import")
    assert stored(workspace, line) == ["04 09:15:00 call 03023125xxx 20s €0.09"]
    assert usage(workspace, line).coverage.covers[0].days.first == date(2025, 3, 4)
    ui.drop(written(tmp_path, BILL + "gestern;Anruf;030;0:20;0,09"))
    assert "One new record. One is already known. One row cannot be read." in ui.text()
    assert "Line 4: “gestern”" in ui.text()
    assert [row[0] for row in ui.rows(ROWS)] == ["New", "Known"]
    ui.find(ROWS).selectAll()
    QTest.keyClick(ui.find(ROWS), Qt.Key.Key_Space)
    assert not ui.top.ok.isEnabled()
    ui.click("Select all")
    ui.click("Import")
    assert len(stored(workspace, line)) == 2


def test_corrections_show_at_once_and_hold_on_the_command_line(ui, tmp_path, answer):
    file = written(tmp_path, BILL.replace("1:35", "2").replace("0:20", "1"))
    ui.drop(file)
    assert not ui.top.ok.isEnabled()
    ui.choose("In which unit is “2” in the column “Dauer”?", "Seconds")
    ui.click("Correct columns and words")
    ui.choose("Unit of Dauer", "Minutes")
    ui.choose("Brutto", "Amount without VAT")
    ui.choose("Anruf", "Call, incoming")
    assert ui.rows(ROWS)[1][2:] == ["Call, incoming", "03023125xxx", "", "1 min", "0.09 € net"]
    ui.click("Import")
    record = answer("read", file)["records"][0]
    assert (record["seconds"], record["net"], record["direction"]) == (120, True, "in")


def test_each_number_of_a_bill_goes_to_its_line(line, workspace, open_window, tmp_path):
    other = new_line(workspace, "Other")
    ui = open_window(date(2025, 4, 5))
    file = written(tmp_path, f"Rufnummer 01713920099\n{BILL}Rufnummer 017604069022\n{BILL[:76]}")
    ui.drop(file)
    assert not ui.top.ok.isEnabled()
    ui.choose("Import into", "Phone")
    ui.click_row("Files", 1)
    ui.choose("Import into", "Other")
    ui.click("Import")
    assert [len(stored(workspace, each)) for each in (line, other)] == [2, 1]
    ui.drop(file)
    assert [row[1] for row in ui.rows("Files")] == ["Phone", "Other"]
    ui.click("Cancel")


def test_files_can_be_chosen_and_a_web_page_s_table_pasted(ui, monkeypatch, tmp_path):
    chosen = [str(written(tmp_path, BILL))], ""
    monkeypatch.setattr(QFileDialog, "getOpenFileNames", lambda *_arguments: chosen)
    ui.click("Import…")
    ui.click("Choose files…")
    assert "2 new records." in ui.text()
    ui.click("Cancel")
    ui.click("Import…")
    QApplication.clipboard().clear()
    ui.click("Paste a table")
    assert "First select the table" in ui.text()
    copied = QMimeData()
    copied.setHtml("<tr><th>Datum<th>Dauer<th>Volumen<tr><td>03.03.2025 08:15<td><td>2 MB")
    QApplication.clipboard().setMimeData(copied)
    ui.click("Paste a table")
    assert [row[2::3] for row in ui.rows(ROWS)] == [["Data", "2 MB"]]
    ui.click("Cancel")
    QApplication.clipboard().clear()


def test_an_invoice_is_shown_for_the_user_to_confirm(ui, tmp_path):
    ui.drop(written(tmp_path, "Mobilfunkrechnung\nRechnungsnr. 47\nPaket  9,99\nZu zahlen  9,99"))
    assert "Invoice 47\nPaket: 9.99 €\nTotal with VAT: 9.99 €" in ui.text()
    ui.click("Import")
    assert "The invoice was stored." in ui.text()


def test_an_unknown_layout_offers_an_anonymised_copy(ui, monkeypatch, tmp_path):
    copy = tmp_path / "copy.csv"
    monkeypatch.setattr(QFileDialog, "getSaveFileName", lambda *_arguments: (str(copy), ""))
    ui.drop(written(tmp_path, "Jörg Beispiel;01713920011\n"))
    assert "This file cannot be read." in ui.text()
    ui.click("Save an anonymised copy…")
    assert copy.read_text("utf-8-sig") == "Xxxx Xxxxxxxx;01755555555\n"
    ui.click("Cancel")


def test_a_stay_settles_where_roaming_was(ui, workspace, line, tmp_path):
    ui.drop(written(tmp_path, BILL.replace("Anruf", "Roaming")))
    ui.click("Enter stays…")
    ui.choose("Country", "Spain")
    ui.set_date("First day", date(2025, 3, 1))
    ui.click("Save")
    assert "In which country?" not in ui.text()
    assert [row[4] for row in ui.rows(ROWS)] == ["Spain"] * 2
    ui.click("Import")
    assert [record.country for record in usage(workspace, line).records] == ["ES"] * 2
    edit_stays(ui.session)
    ui.settle()
    ui.click("Remove this stay")
    ui.click("Save")
    assert stays_of(workspace, line) == []
