"""What holds for any usage on any shipped tariff."""

from datetime import date
from decimal import Decimal

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from msgspec.structs import replace

from tracker.model.contracts import BookedOption, Contract
from tracker.model.money import to_cent
from tracker.model.times import start_of
from tracker.model.usage import GB, MB, SERVICES, TIMED, Record
from tracker.rating import usage
from tracker.rating.engine import rate
from tracker.tariffs.library import Library, shipped_law
from tracker.wording.charges import explain, explain_all

LIBRARY, LAW = Library(), shipped_law()
NUMBERS = [
    *("01711234567", "0301234567", "06641234567", "0676123xxxx", "015551234", "0501234"),
    *("+33612345678", "+41791234567", "+12125550123", "+8190123xxxxx", "mailbox", "112", ""),
    *("01805123456", "09001123456", "0900123456", "0810123456", "0800123456", "0xxxxxxxxx"),
]
PLACES = ["", "", "", "IT", "IT", "GB", "CH", "US", "JP", "ship"]
every_tariff = pytest.mark.parametrize("tariff", [*map(LIBRARY.get, LIBRARY.ids)], ids=LIBRARY.ids)


@st.composite
def histories(draw, tariff):
    start = draw(st.dates(date(2012, 1, 1), date(2027, 9, 1)))
    names = (
        draw(st.sets(st.sampled_from(sorted(tariff.options)), max_size=3)) if tariff.options else ()
    )
    contract = Contract(tariff.id, start, options=tuple(map(BookedOption, sorted(names))))
    chance = draw(st.randoms(use_true_random=True))
    items = ["", *tariff.packs, *list(tariff.catalogue)[:3]]
    records = []
    for offset in chance.sample(range(80 * 86400), draw(st.integers(1, 60))):
        service = chance.choice([*SERVICES, *["data"] * 8, *["call"] * 4])
        records.append(
            Record(
                start_of(start) + offset,
                service,
                chance.choice(["out", "out", "in"]),
                chance.choice(NUMBERS),
                chance.choice(PLACES),
                chance.choice([0, 1, 61, 7200, 20000]) if service in TIMED else None,
                Decimal(chance.randrange(chance.choice([20, 5 * MB, 4 * GB])))
                * (service == "data"),
                billed=chance.choice([None, Decimal("1.50")]),
                item=chance.choice(items),
            )
        )
    return contract, records


def holds(test):
    return every_tariff(settings(max_examples=30)(given(data=st.data())(test)))


@holds
def test_charges_add_up_to_the_total(tariff, data):
    contract, records = data.draw(histories(tariff))
    rating = rate(records, contract, tariff, LAW)
    assert len(rating.charges) == len(records)
    for period in rating.periods:
        costs = [charge.cost for charge in period.charges if charge.cost is not None]
        assert period.total == to_cent(
            sum(costs) + sum(fee.amount for fee in period.fees) + Decimal()
        )
        assert period.unpriced == len(period.charges) - len(costs)
    for charge in rating.charges:
        assert (charge.cost is None) == (charge.status == "unpriced")
        assert charge.cost is None or charge.cost >= 0


@holds
def test_pools_never_go_negative_and_caps_are_never_passed(tariff, data):
    contract, records = data.draw(histories(tariff))
    for period in rate(records, contract, tariff, LAW).periods:
        parts = [part for charge in period.charges for part in charge.parts]
        assert all(part.amount >= 0 and part.cost >= 0 for part in parts)
        for pool in period.pools:
            drawn = sum(
                p.amount for p in parts if p.kind in ("pool", "saved") and p.name == pool.name
            )
            assert 0 <= drawn == pool.used <= pool.size + pool.saved
        for name, count in period.packs.items():
            assert count <= (tariff.packs[name].limit or count)
        assert period.bonus_kb <= 12 * GB
        if LAW.on(period.days.first, tariff.country).cut_off and period.cut_off:
            abroad = [c for c in period.charges if c.record.service == "data" and c.record.country]
            packs = sum(p.cost for c in abroad if c.cost for p in c.parts if p.kind == "pack-start")
            assert sum(c.cost or 0 for c in abroad) - packs <= period.cut_off
        if tariff.eu_limit.then == "block" and period.days.first >= date(2017, 6, 15):
            assert period.eu_used_kb <= period.eu_limit_kb


@holds
def test_the_order_of_rows_at_different_times_changes_nothing(tariff, data):
    contract, records = data.draw(histories(tariff))
    shuffled = data.draw(st.permutations(records))
    assert rate(shuffled, contract, tariff, LAW) == rate(records, contract, tariff, LAW)


@holds
def test_an_opening_stands_in_for_all_earlier_records(tariff, data):
    contract, records = data.draw(histories(tariff))
    for period in rate(records, contract, tariff, LAW).periods:
        own = [charge.record for charge in period.charges]
        again = rate(own, contract, tariff, LAW, days=period.days, opening=period.opening)
        assert again.periods == [period]


@holds
def test_the_short_cuts_change_nothing(tariff, data):
    contract, records = data.draw(histories(tariff))
    records += [replace(each, at=each.at + 1) for each in records[:5]]
    rating = rate(records, contract, tariff, LAW)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(usage, "_plainly_covered", lambda *_arguments: None)
        assert rate(records, contract, tariff, LAW) == rating
    one_by_one = [explain(charge, tariff) for charge in rating.charges]
    assert all(one_by_one)
    assert list(explain_all(rating.charges, tariff)) == one_by_one
