from datetime import date

import pytest
from hypothesis import given
from hypothesis import strategies as st
from msgspec.structs import replace

from tracker.analysis.leaving.notice import end_if_missed, next_deadline, ordinary_notice
from tracker.model.contracts import Contract
from tracker.model.times import DAY
from tracker.tariffs.library import Library, shipped_law
from tracker.tariffs.schema import Term

LAW = shipped_law()
ALLNET, YEARLY, PREPAID, T_MOBILE = map(
    Library().get,
    ["de-allnet-6gb", "spusu-jahrestarif-5-fix", "spusu-wertkarte", "t-mobile-at-example"],
)
day = date.fromisoformat


def notice(tariff, start, on):
    return ordinary_notice(Contract(tariff.id, day(start)), tariff, LAW, day(on))


@pytest.mark.parametrize(
    ("tariff", "start", "on", "ends_on", "notice_by", "at"),
    [
        (ALLNET, "2017-09-16", "2017-09-01", "2019-09-15", "2019-06-15", "minimum-term"),
        (ALLNET, "2017-09-16", "2019-06-15", "2019-09-15", "2019-06-15", "minimum-term"),
        (ALLNET, "2017-09-16", "2019-06-16", "2020-09-15", "2020-06-15", "renewal"),
        (ALLNET, "2017-07-01", "2019-03-31", "2019-06-30", "2019-03-31", "minimum-term"),
        (ALLNET, "2017-03-01", "2018-11-30", "2019-02-28", "2018-11-30", "minimum-term"),
        (ALLNET, "2017-05-31", "2018-01-01", "2019-05-30", "2019-02-28", "minimum-term"),
        (ALLNET, "2017-09-16", "2021-11-30", "2022-09-15", "2022-06-15", "renewal"),
        (ALLNET, "2017-09-16", "2021-12-01", "2022-01-01", "2021-12-01", "any-time"),
        (ALLNET, "2017-09-16", "2022-01-29", "2022-02-28", "2022-01-31", "any-time"),
        (ALLNET, "2021-01-01", "2022-11-15", "2022-12-31", "2022-11-30", "minimum-term"),
        (ALLNET, "2021-01-01", "2022-12-10", "2023-01-10", "2022-12-10", "any-time"),
        (T_MOBILE, "2012-01-01", "2013-06-30", "2013-12-31", "2013-11-30", "minimum-term"),
        (T_MOBILE, "2012-01-01", "2013-12-15", "2014-01-15", "2013-12-15", "any-time"),
        (YEARLY, "2021-01-01", "2021-10-19", "2021-12-31", "2021-12-31", "minimum-term"),
        (YEARLY, "2020-07-01", "2021-08-01", "2022-06-30", "2022-06-30", "renewal"),
        (YEARLY, "2020-07-01", "2022-03-10", "2022-04-10", "2022-03-10", "any-time"),
        (PREPAID, "2020-01-01", "2024-05-05", "2024-05-05", "2024-05-05", "any-time"),
    ],
)
def test_the_end_and_the_last_day_for_notice(tariff, start, on, ends_on, notice_by, at):
    found = notice(tariff, start, on)
    assert (found.ends_on, found.notice_by, found.at) == (day(ends_on), day(notice_by), at)


def test_the_law_is_named_only_where_it_helps():
    found = notice(ALLNET, "2021-01-01", "2022-03-01")
    assert (found.law, found.contract_by) == ("§ 56 TKG", day("2022-09-30"))
    assert notice(T_MOBILE, "2020-01-01", "2023-03-01").law == ""


def test_an_unstated_notice_period_is_the_longest_that_the_law_allows():
    found = notice(replace(ALLNET, term=Term(months=24)), "2025-01-01", "2026-02-01")
    assert (found.notice_by, found.assumed) == (day("2026-11-30"), True)


@given(
    st.sampled_from([ALLNET, YEARLY, PREPAID, T_MOBILE]),
    st.dates(date(2012, 1, 1), date(2021, 1, 1)),
    st.dates(date(2021, 12, 1), date(2027, 12, 31)),
)
def test_the_last_day_is_in_time_and_the_next_is_not(tariff, start, on):
    contract = Contract(tariff.id, start)
    found = ordinary_notice(contract, tariff, LAW, on)
    assert on <= found.notice_by <= found.ends_on
    assert ordinary_notice(contract, tariff, LAW, found.notice_by).ends_on == found.ends_on
    assert end_if_missed(contract, tariff, LAW, found) >= found.ends_on + DAY


@pytest.mark.parametrize(
    ("tariff", "end", "today", "expected"),
    [
        (ALLNET, None, "2019-05-20", "2019-06-15"),
        (ALLNET, None, "2019-06-16", "2020-06-15"),
        (ALLNET, day("2019-09-15"), "2019-05-20", None),
        (ALLNET, None, "2022-05-20", None),
        (YEARLY, None, "2024-08-10", "2024-09-15"),
        (T_MOBILE, None, "2019-08-16", None),
        (PREPAID, None, "2017-09-16", None),
    ],
)
def test_only_a_deadline_that_matters_is_reminded_of(tariff, end, today, expected):
    found = next_deadline(Contract(tariff.id, day("2017-09-16"), end), tariff, LAW, day(today))
    assert (found and found.notice_by.isoformat()) == expected
