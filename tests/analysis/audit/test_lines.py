from datetime import date
from decimal import Decimal

import pytest

from tests.auditing import FRENCH, MARCH, MOBILE, SWISS, audited, doubts, found, row
from tracker.model.contracts import BookedOption
from tracker.model.sources import Cover, Coverage
from tracker.model.times import Days
from tracker.model.usage import GB
from tracker.wording.charges import explain

ALLNET, PREPAID, YEARLY = "de-allnet-6gb", "spusu-wertkarte", "spusu-jahrestarif-5-fix"
EXAMPLE, AUSTRIAN = "t-mobile-at-example", "06641234567"


@pytest.mark.parametrize(
    ("tariff", "record", "cause", "expected"),
    [
        (ALLNET, row(2, "call", "3.98", FRENCH, seconds=61), "law-call-cap", "0.4522"),
        (ALLNET, row(2, "call", "3.3445", FRENCH, seconds=61, net=True), "law-call-cap", "0.38"),
        (ALLNET, row(2, "call", "0.42", "01805123456", seconds=9), "law-service-price", "0.14"),
        (ALLNET, row(2, "call", "3.18", MOBILE, seconds=61, country="CH"), "zone", "1.08"),
        (ALLNET, row(2, "call", "1.08", MOBILE, seconds=61, country="IT"), "zone", "0"),
        (ALLNET, row(2, "call", "1.62", MOBILE, seconds=61, country="CH"), "extra-step", "1.08"),
        (ALLNET, row(2, "data", "0.70", kb=10, country="CH"), "data-increment", "0.14"),
        (ALLNET, row(2, "data", "140.00", kb=10000, country="CH"), "cut-off", "59.5"),
        (ALLNET, row(2, "sms", "0.29", MOBILE), "included", "0"),
        (ALLNET, row(2, "sms", "0.39", MOBILE, country=None), "perhaps-abroad", "0"),
        (
            ALLNET,
            row(2, "call", "0.10", direction="in", seconds=9, country="IT"),
            "eu-incoming",
            "0",
        ),
        (ALLNET, row(2, "mms", "0.40", MOBILE), "price", "0.39"),
        (ALLNET, row(2, "fee", "19.95", item="replacement-sim"), "fee", "14.95"),
        (ALLNET, row(2, "fee", "29.95", item="porting"), "porting", "0"),
        (ALLNET, row(2, "fee", "29.99", item="Grundgebühr"), "fee", "26.99"),
        (PREPAID, row(2, "call", "0.08", AUSTRIAN, seconds=75), "call-increment", "0.05"),
        (PREPAID, row(2, "call", "0.30", "0810123456", seconds=60), "maximum", "0.1"),
        (YEARLY, row(2, "call", "2.00", SWISS, seconds=60), "blocked", "0"),
        (EXAMPLE, row(2, "call", "0.25", AUSTRIAN, seconds=60), "allowance", "0"),
    ],
)
def test_an_overcharge_names_its_likely_cause(tariff, record, cause, expected):
    assert found(audited([record], tariff)) == [(cause, expected)]


@pytest.mark.parametrize(
    ("tariff", "record"),
    [
        (ALLNET, row(2, "call", "0.23", FRENCH, seconds=30)),  # 0.2261
        (ALLNET, row(2, "call", "0.2300", FRENCH, seconds=30)),
        (ALLNET, row(2, "mms", "0.33", MOBILE, net=True)),  # 0.3277
        # An hour at the net price of 0.4538, though 32.40 ÷ 1.19 is 27.2269.
        (ALLNET, row(2, "call", "27.2280", MOBILE, seconds=3600, country="CH", net=True)),
        (ALLNET, row(2, "fee", "6.00", item="returned-debit", net=True)),  # it has no VAT
        (ALLNET, row(2, "call", "1.00", SWISS, seconds=60)),  # less than 1.99
        (ALLNET, row(2, "call", "1.99", "11833", seconds=30)),
        (ALLNET, row(2, "call", "9.99", MOBILE, seconds=30, country="ship")),
        (PREPAID, row(2, "credit", "20.00")),
    ],
)
def test_rounding_and_lines_without_a_price_are_no_findings(tariff, record):
    assert found(audited([record], tariff)) == []


def test_a_bill_that_always_rounds_up_is_allowed_to():
    calls = [row(day, "call", "0.46", FRENCH, seconds=61) for day in (2, 3, 4)]  # 0.4522
    assert found(audited(calls)) == []
    one_down = row(5, "call", "0.45", FRENCH, seconds=61)
    assert len(audited([*calls, one_down]).findings) == 3


