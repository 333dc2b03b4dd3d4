import pytest

from tests.auditing import FAULTY_MARCH, line_with
from tests.importing import written

ALLNET = ("--tariff", "de-allnet-6gb", "--start", "2025-01-01", "--today", "2026-04-20")


def brief(result, *fields):
    return [tuple(finding[field] for field in fields) for finding in result["findings"]]


def test_audit_lists_findings_by_amount(answer, tmp_path, workspace):
    result = answer("audit", written(tmp_path, FAULTY_MARCH), *ALLNET, "--received", "2026-04-07")
    assert brief(result, "line", "billed", "expected", "cause", "deadline") == [
        (3, "3.98", "0.4522", "cap", "2026-06-02"),
        (4, "0.10", "0.00", "included", "2026-06-02"),
    ]
    assert result["overcharged"] == "3.63"
    assert [each["amount"] for each in result["did_you_order"]] == ["4.99"]
    assert not workspace.path.exists()


def test_a_net_bill_is_compared_as_net(answer, tmp_path):
    bill = "time,service,number,seconds,billed,net\n2026-03-01 09:00,call,+33612345678,61,1.38,yes"
    result = answer("audit", written(tmp_path, bill), *ALLNET)
    assert brief(result, "billed", "expected", "net") == [("1.38", "0.3800", True)]
    assert (result["overcharged"], result["overcharged_gross"]) == ("1.00", "1.19")


@pytest.mark.parametrize(
    ("code", "words"),
    [
        ("en", ["2 amounts look too high, by 3.63 € in all", "27 May 2026 (estimated)", "order"]),
        ("de", ["zusammen um 3,63 €", "27.05.2026 (geschätzt)", "Haben Sie das bestellt?"]),
    ],
)
def test_audit_speaks_to_people(command, tmp_path, code, words):
    _status, output, _errors = command(
        "audit", written(tmp_path, FAULTY_MARCH), *ALLNET, "--lang", code
    )
    assert [each for each in words if each not in output.replace("\u00a0", " ")] == []


def test_a_bill_of_charged_rows_is_taken_as_whole_unless_told_otherwise(answer, tmp_path):
    bill = "time,service,number,seconds,billed\n2026-03-20 09:00,call,06641234567,60,0.25"
    run = ("audit", written(tmp_path, bill), "--tariff", "t-mobile-at-example", *ALLNET[2:])
    taken, told = answer(*run), answer(*run, "--complete", "no")
    assert (taken["overcharged"], told["overcharged"]) == ("0.25", "0.00")
    assert "may be incomplete" in taken["remarks"][0]
    assert [each["line"] for each in told["doubtful"]] == [2]


def test_a_file_without_amounts_gives_no_all_clear(answer, tmp_path):
    result = answer("audit", written(tmp_path, "time,service\n2026-03-20 09:00,sms"), *ALLNET)
    assert result["summary"] == "There is no billed amount that could be checked."


def test_an_invoice_is_read_and_checked_with_or_without_its_itemised_part(answer, tmp_path):
    paper = written(
        tmp_path,
        """
Ihre Mobilfunkrechnung
Rechnungsnummer: 4711
Rechnungsdatum: 03.04.2026
Abrechnungszeitraum: 01.03.2026 - 31.03.2026
Grundgebühr Allnet 6 GB    29,99 €
Verbindungen    5,16 €
Spiele-Abo    4,99 €
Rechnungsbetrag    40,14 €
""",
        "invoice.txt",
    )
    alone = answer("audit", paper, *ALLNET)
    assert brief(alone, "line", "expected", "deadline") == [(None, "26.99", "2026-05-29")]
    both = answer("audit", paper, written(tmp_path, FAULTY_MARCH), *ALLNET)
    assert brief(both, "cause") == [("cap",), ("fee",), ("included",)]
    assert [each["count"] for each in both["did_you_order"]] == [1]


def test_bills_checks_the_history(answer, command, workspace):
    line_with(workspace, FAULTY_MARCH)
    result = answer("bills", "--line", "Phone", "--today", "2026-12-01")
    # 26.99, 0.4522 to France, 1.08 in Switzerland and the subscription's 4.99
    assert [period["total"] for period in result["periods"]] == ["33.51"]
    assert brief(result, "past_deadline") == [(True,), (True,)]
    assert "Past the deadline" in command("bills", "--line", "Phone", "--today", "2026-12-01")[1]
