"""The window by keyboard alone."""

from datetime import date

import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QDialog

from tests.replaying import Phone
from tracker.ui.page_stack import PAGES
from tracker.ui.widgets.tab_order import follow_layout


def press(ui, *keys):
    for key in keys:
        ui.top.activateWindow()
        ui.settle()
        QTest.keyClick(QApplication.focusWidget(), key)
        ui.settle()


def name_of(widget):
    return widget.accessibleName() or widget.text()


def tab_to(ui, name):
    for _stop in range(60):
        press(ui, Qt.Key.Key_Tab)
        if name_of(QApplication.focusWidget()) == name:
            return
    pytest.fail(f"Tab never reaches {name!r}")


def test_from_the_first_start_to_a_warning(open_window):
    ui = open_window(date(2026, 3, 15))
    tab_to(ui, "Enter my tariff…")
    press(ui, Qt.Key.Key_Return)
    for name, figure in (("Price", "20"), ("Data", "6")):
        tab_to(ui, name)
        press(ui, *figure)
    press(ui, Qt.Key.Key_Return, Qt.Key.Key_Return)
    tab_to(ui, "Reading")
    press(ui, "5", Qt.Key.Key_Return)
    assert "Your 6 GB will run out" in ui.text()


@pytest.mark.parametrize("typed", ["15032024", "15/03/2024", "15/3/2024"])
def test_a_date_can_be_typed_over_after_a_click(open_window, typed):
    ui = open_window(date(2026, 12, 24))
    ui.click("Choose a tariff…")
    field = ui.find("Contract’s first day")
    QTest.mouseClick(field.lineEdit(), Qt.MouseButton.LeftButton, pos=QPoint(4, 10))
    QTest.keyClicks(field, typed)
    assert field.value() == date(2024, 3, 15)


@pytest.mark.parametrize(
    ("page", "opener", "subject"),
    [
        ("bills", "Draft objection…", "Einspruch"),
        ("contract", "Draft the letter of notice…", "Kündigung"),
    ],
)
def test_a_letter_is_drafted_and_copied(open_window, page, opener, subject):
    ui = open_window(date(2026, 12, 24))
    ui.click("Open the demo")
    ui.go_to(page)
    for name in (opener, "Copy text"):
        tab_to(ui, name)
        press(ui, Qt.Key.Key_Return)
    assert subject in QApplication.clipboard().text()


def test_enter_on_cancel_saves_nothing(open_window, workspace):
    Phone(workspace)
    ui = open_window(date(2026, 3, 15), "contract")
    ui.pick("Line", "Rename this line…")
    ui.type("Name", "Other")
    tab_to(ui, "Cancel")
    press(ui, Qt.Key.Key_Return)
    assert (ui.top, ui.session.line.name) == (ui.window, "Phone")


def test_enter_does_not_delete_a_line(open_window, workspace):
    Phone(workspace)
    ui = open_window(date(2026, 3, 15), "contract")
    ui.pick("Line", "Delete this line…")
    press(ui, Qt.Key.Key_Return)
    assert (ui.shown(QDialog), len(ui.session.lines)) == ([], 1)


def test_tab_goes_down_each_page_as_it_is_laid_out(open_window):
    ui = open_window(date(2026, 12, 24))
    ui.click("Open the demo")
    for page in PAGES:
        ui.go_to(page)
        tab_to(ui, "Leave the demo")
        reached = []
        for _stop in range(30):
            press(ui, Qt.Key.Key_Tab)
            if not ui.page.isAncestorOf(now := QApplication.focusWidget()):
                break
            if now not in reached[-1:]:  # a date has three stops
                reached.append(now)
        assert reached, page
        assert reached == [each for each in follow_layout(ui.page) if each in reached], page
