from datetime import date

import pytest

from tracker.wording.messages import _


@pytest.fixture
def start(open_window, answer):
    def run(tariff="de-allnet-6gb", first="2018-01-01", today=date(2018, 4, 16)):
        answer("line", "add", "Phone", "--tariff", tariff, "--start", first)
        return open_window(today, "contract")

    return run


@pytest.fixture
def period(answer):
    return lambda today="2018-04-16": answer("status", "--line", "Phone", "--today", today)[
        "period"
    ]


def test_an_option_with_its_dates_can_be_added_removed_and_brought_back(start, period):
    ui = start()
    ui.click("Add an option…")
    ui.choose("Option", "Napster Music-Flat")
    ui.click("Save")
    assert "Napster Music-Flat · since 16 April 2018 · 7.99 € a period" in ui.text()
    assert period()["total"] == "30.99"  # 15 of 30 days: 3.995
    ui.click("Remove")
    assert period()["total"] == "26.99"
    ui.click("Undo")
    assert period()["total"] == "30.99"


def test_a_price_change_leaves_the_term_alone(start, period):
    ui = start()
    ui.pick("Add an entry", "Price change…")
    ui.type("New price", "28.99")
    ui.click("Save")
    assert period()["total"] == "27.99"
    assert "28.99 € a month until 31 December 2019, then 32.99 € a month." in ui.text()


def test_bookings_and_fees_by_hand(start, period):
    ui = start()
    for kind, item in (("Booking…", "Data Snack"), ("Fee…", "Replacement SIM")):
        ui.pick("Add an entry", kind)
        ui.choose("For what", item)
        ui.click("Add")
    assert period()["total"] == "46.93"  # 26.99 + 4.99 + 14.95
    ui.click("Remove")
    assert period()["total"] == "41.94"


def test_credit_as_of_a_day_and_a_top_up(start, period):
    ui = start("spusu-wertkarte")
    ui.pick("Add an entry", "Credit on a day…")
    ui.set_date("Day", date(2018, 4, 10))
    ui.type("Credit", "3.50")
    ui.click("Save")
    ui.pick("Add an entry", "Top-up…")
    ui.type("Amount", "10")
    ui.click("Add")
    assert period()["credit"] == "13.50"


def test_saved_data_as_of_a_day(start, period):
    ui = start("spusu-jahrestarif-5-fix")
    ui.pick("Add an entry", "Saved data on a day…")
    ui.type("Saved data", "3")
    ui.click("Save")
    assert period()["bonus_kb"] == 3 * 1024 * 1024


def test_a_change_of_provider_ends_the_old_contract(start, answer):
    ui = start()
    ui.click("Change tariff or provider…")
    ui.choose("Tariff", "spusu Wertkarte")
    ui.click("Save")
    old, new = answer("line", "list")["lines"][0]["contracts"]
    assert (old["end"], new["tariff"], new["start"]) == (
        "2018-04-15",
        "spusu-wertkarte",
        "2018-04-16",
    )
    ui.click("Remove this contract")
    assert answer("line", "list")["lines"][0]["contracts"] == [{**old, "end": None}]


def test_the_spending_limit_and_the_lines(start, answer, language):
    ui = start()
    ui.session.remember("language", language)
    ui.settle()
    ui.click(_("Dates and spending limit…"))
    ui.type(_("Spending limit"), "15")
    ui.click(_("Save"))
    assert (
        _("Your limit on extra costs is {limit:money} a period.", limit=15).replace("\u00a0", " ")
        in ui.text()
    )
    ui.pick(_("Line"), _("Add a line…"))
    ui.type(_("Name"), "PHONE")
    ui.click(_("Add"))
    assert _("There is already a line called “{name}”.", name="PHONE") in ui.text()
    ui.type(_("Name"), "Tablet")
    ui.click(_("Add"))
    ui.pick(_("Line"), _("Rename this line…"))
    ui.type(_("Name"), "Router")
    ui.click(_("Save"))
    assert [line["name"] for line in answer("line", "list")["lines"]] == ["Phone", "Router"]


def test_all_prices_can_be_searched(start):
    ui = start("spusu-wertkarte")
    ui.click("All prices…")
    ui.type("Search", "albania")
    assert [row[1] for row in ui.rows("All prices")] == [
        "0.26 € a minute (increment 60/1)",
        "0.46 € a minute (increment 60/1)",
    ]


def test_a_change_of_tariff_keeps_the_billing_day(open_window, answer):
    contract = ("--tariff", "de-allnet-6gb", "--start", "2018-01-10", "--billing-day", "10")
    answer("line", "add", "Phone", *contract)
    ui = open_window(page="contract")
    ui.click("Change tariff or provider…")
    assert ui.find("Billing day").text() == "10"
