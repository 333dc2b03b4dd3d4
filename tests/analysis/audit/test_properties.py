"""Correct bills give no finding, and a planted fault gives just that one."""

import random
from datetime import date, datetime, timedelta
from decimal import ROUND_HALF_UP, Decimal

import pytest
from msgspec.structs import replace

from tests.auditing import FRENCH, LIBRARY, MOBILE, SWISS, audited, doubts, invoice, plan, row
from tracker.analysis.audit.causes import GROUP_OF
from tracker.model.times import instant
from tracker.model.usage import Record
from tracker.services.tariffs import all_tariffs

TARIFFS = [tariff.id for tariff in all_tariffs(LIBRARY)]
NUMBERS = {
    "DE": [MOBILE, MOBILE, "030123456", "0171392xxx", "01806123456", "mailbox", "11833"],
    "AT": ["06641234567", "06761234567", "015123456", "0664123xxx", "0810123456", "0720123456"],
}
STYLES = [(net, digits) for net in (False, True) for digits in (2, 4)]
ALLNET = "de-allnet-6gb"
# Each with what the price list allows, and what the mistake gives, both gross.
FAULTS = {
    "increment": ("spusu-wertkarte", row(9, "call", 0, "06641234567", seconds=75), "0.05", "0.08"),
    "zone": (ALLNET, row(9, "call", 0, MOBILE, seconds=61, country="CH"), "1.08", "3.18"),
    "included": (ALLNET, row(9, "call", 0, MOBILE, seconds=61), "0", "0.18"),
    "cap": (ALLNET, row(9, "call", 0, FRENCH, seconds=61), "0.4522", "3.98"),
    "twice": (ALLNET, row(9, "call", 0, SWISS, seconds=61), "0", "3.98"),
    "price": (ALLNET, row(9, "mms", 0, MOBILE), "0.39", "0.45"),
    "fee": (ALLNET, row(9, "fee", 0, item="replacement-sim"), "14.95", "19.95"),
}


def usage(dice, home, first, days):
    start = datetime.combine(first, datetime.min.time())
    for second in dice.sample(range(days * 86400 - 3600), 120):
        service = dice.choice(["call", "call", "sms", "sms", "data", "data", "mms"])
        record = Record(
            instant(start + timedelta(seconds=second)),
            service,
            "in" if service != "data" and dice.random() < 0.2 else "out",
            "" if service == "data" else dice.choice([*NUMBERS[home], FRENCH, SWISS]),
            dice.choice(["", "", "", "", "", "IT", "CH", "US", "ship"]),
            int(dice.expovariate(1 / 900)) if service == "call" else None,
            Decimal(int(10 ** dice.uniform(0, 6.3))) if service == "data" else None,
        )
        yield from [record] * (2 if service == "sms" and dice.random() < 0.1 else 1)


def printed(record, gross, tariff, net, digits):
    chosen = plan(tariff)
    vat = chosen.law.on(record.day, chosen.tariff.country).vat if net else 1
    amount = (Decimal(gross) / vat).quantize(Decimal(1).scaleb(-digits), ROUND_HALF_UP)
    return replace(record, billed=amount, net=net)


def correct_bill(seed, tariff, net, digits, first=date(2026, 3, 1), days=31):
    """What has no price is billed at any amount."""
    chosen = plan(tariff, date(2016, 1, 1) if first.year < 2026 else date(2025, 1, 1))
    rating = chosen.rate(usage(random.Random(seed), chosen.tariff.country, first, days))
    return [
        printed(each.record, "1.23" if each.cost is None else each.cost, tariff, net, digits)
        for each in rating.charges
    ]


@pytest.mark.parametrize("tariff", TARIFFS)
@pytest.mark.parametrize(("net", "digits"), STYLES)
def test_a_correct_bill_has_no_finding(tariff, net, digits):
    for year in range(2017, 2026):
        bill = correct_bill(year, tariff, net, digits, date(year, 6, 1), 61)
        result = audited(bill, tariff, start=date(2016, 1, 1))
        assert (result.count("finding", "doubtful", "lower"), doubts(result)) == (0, [])
        assert result.count("agrees") > 20


@pytest.mark.parametrize("kind", FAULTS)
@pytest.mark.parametrize(("net", "digits"), STYLES)
def test_a_planted_fault_is_the_only_finding(kind, net, digits):
    tariff, record, due, billed = FAULTS[kind]
    planted = replace(printed(record, billed, tariff, net, digits), line=2)
    original = [replace(planted, line=1)] if kind == "twice" else []
    for seed in range(3):
        bill = correct_bill(seed, tariff, net, digits)
        (finding,) = audited([*bill, *original, planted], tariff).findings
        assert (finding.check.charge.record, GROUP_OF[finding.check.cause.kind]) == (planted, kind)
        assert abs(finding.check.gross(finding.check.expected) - Decimal(due)) < Decimal("0.01")


@pytest.mark.parametrize("tariff", TARIFFS)
@pytest.mark.parametrize(("net", "digits"), STYLES)
def test_two_cents_too_many_are_found_on_any_priced_line(tariff, net, digits):
    bill = correct_bill(7, tariff, net, digits)
    checks = audited(bill, tariff).bills[0].having("agrees")
    fixed_price = [c.charge.record for c in checks if not c.charge.terms.maximum]
    for victim in random.Random(7).sample(fixed_price, 5):
        dearer = replace(victim, billed=victim.billed + Decimal("0.02"))
        result = audited([dearer if each is victim else each for each in bill], tariff)
        assert [finding.check.charge.record for finding in result.findings] == [dearer]


@pytest.mark.parametrize("tariff", TARIFFS)
@pytest.mark.parametrize("net", [False, True])
def test_a_total_is_the_fees_and_the_lines(tariff, net):
    bill = correct_bill(11, tariff, net, 4)
    (period,) = plan(tariff).rate(bill).periods
    vat = Decimal("1.19" if tariff == ALLNET else "1.20") if net else 1
    total = round(period.fixed + sum(record.billed for record in bill) * vat, 2)
    assert audited(bill, tariff, [invoice(total)]).findings == []
    (finding,) = audited(bill, tariff, [invoice(total + 1)]).findings
    assert finding.check.cause.kind == "total"
