from datetime import date

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QLineEdit, QTabBar

from tests.travelling import data_rows, line_with, trip
from tracker.model.contracts import Contract
from tracker.services.trips import save_trip, saved_trips
from tracker.ui.widgets.chart import ChartView
from tracker.wording import formats
from tracker.wording.messages import _

TODAY = date(2026, 5, 10)
IN_SPAIN = data_rows("", "2025-11-01", 151) + data_rows("ES", "2026-04-01", 40)


def open_tab(ui, index):
    tabs = ui.page.findChild(QTabBar)
    QTest.mouseClick(tabs, Qt.MouseButton.LeftButton, pos=tabs.tabRect(index).center())
    ui.settle()


def plan_a_swiss_weekend(ui):
    ui.choose(_("Country"), formats.country("CH"))
    ui.set_date(_("First day"), date(2026, 6, 5))
    ui.set_date(_("Last day"), date(2026, 6, 7))
    for name, amount in ((_("MB a day"), "1"), (_("Minutes a day"), "2"), (_("SMS a day"), "0")):
        ui.type(name, amount)


def test_a_trip_is_priced_saved_changed_removed_and_brought_back(open_window, workspace, language):
    line = line_with(workspace)
    ui = open_window(TODAY, "trips")
    assert _("Where are you going?") in ui.text()
    plan_a_swiss_weekend(ui)
    assert {"en": "costs 46.50 € extra", "de": "46,50 €"}[language] in ui.text()
    ui.click(_("Save trip"))
    assert list(saved_trips(workspace, line).values()) == [trip("CH", "2026-06-05", 3, 1, 2)]
    assert "46.50" in ui.text().replace(",", ".")  # it does not count on top of itself
    ui.type(_("Minutes a day"), "0")
    ui.click(_("Save changes"))
    assert list(saved_trips(workspace, line).values()) == [trip("CH", "2026-06-05", 3, 1)]
    ui.click(_("Remove"))
    assert not saved_trips(workspace, line)
    ui.click(_("Undo"))
    assert ui.rows(_("Saved trips"))[0][0] == formats.country("CH")


def test_packs_that_start_anyway_are_not_called_nothing(open_window, workspace):
    line_with(workspace, data_rows("", "2026-02-01", 98, mb=300))
    ui = open_window(TODAY, "trips")
    ui.choose("Country", "Italy")  # 17 to 23 May, and 6 GB last 20 days
    assert "start by themselves" in ui.text()
    assert "no more than the same days at home" in ui.text()


def test_the_daily_use_is_the_own_until_it_is_typed_over(open_window, workspace):
    line_with(workspace, data_rows("", "2026-04-01", 30, mb=70))
    ui = open_window(TODAY, "trips")
    assert ui.find("MB a day", QLineEdit).text() == "70"
    ui.type("MB a day", "5")
    ui.session.reload()
    ui.settle()
    assert ui.find("MB a day", QLineEdit).text() == "5"


def test_moving_the_first_day_keeps_the_length(open_window, workspace):
    line_with(workspace)
    ui = open_window(TODAY, "trips")
    ui.set_date("First day", date(2026, 9, 1))
    assert ui.find("Last day").value() == date(2026, 9, 7)


@pytest.mark.parametrize(
    ("mistake", "said"),
    [
        (lambda ui: ui.type("MB a day", "lots"), "MB a day: "),
        (lambda ui: ui.set_date("Last day", date(2026, 6, 1)), "ends before it begins"),
    ],
)
def test_a_mistake_is_named_and_cannot_be_saved(open_window, workspace, mistake, said):
    line = line_with(workspace)
    ui = open_window(TODAY, "trips")
    plan_a_swiss_weekend(ui)
    mistake(ui)
    assert said in ui.text()
    ui.click("Save trip")
    assert not saved_trips(workspace, line)


def test_a_long_stay_shows_each_period_with_and_without_surcharges(open_window, workspace):
    save_trip(workspace, line_with(workspace), trip("ES", "2026-09-01", 91))
    ui = open_window(TODAY, "trips")
    ui.click_row("Saved trips", 0)
    last = ui.rows("The trip by billing period")[-1]
    assert last == ["1–30 November 2026", "2.93 GB", "50.4 GB", "0.00 €", "3.83 €"]
    ui.click("New trip")
    assert "Where are you going?" in ui.text()


def test_a_fair_use_warning_opens_its_tab_with_the_calendar(open_window, workspace):
    line_with(workspace, IN_SPAIN)
    ui = open_window(TODAY, "trips")
    assert "Around 30 May" in ui.text()
    assert "19 more days abroad are safe." in ui.text()
    ui.settle()
    spots = {spot.text.replace("\u00a0", " ") for spot in ui.page.findChild(ChartView).spots}
    assert {"31 March 2026: at home", "1 April 2026: abroad"} < spots


def test_the_providers_warning_starts_the_countdown(open_window, workspace):
    line_with(workspace, IN_SPAIN)
    ui = open_window(TODAY, "trips")
    ui.click("My provider warned me on…")
    ui.set_date("Warned on", date(2026, 5, 11))
    ui.click("Save")
    assert "still to come" in ui.text()
    ui.set_date("Warned on", date(2026, 5, 7))
    ui.click("Save")
    assert "11 days are left." in ui.text()
    ui.click("Undo")
    assert "days are left" not in ui.text()


@pytest.mark.parametrize(
    ("contract", "rows", "said"),
    [
        (Contract("de-allnet-6gb", date(2024, 1, 1)), [], "Nothing says yet where you were"),
        (Contract("de-allnet-6gb", date(2026, 7, 1)), [], "Nothing says yet where you were"),
        (Contract("de-allnet-6gb", date(2024, 1, 1)), data_rows("", "2026-05-01", 9), "Too few"),
        (
            Contract("de-allnet-6gb", date(2024, 1, 1)),
            data_rows("", "2026-01-01", 99),
            "no concern",
        ),
        (
            Contract("de-allnet-6gb", date(2024, 1, 1)),
            IN_SPAIN[:151] + data_rows("IT", "2026-05-08", 3),
            "no concern yet",
        ),
        (Contract("spusu-wertkarte", date(2024, 1, 1)), [], "no fair-use test"),
    ],
)
def test_the_monitor_is_no_surer_than_its_days(open_window, workspace, contract, rows, said):
    line_with(workspace, rows, contract)
    ui = open_window(TODAY, "trips")
    open_tab(ui, 1)
    assert said in ui.text()
