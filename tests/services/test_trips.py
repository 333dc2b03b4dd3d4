from datetime import date
from decimal import Decimal

import pytest

from tests.travelling import ALLNET, add_rows, data_rows, line_with, on, trip
from tracker.model.contracts import Contract
from tracker.model.notes import RefusedError
from tracker.model.readings import Reading
from tracker.model.times import start_of
from tracker.model.usage import MB
from tracker.services.trips import plan_on_line, remove_trip, save_trip, saved_trips, usual_use


def dates(outlook, kind):
    return [str(warning.date) for warning in outlook.warnings if warning.kind == kind]


def test_the_usual_day_is_the_mean_of_the_known_days(workspace):
    line = line_with(workspace, data_rows("", "2026-01-01", 31, mb=124, every=2))
    add_rows(
        workspace,
        line,
        ["2026-01-01 10:00:00,call,600", "2026-01-04 10:00:00,call,120"],
        "time,service,seconds",
    )
    usual = usual_use(on(workspace, "2026-06-01"), line)
    assert (usual.use.kb, usual.own[:2]) == (64 * MB, ("data", "call"))


def test_use_at_home_shares_the_allowance_with_the_trip(workspace):
    line = line_with(workspace, data_rows("", "2026-04-01", 40, mb=150))
    # 19 days of 150 MB leave 3,294 MB, which the seventh day of 500 MB passes.
    outlook = plan_on_line(on(workspace, "2026-05-10"), line, trip("IT", "2026-05-20", 7, mb=500))
    assert (dates(outlook, "allowance"), outlook.extra_cost) == (["2026-05-26"], Decimal("6.00"))


def test_packs_that_would_start_at_home_too_are_not_the_trips(workspace):
    line = line_with(workspace, data_rows("", "2026-04-01", 40, mb=400))
    outlook = plan_on_line(on(workspace, "2026-05-10"), line, trip("IT", "2026-05-14", 7, mb=400))
    assert (dates(outlook, "auto-topup"), outlook.extra_cost) == (["2026-05-16"], 0)


def test_an_earlier_trip_has_used_up_the_cut_off_but_a_trip_is_not_its_own_earlier(workspace):
    today, line = on(workspace, "2026-04-30"), line_with(workspace)
    first = trip("CH", "2026-05-02", 3, mb=1)  # 3 × 14.42
    key = save_trip(workspace, line, first)
    assert plan_on_line(today, line, trip("CH", "2026-05-20", 3, mb=1)).extra_cost == Decimal(
        "16.24"
    )
    assert plan_on_line(today, line, trip("CH", "2026-05-20", 3, mb=1), key).extra_cost == Decimal(
        "43.26"
    )


def test_saved_data_lasts_into_the_trip(workspace):
    contract = Contract("spusu-jahrestarif-5-fix", date(2026, 4, 1))
    line = line_with(workspace, data_rows("", "2026-04-01", 30, mb=100), contract)
    # April leaves 2,120 MB, so May has 7,240 MB.
    outlook = plan_on_line(on(workspace, "2026-04-30"), line, trip("IT", "2026-05-01", 9, mb=1000))
    assert dates(outlook, "allowance") == ["2026-05-08"]


def test_earlier_days_abroad_bring_the_notice_forward(workspace):
    rows = data_rows("", "2025-11-01", 120) + data_rows("IT", "2026-03-01", 20)
    line = line_with(workspace, rows + data_rows("", "2026-03-21", 11))
    outlook = plan_on_line(on(workspace, "2026-03-31"), line, trip("ES", "2026-04-01", 90))
    assert outlook.notice_from == date(2026, 5, 10)  # 20 + 40 days of 120


def test_trips_are_saved_changed_and_removed(workspace):
    line, other = line_with(workspace), line_with(workspace, contract=ALLNET, name="Tablet")
    key = save_trip(workspace, line, trip("IT", "2026-05-01", 3))
    assert save_trip(workspace, line, trip("FR", "2026-05-01", 4), key) == key
    assert saved_trips(workspace, line) == {key: trip("FR", "2026-05-01", 4)}
    assert not saved_trips(workspace, other)
    remove_trip(workspace, key)
    assert not saved_trips(workspace, line)


@pytest.mark.parametrize("count", [0, 732])
def test_an_impossible_trip_is_not_saved(workspace, count):
    with pytest.raises(RefusedError):
        save_trip(workspace, line_with(workspace), trip("IT", "2026-05-01", count))


def test_a_trip_that_is_already_on_the_bill_is_still_set_against_staying_at_home(workspace):
    line = line_with(workspace, data_rows("CH", "2026-05-02", 3, mb=1))
    outlook = plan_on_line(on(workspace, "2026-05-04"), line, trip("CH", "2026-05-02", 3, mb=1))
    assert outlook.extra_cost == Decimal("43.26")


def test_a_reading_gives_the_usual_day_and_counts_toward_the_allowance(workspace):
    line, today = line_with(workspace), on(workspace, "2026-05-10")
    with workspace.open() as history:
        evening = start_of(date(2026, 5, 11)) - 1
        history.entries.add(Reading(evening, "data", Decimal(3000 * MB)), line.id)
    assert usual_use(today, line).use.kb == 300 * MB
    # Twelve days of 300 MB leave 2,544 MB.
    assert dates(plan_on_line(today, line, trip("IT", "2026-05-13", 5, mb=1000)), "allowance") == [
        "2026-05-15"
    ]
