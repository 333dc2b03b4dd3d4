from datetime import date, timedelta
from decimal import Decimal

from hypothesis import given, settings
from hypothesis import strategies as st

from tracker.analysis.comparing.basis import basis_of_files, begun_by, periods_in
from tracker.analysis.comparing.compare import compare
from tracker.analysis.leaving.switching import plan_switch
from tracker.model.contracts import Contract
from tracker.model.times import Days, start_of
from tracker.model.usage import GB, Record
from tracker.rating.engine import rate
from tracker.tariffs.library import Library, shipped_law

LAW = shipped_law()
FOUR_WEEKS = """
name = "Four weeks"
extends = "spusu-wertkarte"
period = { days = 28, prorate = false }
fees.package = { price = 9.99 }
"""
LIBRARY = Library({"four-weeks": FOUR_WEEKS})
MONTHLY = ["spusu-wertkarte", "t-mobile-at-example", "t-mobile-at-example-minimum", "four-weeks"]
ALL = [LIBRARY.get(each) for each in (*MONTHLY, "spusu-jahrestarif-5-fix")]
DAYS = st.dates(date(2012, 1, 1), date(2027, 1, 1))
USES = st.lists(
    st.tuples(st.integers(0, 120), st.integers(0, 3 * GB), st.sampled_from(["", "IT", "CH"])),
    min_size=1,
    max_size=6,
)


def compared(tariff, start, uses):
    records = [
        Record(start_of(start + timedelta(later)), "data", country=country, kb=Decimal(kb))
        for later, kb, country in uses
    ]
    contract = Contract(tariff.id, start)
    others = [each for each in ALL if each is not tariff]
    return compare(basis_of_files(records, contract, tariff), others, LAW, start)


@given(st.sampled_from(ALL[:-1]), DAYS, USES)
def test_the_own_total_and_its_one_off_fees_are_what_rating_gives(tariff, start, uses):
    found = compared(tariff, start, uses)
    rated = rate(found.basis.records, found.basis.contract, tariff, LAW).periods
    own = found.own.replay
    assert own.total + own.one_off_total == sum(period.total for period in rated)
    assert (own.blocked, own.unpriced) == (
        sum(p.blocked for p in rated),
        sum(p.unpriced for p in rated),
    )


@given(st.sampled_from(ALL), DAYS, USES)
@settings(max_examples=30)
def test_what_does_not_fit_is_never_ahead_or_advised(tariff, start, uses):
    found = compared(tariff, start, uses)
    order = [(not each.fits, each.replay.per_month) for each in found.tariffs]
    assert order == sorted(order)
    assert found.best is None or (found.best.fits and not found.best.replay.tariff.made_up)
    if found.rival:
        switch = plan_switch(found.basis.signed, found.own.replay, found.rival.replay, LAW, start)
        assert switch is None or start <= switch.last_day < switch.pays_from <= switch.until


@given(st.sampled_from(ALL), DAYS, st.integers(1, 800))
def test_a_contract_begun_earlier_keeps_its_billing_days(tariff, start, days):
    contract, day = Contract(tariff.id, start), start - timedelta(days)
    earlier, ahead = begun_by(day, contract, tariff), Days(start, start + timedelta(70))
    assert earlier.start <= day
    wholes = [[p.whole for p in periods_in(ahead, each, tariff)] for each in (contract, earlier)]
    assert wholes[0] == wholes[1]
