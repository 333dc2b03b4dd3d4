from datetime import date

import pytest

from tests.auditing import MARCH, MOBILE, SWISS, audited, doubts, found, invoice, row
from tracker.model.contracts import BookedOption
from tracker.model.sources import Coverage
from tracker.model.times import Days
from tracker.model.usage import GB

USE = [row(2, "call", "1.99", SWISS, seconds=60), row(3, "call", "0", MOBILE, seconds=60)]
BASE = ("Grundgebühr", "26.99")


@pytest.mark.parametrize(
    "paper",
    [
        invoice("28.98"),
        invoice("28.98", BASE, ("Verbindungen", "1.99")),
        invoice("28.97", ("Basispreis März", "22.68"), ("MwSt. 19 %", "4.63"), net=True),
        invoice("28.98", ("Basispreis", "22.68"), ("Gespräche", "1.67"), ("USt.", "4.63")),
        invoice("28.98", ("Basispreis", "22.68")),  # net, and not marked so
        invoice("28.98", ("Smart Surf L", "26.99")),  # told by its amount
        invoice("28.98", ("Paketpreis", "10.00"), ("Paketpreis", "16.99")),
        invoice("28.98", ("Grundgebühr", "31.99"), ("Treuebonus", "-5.00")),
        invoice("43.93", BASE, ("Ersatz-SIM-Karte", "14.95")),
        invoice("28.98", period=None, issued=date(2026, 4, 5)),
    ],
)
def test_a_correct_invoice_has_no_finding(paper):
    result = audited(USE, invoices=[paper])
    assert (found(result), doubts(result), result.unordered) == ([], [], [])
    assert result.bills[0].checks[-1].verdict == "agrees"


@pytest.mark.parametrize(
    ("paper", "expected"),
    [
        (invoice("34.98", ("Allnet 6 GB", "32.99")), ("fee", "26.99")),
        (invoice(None, ("Grundpreis", "27.72"), net=True), ("fee", "22.68")),
        (invoice("55.97", BASE, BASE), ("fee", "0")),
        (invoice(None, BASE, ("Ersatz-SIM-Karte", "19.95")), ("fee", "14.95")),
        (invoice("30.98", BASE, ("Datenautomatik", "2.00")), ("fee", "0")),
        (invoice("33.98", BASE), ("total", "28.98")),
        (invoice("33.98", BASE, ("Verbindungen", "6.99")), ("total", "28.98")),
    ],
)
def test_one_fault_in_an_invoice_is_one_finding(paper, expected):
    assert found(audited(USE, invoices=[paper])) == [expected]


def test_an_overcharged_line_is_not_counted_again_in_the_total():
    result = audited([row(2, "sms", "0.19", MOBILE)], invoices=[invoice("27.18")])
    assert found(result) == [("included", "0")]


def test_packs_and_options_are_checked_by_name():
    paper = invoice("40.98", BASE, ("Datenautomatik", "4.00"), ("BILDplus", "9.99"))
    two_packs = [row(2, "data", "0", kb=6 * GB + 150 * 1024)]
    result = audited(two_packs, invoices=[paper], options=(BookedOption("bildplus"),))
    assert found(result) == [("fee", "4.99")]


def test_a_fee_on_both_the_invoice_and_its_itemised_part_counts_once():
    rows = [row(1, "fee", "26.99", item="Grundgebühr"), row(2, "fee", "4.99", item="Spiele-Abo")]
    result = audited(rows, invoices=[invoice("31.98", BASE, ("Spiele-Abo", "4.99"))])
    assert [check.verdict for check in result.bills[0].checks] == ["agrees", "unpriced", "agrees"]
    assert [(each.name, each.count) for each in result.unordered] == [("Spiele-Abo", 1)]


@pytest.mark.parametrize("name", ["Spiele-Abo", "Monatspreis Handyschutz", "SMS-Flat"])
def test_a_fee_that_is_not_in_the_contract_is_asked_about(name):
    result = audited(USE, invoices=[invoice("33.97", BASE, (name, "4.99"))])
    assert (found(result), [each.name for each in result.unordered]) == ([], [name])


def test_a_subscription_is_not_taken_for_an_option_of_the_same_price():
    rows = [row(2, "fee", "4.99", item="Spiele-Abo")]
    assert audited(rows, options=(BookedOption("bildplus"),)).unordered[0].kind == "third-party"


def test_without_an_itemised_part_fees_are_checked_and_the_rest_is_left_open():
    paper = invoice("45.00", ("Grundgebühr", "29.99"), ("Datenautomatik", "2.00"))
    result = audited([], invoices=[paper], coverage=Coverage())
    assert (found(result), doubts(result)) == ([("fee", "26.99")], ["use-unknown"])


@pytest.mark.parametrize("first", [1, 10])
def test_an_invoice_of_other_days_is_not_judged(first):
    paper = invoice("40.00", period=Days(date(2026, 3, first), date(2026, 4, 9)))
    result = audited(USE, invoices=[paper])
    assert (found(result), doubts(result)) == ([], ["other-period"])


def test_the_final_invoice_replaces_the_interim_one():
    interim, final = (invoice("99", issued=MARCH.last), invoice("28.98", issued=date(2026, 4, 3)))
    result = audited(USE, invoices=[final, interim])
    assert (found(result), [each.kind for each in result.doubts]) == ([], ["invoice-replaced"])


@pytest.mark.parametrize(
    ("tariff", "dates", "last_day", "estimated"),
    [
        ("de-allnet-6gb", {"received": date(2026, 4, 7)}, date(2026, 6, 2), False),
        ("de-allnet-6gb", {"issued": date(2026, 4, 3)}, date(2026, 5, 29), True),
        ("de-allnet-6gb", {}, date(2026, 5, 27), True),
        ("t-mobile-at-example", {"received": date(2026, 8, 31)}, date(2026, 11, 30), False),
    ],
)
def test_the_deadline_runs_from_the_day_of_receipt(tariff, dates, last_day, estimated):
    paper = invoice(None, ("Grundgebühr", "50"), **dates)
    for today, late in ((last_day, False), (date.fromordinal(last_day.toordinal() + 1), True)):
        (finding,) = audited([], tariff, [paper], today=today).findings
        deadline = finding.bill.deadline
        assert (deadline.last_day, deadline.estimated, finding.late) == (last_day, estimated, late)
