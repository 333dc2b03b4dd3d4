import csv
from datetime import date

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QFileDialog, QPlainTextEdit, QTabBar

from tests.auditing import FAULTY_MARCH, MARCH, START, TODAY, line_with
from tests.importing import written
from tests.pdfs import pages_of
from tests.ui.driving import LEFT, NO_KEY
from tracker.model.contracts import Contract
from tracker.services.importing import import_files
from tracker.services.lines import add_line
from tracker.wording import formats
from tracker.wording.messages import _

FINDINGS, IMPORTS = 1, 3
JANUARY = "time,service,number,kb,billed\n" + "\n".join(
    f"2026-01-{day} 09:00,{what},0"
    for day in ("01", "31")
    for what in ("data,,10", "sms,01711234567,")
)


@pytest.fixture
def line(workspace):
    return line_with(workspace, FAULTY_MARCH)


@pytest.fixture
def save_as(monkeypatch, tmp_path):
    """Answers the next save dialogs with this name, and the nth kind of file."""

    def answer(name, nth=0):
        def choose(_parent, _title, _suggested, kinds):
            return str(tmp_path / name), kinds.split(";;")[nth]

        monkeypatch.setattr(QFileDialog, "getSaveFileName", choose)
        return tmp_path / name

    return answer


def open_tab(ui, index):
    (bar,) = ui.shown(QTabBar)
    QTest.mouseClick(bar, LEFT, NO_KEY, bar.tabRect(index).center())
    ui.settle()


def money(amount):
    return formats.money(amount).replace("\u00a0", " ")


def test_an_empty_page_says_how_to_fill_it(open_window, workspace):
    add_line(workspace, "Phone", Contract("de-allnet-6gb", START))
    assert "Import an itemised bill" in open_window(TODAY, "bills").text()


def test_one_click_drafts_an_objection_that_saves_as_edited(open_window, line, language, save_as):
    ui = open_window(TODAY, "bills")
    assert money(3.63) in ui.text()
    ui.click(_("Draft objection…"))
    QTest.keyClicks(ui.find(_("The letter, in German"), QPlainTextEdit), "Eilig: ")
    ui.type(_("Customer number"), "K-17")
    path = save_as("letter.pdf")
    ui.click(_("Save as PDF…"))
    pages = pages_of(path.read_bytes())
    assert len(pages) == {"de": 1, "en": 2}[language]
    for words in ("Eilig: Einspruch", "K-17", "+33612345678", "3,63", "keine Rechtsberatung"):
        assert words in pages[0]

    ui.click(_("Close"))
    open_tab(ui, FINDINGS)
    ui.click(_("Draft a barring request…"))
    ui.click(_("Copy text"))
    for words in ("Drittanbietersperre", "Kundennummer: K-17", "Spiele-Abo <b>Gold</b>"):
        assert words in QApplication.clipboard().text()
    ui.click(_("Close"))


def test_a_wrong_tariff_is_named_and_no_objection_offered(open_window, workspace):
    calls = (f"2026-03-{day:02} 09:00,call,06641234567,60,0.04" for day in range(1, 21))
    bill = "\n".join(["time,service,number,seconds,billed", *calls])
    line_with(workspace, bill, "spusu-jahrestarif-5-fix")
    ui = open_window(TODAY, "bills")
    assert "the wrong tariff or option is probably chosen" in ui.text()
    assert "Object by" not in ui.text()


def test_an_edited_letter_is_not_lost_unasked(open_window, line):
    ui = open_window(TODAY, "bills")
    ui.click("Draft objection…")
    QTest.keyClicks(ui.find("The letter, in German", QPlainTextEdit), "x")
    ui.click("Close")
    ui.click("Discard")
    assert ui.top is ui.window


