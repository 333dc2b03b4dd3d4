"""From the first start to a warning, as a new user would."""

from datetime import date
from pathlib import Path

from PySide6.QtWidgets import QFileDialog

from tracker.ui.widgets.chart import ChartView
from tracker.wording.messages import _

MARCH = Path(__file__).parents[2] / "docs" / "examples" / "march.csv"
TODAY = date(2026, 3, 15)
# 4,507,000 kB in 15 days leave 1,784,456 kB, which last 5.9 days more.
WARNING = {"en": ("6 GB will run out around 21 March", "2.00 €"), "de": ("21. März", "2,00 €")}


def choose_tariff(ui):
    ui.click(_("Choose a tariff…"))
    ui.choose(_("Tariff"), "Allnet 6 GB")
    ui.set_date(_("Contract’s first day"), date(2025, 1, 1))
    ui.click(_("Add"))


def warns(ui, language):
    return all(words in ui.text() for words in WARNING[language])


def test_a_dropped_file_gives_a_warning_that_is_there_after_a_restart(open_window, language):
    ui = open_window(TODAY)
    choose_tariff(ui)
    assert not warns(ui, language)
    ui.drop(MARCH)
    ui.click(_("Import"))
    assert warns(ui, language)
    assert len(ui.shown(ChartView)[0].spots) >= 31
    ui.close()

    again = open_window(TODAY)
    assert warns(again, language)
    again.go_to("usage")
    assert len(again.rows(_("Records"))) == 10


def test_a_file_can_be_chosen_in_a_dialog(open_window, language, monkeypatch):
    monkeypatch.setattr(QFileDialog, "getOpenFileNames", lambda *_arguments: ([str(MARCH)], ""))
    ui = open_window(TODAY)
    choose_tariff(ui)
    ui.click(_("Import…"))
    ui.click(_("Choose files…"))
    ui.click(_("Import"))
    assert warns(ui, language)


def test_a_file_dropped_before_there_is_a_tariff_waits_for_it(open_window):
    ui = open_window(TODAY)
    ui.drop(MARCH)
    assert "Choose your tariff first" in ui.text()
    choose_tariff(ui)
    ui.click("Import")
    assert warns(ui, "en")
