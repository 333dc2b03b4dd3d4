from datetime import date, timedelta
from decimal import Decimal

import pytest
from msgspec.structs import replace

from tests.auditing import FAULTY_MARCH, MARCH, START, TODAY, found, invoice, line_with
from tracker.model.contracts import Contract, Line
from tracker.model.notes import RefusedError
from tracker.model.times import Days
from tracker.services.auditing import objection_alerts
from tracker.services.bills import bills_of, remove_invoice, save_invoice
from tracker.wording.letters import letter_text
from tracker.wording.objections import barring_request, objection


def alerts(workspace, line, today):
    with workspace.open() as history:
        return objection_alerts(history, line, today)


def test_a_period_is_split_by_what_it_was_spent_on(workspace):
    (march,) = bills_of(workspace, line_with(workspace, FAULTY_MARCH)).periods
    shares = {purpose: str(amount) for purpose, amount in march.shares.items() if amount}
    assert shares == {"fixed": "26.99", "calls": "0.45", "roaming": "1.08", "other": "4.99"}
    assert (march.kb, march.seconds, march.partly_known) == (4000, 122, False)


def test_each_period_is_checked_under_its_own_contract(workspace):
    bill = "time,service,number,seconds,billed\n" + "\n".join(
        f"{year}-03-02 09:00,call,06641234567,60,0.25" for year in (2023, 2026)
    )
    line = line_with(workspace, bill, "spusu-wertkarte")
    before = Contract("t-mobile-at-example-minimum", date(2020, 1, 1), START - timedelta(1))
    bills = bills_of(workspace, Line(line.id, line.name, (before, *line.contracts)))
    assert (found(bills.audit), len(bills.periods)) == ([("price", "0.04")], 37)
    assert [each.period.has_data for each in bills.periods].count(True) == 2


def test_a_typed_invoice_is_checked_changed_and_removed(workspace):
    line = line_with(workspace, FAULTY_MARCH)
    may = Days(date(2026, 5, 1), date(2026, 5, 31))
    paper = invoice("29.99", ("Grundgebühr", "29.99"), period=may)
    key = save_invoice(workspace, line, paper)
    bills = bills_of(workspace, line, may)
    assert (found(bills.audit), bills.invoice_id(may)) == ([("fee", "26.99")], key)
    assert save_invoice(workspace, line, replace(paper, fees=()), key) == key
    assert found(bills_of(workspace, line, may).audit) == []
    remove_invoice(workspace, key)
    assert bills_of(workspace, line, may).periods == []


def test_an_invoice_across_a_change_of_contract_accuses_nobody(workspace):
    line = line_with(workspace, FAULTY_MARCH.replace("3.98", "0.45").replace("0.10", "0"))
    change = date(2026, 3, 16)
    old = replace(line.contracts[0], end=change - timedelta(1))
    line = replace(line, contracts=(old, Contract("de-allnet-6gb", change)))
    key = save_invoice(workspace, line, invoice("33.51", ("Grundgebühr", "26.99")))
    bills = bills_of(workspace, line)
    assert (found(bills.audit), bills.audit.count("doubtful")) == ([], 2)  # fee and total
    assert [bills.invoice_id(each.days) for each in bills.periods] == [key, key]


def test_one_invoice_may_cover_a_quarter(workspace):
    line = line_with(workspace, FAULTY_MARCH)
    quarter = Days(date(2025, 10, 1), date(2025, 12, 31))
    save_invoice(workspace, line, invoice("80.97", ("Grundgebühr", "80.97"), period=quarter))
    bills = bills_of(workspace, line, Days(date(2025, 12, 1), quarter.last))
    assert [check.verdict for check in bills.audit.bills[0].checks] == ["agrees", "agrees"]


@pytest.mark.parametrize(
    "change",
    [
        {"period": Days(MARCH.last, MARCH.first)},
        {"period": Days(date(2020, 1, 1), date(2020, 1, 31))},
        {"issued": date(2026, 4, 3), "received": date(2026, 4, 2)},
    ],
)
def test_an_impossible_invoice_is_refused(workspace, change):
    with pytest.raises(RefusedError):
        save_invoice(workspace, line_with(workspace, FAULTY_MARCH), invoice("1", **change))


def test_the_warning_runs_from_six_weeks_ahead_to_the_deadline(workspace):
    line = line_with(workspace, FAULTY_MARCH)
    days = Days(date(2026, 3, 1), date(2026, 6, 30))
    shown = {day: alert for day in days for alert in alerts(workspace, line, day)}
    assert list(shown) == list(Days(date(2026, 4, 15), date(2026, 5, 27)))
    first, *_between, last = shown.values()
    assert (first.urgency, last.urgency, first.key) == ("notice", "urgent", last.key)
    assert (last.date, last.amount) == (date(2026, 5, 27), Decimal("3.63"))


def test_a_bill_that_came_late_is_still_watched(workspace):
    line = line_with(workspace, FAULTY_MARCH)
    save_invoice(workspace, line, invoice(received=date(2026, 11, 2)))
    (alert,) = alerts(workspace, line, date(2026, 12, 24))
    assert (alert.date, alert.what.kind) == (date(2026, 12, 28), "objection-due")


def test_a_correct_bill_raises_no_warning(workspace):
    line = line_with(workspace, FAULTY_MARCH.replace("3.98", "0.45").replace("0.10", "0"))
    assert alerts(workspace, line, TODAY) == []


def test_the_letters_list_what_is_disputed(workspace, language):
    workspace = replace(workspace, fixed_today=TODAY)
    line = line_with(workspace, FAULTY_MARCH)
    save_invoice(workspace, line, invoice(number="R-17"))
    audit = bills_of(workspace, line).audit
    text = letter_text(objection(audit.open, TODAY))
    german, english = (each.replace("\u00a0", " ") for each in (text.de, text.en))
    for words in ("Nr. R-17", "+33612345678", "abgerechnet 3,98 €, richtig 0,4522 €", "§ 67 TKG"):
        assert words in german
    assert "3.63 € too much" in english
    request = letter_text(barring_request(audit.unordered, "", TODAY))
    assert "Drittanbietersperre" in request.de
    assert "Spiele-Abo <b>Gold</b>, once" in request.en