def test_late_findings_stand_apart_until_a_later_receipt_is_entered(open_window, line):
    ui = open_window(date(2026, 6, 1), "bills")
    assert "has probably passed" in ui.text()
    ui.click("Invoice…")
    ui.click("Received on")
    ui.set_date("Received on", date(2026, 4, 20))
    ui.click("Save")
    assert "Object by 15 June 2026." in ui.text()
    open_tab(ui, FINDINGS)
    assert [row[2:] for row in ui.rows("You can still object")] == [
        ["3.98 €", "0.4522 €", "Legal cap passed"],
        ["0.10 €", "0.00 €", "Included, yet charged"],
    ]
    ui.click("Undo")
    assert len(ui.rows("Past the deadline")) == 2


def test_a_typed_invoice_is_checked_without_an_itemised_part(open_window, workspace, language):
    add_line(workspace, "Phone", Contract("de-allnet-6gb", START))
    ui = open_window(TODAY, "bills")
    ui.click(_("Enter invoice…"))
    ui.type(_("Item"), "Grundgebühr")
    ui.click(_("Save"))
    assert _("Please fill this in.") in ui.text()
    ui.type(_("Amount"), "32,99")
    ui.click(_("Save"))
    assert ui.rows(_("Periods"))[0][1:] == [
        money(26.99),
        _("{amount:money} too high", amount=6).replace("\u00a0", " "),
    ]

    open_tab(ui, IMPORTS)
    ui.click_row(_("Invoices"), 0)
    ui.click(_("Remove"))
    assert _("No bills yet") in ui.text()


def test_the_chart_tells_a_period_and_leads_to_its_records(open_window, line):
    ui = open_window(TODAY, "bills")
    wanted = []
    ui.session.page_wanted.connect(lambda *page: wanted.append(page))
    chart = ui.find("Costs by period")
    (spot,) = chart.spots
    assert "Roaming: 1.08" in spot.text
    QTest.mouseClick(chart, LEFT, NO_KEY, chart.area(spot).center().toPoint())
    assert wanted == [("usage", {"days": MARCH})]


def test_gaps_show_and_an_import_is_undone_and_brought_back(open_window, workspace, line, tmp_path):
    import_files(workspace, line, [written(tmp_path, JANUARY, "january.csv")])
    ui = open_window(TODAY, "bills")
    assert [row[2] for row in ui.rows("Periods")][:2] == ["3.63 € too high", "No usage known"]
    open_tab(ui, IMPORTS)
    assert ["1 Feb 2026", "28 Feb 2026", "28", "Data"] in ui.rows("Gaps in the history")
    ui.click_row("Imports", 0)
    QTest.keyClick(ui.find("Imports"), Qt.Key.Key_Down)
    ui.click("Undo import")
    assert [row[0] for row in ui.rows("Imports")] == ["january.csv"]
    assert "none is too high" in ui.text()
    ui.click("Undo")
    assert len(ui.rows("Imports")) == 2


def test_every_billed_amount_stands_beside_the_computed_one(open_window, line, save_as):
    ui = open_window(TODAY, "bills")
    ui.click("Amounts")
    assert len(ui.rows("Billed amounts")) == 6
    ui.choose("Which amounts", "Those that differ")
    path = save_as("amounts.csv", nth=1)
    ui.click("Save as CSV…")
    rows = list(csv.reader(path.read_text("utf-8-sig").splitlines(), delimiter=";"))
    assert [row[2:4] for row in rows[1:]] == [["0,10", "0"], ["3,98", "0,4522"]]


def test_an_older_year_is_a_choice_away_and_saves_as_a_report(
    open_window, workspace, line, tmp_path, save_as
):
    import_files(workspace, line, [written(tmp_path, JANUARY.replace("2026", "2025"), "old.csv")])
    ui = open_window(TODAY, "bills")
    assert len(ui.rows("Periods")) == 12
    ui.session.show_page("bills", day=date(2025, 1, 20))
    ui.settle()
    assert ui.find("Periods").selected()[0].days.first == START
    path = save_as("year.pdf")
    ui.click("Save report…")
    assert "323.88" in pages_of(path.read_bytes())[0]  # 12 × 26.99
    ui.choose("Time span", "All years")
    assert len(ui.rows("Periods")) == 15
