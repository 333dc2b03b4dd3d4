from datetime import date

import pytest
from PySide6.QtWidgets import QFileDialog, QPlainTextEdit

from tracker.ui.tariffs.listing import open_tariffs
from tracker.wording.messages import _

USAGE = """time,service,number,seconds,kb,billed
2026-01-01 09:00,credit,,,,15
2026-01-10 09:00,call,01711234567,12060,,
2026-01-11 09:00,data,,,3000000,
2026-02-01 09:00,call,01711234567,61,,
2026-02-02 09:00,data,,,2048,
"""


def enter_prepaid(ui):
    ui.click(_("Enter my tariff…"))
    ui.choose(_("Kind of tariff"), _("Prepaid package"))
    typed = {"Name": "Smart", "Price": "9,99", "Data": "2", "Minutes": "200"}
    for name, text in {**typed, "Price per MB": "0.24", "Price per minute": "0,09"}.items():
        ui.type(_(name), text)
    ui.click(_("Save"))
    ui.set_date(_("Contract’s first day"), date(2026, 1, 1))
    ui.click(_("Add"))


def test_a_28_day_prepaid_tariff_across_a_failed_renewal(open_window, answer, tmp_path, language):
    ui = open_window(date(2026, 2, 5))
    enter_prepaid(ui)
    (file := tmp_path / "usage.csv").write_text(USAGE)
    contract = ("--tariff", "smart", "--start", "2026-01-01", "--lang", language)
    first, second = answer("rate", file, *contract)["periods"]
    # 9.99 and the 201st minute leave 4.92, so on 29 January base prices begin:
    # two minutes at 0.09 and 2 MB at 0.24.
    assert (first["end"], first["total"], first["throttled_kb"]) == ("2026-01-28", "10.08", 902848)
    assert (second["start"], second["total"]) == ("2026-01-29", "0.66")

    answer("import", file, "--line", _("My phone"), "--lang", language)
    ui.session.reload()
    ui.go_to("usage")
    costs = [row[5].replace(",", ".") for row in ui.rows(_("Records"))]
    assert costs == ["0.48 €", "0.18 €"]


def test_the_plain_words_follow_what_is_typed(open_window, qtbot):
    ui = open_window()
    ui.click("Enter my tariff…")
    assert "Not entered yet." in ui.text()
    ui.type("Price", "20")
    ui.type("Data", "8")
    qtbot.waitUntil(lambda: "8 GB, then throttled at no charge." in ui.text())
    assert "20.00 € a month." in ui.text()
    assert "Switzerland, Türkiye and United States: no price known." in ui.text()


@pytest.mark.parametrize(
    ("typed", "cause"),
    [("", "Please fill this in"), ("ten", "not a number"), ("999999999", "too large")],
)
def test_a_bad_answer_is_named_and_nothing_is_lost(open_window, typed, cause):
    ui = open_window()
    ui.click("Enter my tariff…")
    ui.type("Data", "8")
    ui.type("Price", typed)
    ui.click("Save")
    assert cause in ui.top.error.text()
    assert ui.top.error.text().startswith("Price: ")
    assert ui.find("Data").text() == "8"


def test_the_form_opens_again_with_its_answers(open_window):
    ui = open_window(date(2026, 1, 5))
    enter_prepaid(ui)
    ui.go_to("contract")
    ui.click("Edit the tariff…")
    assert [ui.find(name).text() for name in ("Price", "Days in a period")] == ["9.99", "28"]
    ui.type("Price", "12")
    ui.click("Save")
    assert "12.00 € every 28 days." in ui.text()
    ui.click("Undo")
    assert "9.99 € every 28 days." in ui.text()


def test_a_shipped_tariff_is_copied_changed_exported_and_imported(
    open_window, answer, tmp_path, monkeypatch
):
    answer("line", "add", "Phone", "--tariff", "de-allnet-6gb", "--start", "2018-01-01")
    ui = open_window(page="contract")
    ui.click("Copy and change the tariff…")
    ui.type("Package price", "19,99")
    ui.top.tabs.setCurrentIndex(1)
    ui.settle()
    assert "price = 19.99" in ui.find("Tariff file", QPlainTextEdit).toPlainText()
    ui.click("Save")
    assert "Allnet 6 GB (my copy)" in ui.text()
    assert (
        answer("status", "--line", "Phone", "--today", "2018-03-15")["period"]["total"] == "19.99"
    )

    file = tmp_path / "sent.toml"
    monkeypatch.setattr(QFileDialog, "getSaveFileName", lambda *_arguments: (str(file), ""))
    open_tariffs(ui.session)
    ui.settle()
    ui.click("Export…")
    ui.click("Delete")
    assert "still needed by Phone" in ui.text()
    ui.click("Close")
    file.write_text(file.read_text().replace("my copy", "theirs"))
    ui.drop(file)
    assert "Allnet 6 GB (theirs)" in [row[0] for row in ui.rows("Tariffs")]


def test_a_period_is_a_month_unless_days_are_chosen(open_window, qtbot):
    ui = open_window()
    ui.click("Enter my tariff…")
    ui.type("Price", "10")
    ui.choose("Billing period", "A number of days")
    ui.type("Days in a period", "30")
    qtbot.waitUntil(lambda: "10.00 € every 30 days." in ui.text())
    ui.choose("Billing period", "A month")
    qtbot.waitUntil(lambda: "10.00 € a month." in ui.text())


def test_use_without_a_price_is_no_low_chance_of_cost(open_window):
    ui = open_window()
    ui.click("Enter my tariff…")
    ui.type("Price", "20")
    ui.type("Data", "6")
    ui.choose("When data runs out", "I don’t know")
    ui.click("Save")
    ui.click("Add")
    ui.type("Reading", "5")
    ui.click("Save")
    assert "plus what has no price" in ui.text()
    assert "very low" not in ui.text()
