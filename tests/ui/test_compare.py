import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QSlider

from tests.comparing import TODAY, line_on, use_daily
from tracker.ui.widgets.chart import ChartView
from tracker.wording.messages import _


@pytest.fixture
def prepaid(workspace):
    use_daily(workspace, line_on(workspace, "spusu-wertkarte"))


def slide(ui, key, times):
    for _step in range(times):
        QTest.keyClick(ui.find("What if I used more or less?", QSlider), key)
    ui.settle()


def test_an_empty_page_says_how_to_fill_it(workspace, open_window):
    line_on(workspace, "spusu-wertkarte")
    assert "Import an itemised bill" in open_window(TODAY, "compare").text()


def test_the_answer_comes_first(prepaid, open_window, language):
    ui = open_window(TODAY, "compare")
    needs, saving, row = {
        "en": (
            "about 2 GB and 40 minutes. Switching pays below 8.98 € a month.",
            "would have saved 2.40 € a month",
            ["spusu Jahrestarif 5 Fix (prices of June 2020)", "6.58 €", "79.00 €"],
        ),
        "de": (
            "etwa 2 GB und 40 Minuten. Ein Wechsel lohnt sich bei einem Preis unter 8,98 €",
            "hätte 2,40 € im Monat gespart",
            ["spusu Jahrestarif 5 Fix (Stand Juni 2020)", "6,58 €", "79,00 €"],
        ),
    }[language]
    assert needs in ui.text()
    assert saving in ui.text()
    assert ui.rows(_("Tariffs compared"))[0][:3] == row


def test_the_slider_and_the_throttle_change_the_order(prepaid, open_window):
    ui = open_window(TODAY, "compare")

    def first():
        return ui.rows("Tariffs compared")[0][0]

    slide(ui, Qt.Key.Key_Left, 5)
    assert first() == "spusu Wertkarte (yours)"
    assert "All figures are for 50% of that usage." in ui.text()
    slide(ui, Qt.Key.Key_End, 1)  # 5.6 GB a month
    assert ui.rows("Tariffs compared")[1][4].startswith("Does not fit:")
    assert "spusu Jahrestarif 5 Fix looks cheaper, but does not fit" in ui.text()
    ui.click("A tariff may throttle more than mine")
    assert "Jahrestarif" in first()
    ui.click("As it was")
    assert ui.rows("Tariffs compared")[1][1] == "8.98 €"


def test_a_chosen_row_stays_chosen_and_its_chart_leads_to_the_records(prepaid, open_window):
    ui = open_window(TODAY, "compare")
    assert "may no longer be on sale" in ui.text()
    ui.click_row("Tariffs compared", 1)
    slide(ui, Qt.Key.Key_Right, 1)
    assert "may no longer be on sale" not in ui.text()
    chart = ui.find("Cost in each period", ChartView)
    assert chart.spots[0].text.endswith("spusu Wertkarte (yours): 9.77\xa0€")  # 1.1 × 8.88
    QTest.keyClick(chart, Qt.Key.Key_Right)
    QTest.keyClick(chart, Qt.Key.Key_Return)
    ui.settle()
    assert ui.page.title.text() == "Usage"


def test_an_offer_is_compared_at_once_and_can_be_changed_and_deleted(prepaid, open_window):
    ui = open_window(TODAY, "compare")
    ui.click("Enter an offer…")
    for field, text in (("Name", "<b>Shop</b> $1$"), ("Price", "12"), ("Data", "10")):
        ui.type(field, text)
    ui.click("Save")
    assert ui.rows("Tariffs compared")[2][:2] == ["<b>Shop</b> $1$", "12.00 €"]
    ui.click("Edit…")
    ui.type("Price", "5")
    ui.click("Save")
    assert "<b>Shop</b> $1$ would have saved 3.98 € a month" in ui.text()
    ui.click("Delete")
    assert len(ui.rows("Tariffs compared")) == 2
    ui.click("Undo")
    assert ui.rows("Tariffs compared")[0][1] == "5.00 €"
