from datetime import date

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QFileDialog

from tracker.model.times import Days

USAGE = """time,service,number,country,seconds,kb,item
2018-02-05 09:00,sms,01711234567,,,,
2018-03-05 09:00,call,+41791234567,,61,,
2018-03-06 09:00,data,,IT,,1048576,
2018-03-07 09:00,fee,,,,,=<b>1+1</b>
"""


@pytest.fixture
def ui(open_window, answer, tmp_path):
    (file := tmp_path / "usage.csv").write_text(USAGE)
    answer("line", "add", "Phone", "--tariff", "de-allnet-6gb", "--start", "2018-01-01")
    answer("import", file, "--line", "Phone")
    return open_window(page="usage")


def services(ui):
    return [row[1] for row in ui.rows("Records")]


def test_the_latest_period_shows_with_its_sum_and_each_calculation(ui):
    assert "3 records: 1 GB of data and 2 minutes of calls." in ui.text()
    assert "that costs 3.98 €. One has no price." in ui.text()
    ui.click_row("Records", 2)
    assert "2 min at 1.99 € a minute: 3.98 €." in ui.text()
    assert "From usage.csv, line 3." in ui.text()


def test_filters(ui):
    ui.choose("Period", "Everything")
    assert services(ui) == ["Fee", "Data", "Call", "SMS"]
    ui.choose("Status", "Charged")
    assert services(ui) == ["Call"]
    ui.choose("Status", "Any status")
    ui.type("Search", "ital")
    assert services(ui) == ["Data"]
    ui.session.show_page("usage", days=Days(date(2018, 2, 5), date(2018, 3, 5)), service="sms")
    ui.settle()
    assert services(ui) == ["SMS"]


def test_a_record_is_corrected_deleted_and_brought_back(ui):
    ui.click_row("Records", 2)
    ui.click("Correct…")
    ui.type("Duration", "60")
    ui.click("Save")
    assert ui.rows("Records")[2][5] == "1.99 €"
    ui.click_row("Records", 2)
    ui.click("Delete")
    assert services(ui) == ["Fee", "Data"]
    ui.click("Undo")
    assert ui.rows("Records")[2][5] == "1.99 €"


def test_a_bills_text_stays_text_in_a_tooltip_the_clipboard_and_a_csv(ui, tmp_path, monkeypatch):
    table = ui.find("Records")
    assert "&lt;b&gt;" in table.model().index(0, 2).data(Qt.ItemDataRole.ToolTipRole)
    ui.click_row("Records", 0)
    table.actions()[0].trigger()
    ui.settle()
    assert "\t'=<b>1+1</b>\t" in QApplication.clipboard().text()
    monkeypatch.setattr(QFileDialog, "getSaveFileName", lambda *_a: (str(tmp_path / "out"), ""))
    ui.click("Save as CSV…")
    assert "'=<b>1+1</b>" in (tmp_path / "out.csv").read_text("utf-8-sig")


def test_a_click_on_a_header_sorts_by_value(ui):
    header = ui.find("Records").horizontalHeader()
    place = header.rect().center()
    place.setX(header.sectionViewportPosition(5) + 12)
    QTest.mouseClick(header.viewport(), Qt.MouseButton.LeftButton, pos=place)
    ui.settle()
    assert [row[5] for row in ui.rows("Records")] == ["–", "3.98 €", "?"]
