"""Runs rows through the command `rate`. Expected values are worked out from the price lists."""

from decimal import Decimal

import pytest

_COLUMNS = (
    "time",
    "service",
    "direction",
    "number",
    "country",
    "seconds",
    "kb",
    "count",
    "billed",
    "net",
    "item",
)


def row(day, service, number="", **more):
    return {"time": f"{day} 12:00:00", "service": service, "number": number, **more}


def call(day, number, seconds=61, **more):
    return row(day, "call", number, seconds=seconds, **more)


def sms(day, number, **more):
    return row(day, "sms", number, **more)


def data(day, kb, country=""):
    return row(day, "data", kb=kb, country=country)


def outcomes(rated):
    """Each record's cost, or its status if it is blocked, throttled or unpriced at no cost."""
    return [
        Decimal(each["cost"])
        if each["status"] in ("covered", "charged") or Decimal(each["cost"] or 0)
        else each["status"]
        for each in rated["records"]
    ]


def expect(*values):
    return [each if str(each).isalpha() else Decimal(each) for each in values]


def of_periods(rated, key):
    return [period[key] for period in rated["periods"]]


@pytest.fixture
def rate(answer, tmp_path):
    def run(contract, *rows):
        lines = [_COLUMNS, *([str(each.get(name, "")) for name in _COLUMNS] for each in rows)]
        (bill := tmp_path / "bill.csv").write_text("\n".join(map(",".join, lines)))
        return answer("rate", bill, "--tariff", *contract.split(), "--today", "2028-01-01")

    return run
