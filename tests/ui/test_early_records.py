"""A new user keeps the suggested first day, and then imports older bills."""

from datetime import date

import pytest

from tests.replaying import Phone, data, during, march


@pytest.fixture
def ui(open_window, workspace):
    Phone(workspace, start=date(2026, 5, 1)).uses(data(during(1, 31), 10))
    return open_window(date(2026, 5, 10), "bills")


NOTICE = "Your records begin on 1 March 2026, but your contract only on 1 May 2026."


def test_the_pages_say_why_nothing_has_a_price(ui):
    assert "0 periods" not in ui.text()
    for page in ("overview", "usage", "bills"):
        ui.go_to(page)
        assert NOTICE in ui.text()


def test_the_first_day_can_be_corrected(ui):
    ui.click("Correct the contract’s first day…")
    ui.set_date("Contract’s first day", date(2026, 1, 1))
    ui.click("Save")
    assert NOTICE not in ui.text()
    assert "This period comes to 26.99 €." in ui.text()


def test_an_earlier_tariff_runs_until_the_present_one(ui):
    ui.click("Add the earlier tariff…")
    ui.click("Save")
    dates = [(each.start, each.end) for each in ui.session.line.contracts]
    assert dates == [(march(1), date(2026, 4, 30)), (date(2026, 5, 1), None)]


def test_the_notice_can_be_put_away(ui):
    ui.go_to("overview")
    ui.go_to("bills")
    ui.click("Leave them without a price")
    ui.go_to("overview")
    assert NOTICE not in ui.text()
