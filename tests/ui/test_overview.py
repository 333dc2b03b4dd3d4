from datetime import date

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QDateTimeEdit, QScrollArea

from tests.replaying import PREPAID_PACK, Phone, calls, data, during, march, plain
from tracker.ui.first_start import open_demo
from tracker.ui.widgets.chart import ChartView
from tracker.ui.widgets.fields import NumberEdit
from tracker.wording.messages import _

TODAY = march(15)


@pytest.fixture
def phone(workspace):
    return Phone(workspace)


def enter(ui, figure):
    ui.type(_("Reading"), figure)
    ui.click(_("Save"))


def test_one_typed_figure_leads_from_an_empty_page_to_the_warning(phone, open_window, language):
    ui = open_window(TODAY)
    assert _("No usage is known for this period") in ui.text()
    enter(ui, "4,3")
    assert {
        "en": "Your 6 GB will run out around 21 March. Up to 3 packs at 2.00 € then start",
        "de": "Ihre 6 GB sind voraussichtlich um den 21. März aufgebraucht.",
    }[language] in ui.text()
    ui.click(_("Undo"))
    assert _("No usage is known for this period") in ui.text()


def test_a_calm_month_says_so_and_what_is_left_can_be_typed(phone, open_window):
    ui = open_window(TODAY)
    ui.choose("What the figure is", "Data left")
    ui.type("Reading", "4644 MB")
    QTest.keyClick(ui.find("Reading"), Qt.Key.Key_Return)
    ui.settle()
    assert "All is well: this period should cost no more than 26.99 €." in ui.text()
    assert "1.46 GB of 6 GB" in ui.text()


@pytest.mark.parametrize(
    ("typed", "said"), [("4300", "4300 MB or 4300 GB"), ("lots", "lots"), ("", "Reading: ")]
)
def test_a_doubtful_figure_is_not_stored(phone, open_window, typed, said):
    ui = open_window(TODAY)
    enter(ui, typed)
    assert said in ui.text()
    assert phone.status(TODAY).situation.readings == ()


def test_prepaid_credit_is_a_reading_too(workspace, open_window):
    Phone(workspace, PREPAID_PACK, march(1))
    ui = open_window(TODAY)
    ui.choose("What the figure is", "Credit")
    enter(ui, "4.50")
    assert "Top up at least 5.49 € by 28 March" in ui.text()


def test_a_top_up_that_came_in_time_ends_the_lapse(workspace, open_window):
    Phone(workspace, PREPAID_PACK, march(-20)).has_credit(march(1), 4)
    ui = open_window(TODAY)
    assert "has lapsed" in ui.text()
    ui.click("Top-up…")
    ui.shown(QDateTimeEdit)[0].setDate(march(5))
    QTest.keyClicks(ui.shown(NumberEdit)[0], "20")
    ui.click("Add")
    assert "has lapsed" not in ui.text()
    assert "14.01 €" in ui.text()


def test_dismissing_and_showing_again(phone, open_window):
    phone.reads(TODAY, 4500)
    ui = open_window(TODAY)
    ui.click("Dismiss until it gets worse: Allowance")
    assert "will run out" not in ui.text()
    assert "All is well" not in ui.text()
    ui.click("Show one dismissed warning")
    assert "will run out" in ui.text()


def test_earlier_periods_are_one_click_away(phone, open_window):
    phone.uses(data(during(-27, 0), 300), data(during(1, 15), 50))
    ui = open_window(TODAY)
    ui.click("Previous period")
    assert "This period cost 32.99 €, 6.00 € more than the fixed fees." in ui.text()
    assert "Your 6 GB ran out on 21 February." in ui.text()
    ui.click("Previous period")
    assert "This period cost at least 26.99 €." in ui.text()
    enter(ui, "2")
    assert "This period cost 26.99 €." in ui.text()
    ui.click("Today")
    assert "16 days left" in ui.text()


def test_the_chart_shows_values_and_leads_to_the_records(phone, open_window):
    phone.uses(data(during(1, 15), 100), calls(during(1, 15), 4, "01711234567"))
    ui = open_window(TODAY)
    (chart,) = ui.shown(ChartView)
    assert plain(chart.spots[2].text) == "3 March\n100 MB that day\n300 MB so far"
    assert "Expected by then: 2 GB" in plain(chart.spots[19].text)
    ui.click("Minutes")
    assert plain(chart.spots[2].text) == "3 March\n4 that day\n12 so far"
    place = chart.area(chart.spots[2]).center().toPoint()
    QTest.mouseClick(chart, Qt.MouseButton.LeftButton, Qt.KeyboardModifier.NoModifier, place)
    ui.settle()
    (record,) = ui.rows("Records")
    assert "3 Mar 2026" in record[0]
    assert "Call" in record[1]


def test_typed_totals_give_a_forecast(phone, open_window):
    ui = open_window(TODAY)
    ui.click("Earlier totals…")
    ui.type("Data, 1–28\u00a0February 2026", "9")
    ui.click("Save")
    assert "goes by earlier ones" in ui.text()
    assert "Your 6 GB will run out around 19 March." in ui.text()  # 9 GB in 28 days


def test_readings_can_be_listed_added_and_deleted(phone, open_window):
    phone.reads(march(10), 2048)
    ui = open_window(TODAY)
    ui.click("Readings…")
    ui.set_date("Day", march(12))
    ui.type("Reading", "3")
    ui.click("Add")
    ui.click_row("Readings", 1)
    ui.click("Delete")
    assert ui.rows("Readings") == [["12 Mar 2026", "Data used", "3 GB"]]


def test_a_threshold_of_ones_own(phone, open_window):
    phone.reads(TODAY, 1500)
    ui = open_window(TODAY)
    ui.click("Your thresholds…")
    ui.type("Threshold", "2")
    ui.click("Save")
    assert "Expect to reach your threshold of 2 GB around 21 March." in ui.text()
    ui.click("Your thresholds…")
    ui.click("Remove this threshold")
    ui.click("Save")
    assert "your threshold of" not in ui.text()


def test_all_lines_in_one_view(phone, workspace, open_window):
    phone.reads(TODAY, 1000)
    Phone(workspace, name="<b>Kid").reads(TODAY, 4500)
    ui = open_window(TODAY)
    ui.click("All lines")
    assert all(part in ui.text() for part in ("53.98 €", "59.98 €", "will run out", "All is well"))
    ui.click("Open <b>Kid")
    assert ui.session.line.name == "<b>Kid"
    assert "4.39 GB of 6 GB" in ui.text()


def test_an_overcharged_bill_is_warned_of_and_leads_to_its_page(open_window):
    ui = open_window(date(2026, 12, 24))
    open_demo(ui.session)
    ui.settle()
    assert "You can object until" in ui.text()
    ui.click("Bills")
    assert ui.page.title.text() == "Bills"


def test_nothing_is_cut_off_in_the_smallest_window(workspace, open_window, language):
    phone = Phone(workspace, PREPAID_PACK, march(1)).has_credit(march(1), 30)
    phone.uses(data(during(1, 15), 300), calls(during(1, 15), 9, "01711234567"))
    ui = open_window(TODAY)
    ui.window.resize(ui.window.minimumSize())
    ui.settle()
    assert ui.page.findChild(QScrollArea).horizontalScrollBar().maximum() == 0