def test_a_charged_call_twice_is_a_finding_but_two_messages_are_not():
    call, sms = row(2, "call", "1.99", SWISS, seconds=50), row(3, "sms", "0.29", "+41791234567")
    free = row(4, "call", "0", MOBILE, seconds=50)
    assert found(audited([call, call, sms, sms, free, free])) == [("twice", "0")]


def test_equal_calls_on_a_bill_without_times_are_two_calls():
    assert found(audited([row("2026-03-02", "call", "1.99", SWISS, seconds=60)] * 2)) == []


def test_findings_are_ranked_by_what_they_cost_with_vat():
    gross, net = row(2, "sms", "1.10", MOBILE), row(3, "sms", "1.00", MOBILE, net=True)
    result = audited([gross, net])
    assert [finding.check.net for finding in result.findings] == [True, False]
    assert result.overcharged == Decimal("2.29")
    assert audited([net]).overcharged == Decimal("1.00")


def test_a_pack_may_be_printed_on_another_session():
    past_the_allowance = row(2, "data", "0", kb=6 * GB + 100)
    later = [row(day, "data", "2.00", kb=100) for day in (3, 4)]
    assert found(audited([past_the_allowance, *later])) == [("allowance", "0")]


def test_when_nearly_every_line_differs_the_tariff_is_doubted():
    prepaid_bill = [row(day, "call", "0.04", AUSTRIAN, seconds=60) for day in range(1, 21)]
    result = audited(prepaid_bill, YEARLY)
    assert (found(result), doubts(result)) == ([], ["wrong-tariff"])
    assert result.count("doubtful") == 20


def test_many_lines_past_a_legal_cap_or_in_the_wrong_increment_are_still_findings():
    capped = [row(day, "call", "1.99", FRENCH, seconds=60) for day in range(1, 21)]
    assert len(audited(capped).findings) == 20
    by_minute = [row(day, "call", "0.50", AUSTRIAN, seconds=72) for day in range(1, 21)]
    result = audited(by_minute, f"{EXAMPLE}-minimum", options=(BookedOption("per-second"),))
    assert found(result) == [("call-increment", "0.3")] * 20


def test_unknown_days_may_have_used_up_the_allowance():
    call = row(20, "call", "0.25", AUSTRIAN, seconds=60)
    late_only = Coverage([Cover("call", Days(date(2026, 3, 15), MARCH.last))])
    result = audited([call], EXAMPLE, coverage=late_only)
    assert (found(result), doubts(result)) == ([], ["incomplete"])
    assert found(audited([call], EXAMPLE, coverage=Coverage([Cover("call", MARCH)])))


def test_a_flat_rate_needs_no_complete_history():
    call = row(20, "call", "0.25", MOBILE, seconds=60)
    assert found(audited([call], coverage=Coverage())) == [("included", "0")]


def test_third_parties_and_premium_numbers_stand_apart_priced_or_not():
    result = audited(
        [
            row(2, "fee", "4.99", item="Spiele-Abo"),
            row(3, "sms", "2.99", "88888", direction="in"),
            row(4, "call", None, "09001123456", seconds=0),
            row(5, "call", None, "11833", seconds=60),
            row(6, "fee", "1.00", item="Handyschutz 03/26", net=True),
            row("2026-04-06", "fee", "1.00", item="Handyschutz 04/26", net=True),
            row(7, "fee", "7.99", item="Napster Music-Flat"),  # an option that is not booked
            row(8, "fee", "14.95", item="replacement-sim"),
            row(9, "sms", None, "88888", direction="in"),
        ]
    )
    assert found(result) == []
    assert [(each.kind, each.name, each.count, str(each.amount)) for each in result.unordered] == [
        ("unknown", "Napster Music-Flat", 1, "7.99"),
        ("third-party", "Spiele-Abo", 1, "4.99"),
        ("premium", "88888", 1, "2.99"),
        ("recurring", "Handyschutz 04/26", 2, "2.38"),
        ("premium", "11833", 1, "None"),
    ]


def test_roaming_in_an_unknown_country_cannot_be_judged():
    call = row(3, "call", "1.08", MOBILE, seconds=61, country=None, item="roaming")
    result = audited([call])
    assert (found(result), doubts(result)) == ([], ["country-unknown"])
    (bill,) = result.bills
    assert "until you enter the stay" in explain(bill.checks[0].charge, bill.tariff)
