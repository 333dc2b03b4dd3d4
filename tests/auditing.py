"""Helpers for the tests that check bills."""

from datetime import date, datetime
from decimal import Decimal

from tests.importing import written
from tracker.analysis.audit.audit import audit
from tracker.model.contracts import Contract
from tracker.model.invoices import Invoice, InvoiceFee
from tracker.model.times import Days, instant
from tracker.model.usage import Record
from tracker.services.importing import import_files
from tracker.services.lines import add_line
from tracker.services.rating import plan_of
from tracker.tariffs.library import Library

LIBRARY = Library()
MARCH = Days(date(2026, 3, 1), date(2026, 3, 31))
TODAY = date(2026, 4, 20)
START = date(2025, 1, 1)
MOBILE, SWISS, FRENCH = "01711234567", "+41446681800", "+33612345678"
# 61 s to France are 2 × 0.2261 by law, and a call taken in Italy is free: 3.5278 + 0.10 too much.
FAULTY_MARCH = """
time,service,direction,number,country,seconds,kb,billed,item
2026-03-01 08:00:00,data,out,,,,2000,0,
2026-03-01 09:00:00,call,out,+33612345678,,61,,3.98,
2026-03-02 09:00:00,call,in,+491711234567,IT,61,,0.10,
2026-03-03 09:00:00,call,out,+491711234567,CH,61,,1.08,
2026-03-09 09:00:00,fee,out,,,,,4.99,Spiele-Abo <b>Gold</b>
2026-03-31 08:00:00,data,out,,,,2000,0,
"""


def row(day, service, billed, number="", **more):
    """A day of March 2026, or a moment."""
    moment = datetime(2026, 3, day, 9) if isinstance(day, int) else datetime.fromisoformat(day)
    if "kb" in more:
        more["kb"] = Decimal(more["kb"])
    billed = None if billed is None else Decimal(billed)
    return Record(instant(moment), service, number=number, billed=billed, **{"country": ""} | more)


def invoice(total=None, *fees, net=False, **more):
    positions = tuple(InvoiceFee(name, Decimal(amount), net) for name, amount in fees)
    return Invoice(fees=positions, total=total and Decimal(total), **{"period": MARCH} | more)


def plan(tariff="de-allnet-6gb", start=START, **more):
    return plan_of(LIBRARY, Contract(tariff, start, **more))


def audited(records, tariff="de-allnet-6gb", invoices=(), coverage=None, today=TODAY, **contract):
    chosen = plan(tariff, **contract)
    rating = chosen.rate(records, MARCH if invoices else None, coverage)
    return audit([(chosen.tariff, rating)], invoices, chosen.law, today, coverage)


def found(result):
    """Each finding as its cause and the computed amount."""
    return [(f.check.cause.kind, f"{f.check.expected.normalize():f}") for f in result.findings]


def doubts(result):
    return [doubt.kind for bill in result.bills for doubt in bill.doubts]


def line_with(workspace, content, tariff="de-allnet-6gb", start=START):
    line = add_line(workspace, "Phone", Contract(tariff, start))
    import_files(workspace, line, [written(workspace.path.parent, content)])
    return line
