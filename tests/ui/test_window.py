import re
import threading
from datetime import date
from pathlib import Path

import pytest
from PySide6.QtCore import QCoreApplication, Qt
from PySide6.QtWidgets import (
    QAbstractButton,
    QAbstractItemView,
    QAbstractSpinBox,
    QComboBox,
    QHeaderView,
    QLabel,
    QLineEdit,
    QPushButton,
    QScrollArea,
)

from tracker.charts.colours import DARK
from tracker.ui import background, theme
from tracker.ui.page_stack import PAGES
from tracker.ui.progress import run_with_progress
from tracker.wording.messages import _


@pytest.fixture
def phone(answer):
    answer("line", "add", "<b>Phone</b>", "--tariff", "de-allnet-6gb", "--start", "2018-01-01")


@pytest.mark.parametrize("today", [date(2026, 12, 24), date(2027, 3, 14)])
def test_the_demo_warns_is_labelled_and_leaves_no_trace(open_window, answer, today):
    ui = open_window(today)
    ui.click("Open the demo")
    assert "made up" in ui.text()
    assert "will run out" in ui.text()
    ui.click("Leave the demo")
    assert "Start with your tariff" in ui.text()
    assert answer("line", "list") == {"lines": []}


def test_every_page_fits_the_smallest_screen_and_names_its_fields(open_window, language):
    ui = open_window(date(2026, 12, 24))
    ui.click(_("Open the demo"))
    for page in PAGES:
        ui.go_to(page)
        assert ui.window.size().toTuple() == (1024, 700)
        assert [a for a in ui.shown(QScrollArea) if a.horizontalScrollBar().maximum()] == [], page
        assert [
            b.text() for b in ui.shown(QPushButton) if b.width() < b.minimumSizeHint().width()
        ] == []
        kinds = (QLineEdit, QComboBox, QAbstractSpinBox, QAbstractItemView, QAbstractButton)
        stops = [
            each for kind in kinds for each in ui.shown(kind) if each.focusPolicy() & Qt.TabFocus
        ]
        nameless = [
            each
            for each in stops
            if not (each.accessibleName() or each.parent().accessibleName())
            and not (isinstance(each, QAbstractButton) and each.text())
            and not isinstance(each, QHeaderView)
        ]
        assert nameless == [], page


def test_no_label_takes_a_name_for_html(open_window, phone):
    ui = open_window()
    for page in PAGES:
        ui.go_to(page)
        assert {label.textFormat() for label in ui.shown(QLabel)} == {Qt.TextFormat.PlainText}
    sources = (Path(__file__).parents[2] / "tracker").rglob("*.py")
    assert [
        each.name for each in sources if re.search(r"\bQLabel\(", each.read_text("utf-8"))
    ] == []


def test_the_language_and_the_colours_change_at_once(open_window, phone):
    ui = open_window(page="usage")
    ui.click("Settings")
    ui.choose("Language", "Deutsch")
    ui.choose("Appearance", "Dark")
    ui.click("Save")
    assert ui.window.windowTitle() == "Tarif-Tracker"
    assert "Noch keine Verbindungen" in ui.text()
    assert QCoreApplication.translate("QPlatformTheme", "Cancel") == "Abbrechen"
    assert theme.colours() is DARK


def test_a_calendar_follows_the_language(open_window, phone):
    ui = open_window(page="contract")
    ui.session.remember("language", "de")
    ui.settle()
    assert ui.find("Eingang der Kündigung am").calendarWidget().locale().monthName(3) == "März"


def test_the_size_the_line_and_the_page_are_remembered(open_window, phone, answer):
    answer("line", "add", "Tablet", "--tariff", "spusu-wertkarte", "--start", "2018-01-01")
    ui = open_window(page="contract")
    ui.choose("Line", "Tablet")
    ui.window.resize(1024, 640)
    ui.close()
    again = open_window()
    assert (again.session.line.name, again.window.height()) == ("Tablet", 640)
    assert "spusu Wertkarte" in again.text()


def test_a_later_job_replaces_an_earlier_one(open_window):
    ui, release, results = open_window(), threading.Event(), []
    background.run(ui.window, lambda: release.wait() and "old", results.append, key="k")
    background.run(ui.window, lambda: "new", results.append, key="k")
    release.set()
    ui.settle()
    assert results == ["new"]


def test_long_work_can_be_cancelled(open_window, qtbot):
    def endless(tick):
        while not threading.Event().wait(0.01):
            tick(0.5)

    ui, results = open_window(), []
    run_with_progress(ui.window, "Working", endless, results.append)
    qtbot.waitUntil(lambda: ui.top is not ui.window)
    ui.click("Cancel")
    assert (results, ui.top) == ([], ui.window)
