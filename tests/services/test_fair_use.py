"""The usual story: at home until 31 March 2026, and in Spain from 1 April.

The four months to 30 May start on 31 January and have 120 days: 60 at home and 60 abroad. That
is the first day on which the line is not mainly at home.
"""

from datetime import date
from decimal import Decimal

import pytest

from tests.travelling import add_rows, data_rows, days, line_with, on, trip
from tracker.model.amendments import Stay
from tracker.model.contracts import BookedOption, Contract
from tracker.model.notes import RefusedError
from tracker.services.fair_use import fair_use_alerts, fair_use_status, set_notice
from tracker.services.trips import save_trip
from tracker.wording.fair_use_alerts import FAIR_USE_ALERTS
from tracker.wording.messages import say

HOME = data_rows("", "2025-11-01", 151)
SPAIN = data_rows("ES", "2026-04-01", 150)
FAILS = date(2026, 5, 30)


def alerts(workspace, line, day):
    with workspace.open() as history:
        return fair_use_alerts(history, line, date.fromisoformat(str(day)))


def monitor(workspace, line, day):
    return fair_use_status(on(workspace, day), line).monitor


def test_replayed_day_by_day_it_warns_from_thirty_days_before_the_test_fails(workspace):
    line, seen = line_with(workspace, HOME), {}
    for day, row in zip(days("2026-04-01", 62), SPAIN, strict=False):
        add_rows(workspace, line, [row])
        seen[day] = alerts(workspace, line, day)
    assert [day for day, found in seen.items() if found] == list(days("2026-04-30", 33))
    ahead = [seen[day][0] for day in days("2026-04-30", 30)]
    assert {(alert.kind, alert.date, alert.key) for alert in ahead} == {
        ("fair-use", FAILS, "fair-use:ahead")
    }
    assert [alert.urgency for alert in ahead] == ["warning"] * 23 + ["urgent"] * 7
    assert ahead[0].action["n"] == 29
    assert seen[FAILS][0].key == "fair-use:failed"


@pytest.mark.parametrize(
    "rows",
    [
        HOME + data_rows("", "2026-04-01", 90),
        HOME + data_rows("IT", "2026-04-01", 21) + data_rows("", "2026-04-22", 69),
        HOME + data_rows("CH", "2026-04-01", 90),
        HOME + data_rows("GB", "2026-04-01", 90),
        HOME + data_rows("ship", "2026-04-01", 90),
        data_rows("", "2026-03-10", 22)
        + data_rows("IT", "2026-04-01", 14)
        + ["2026-04-15 12:00:00,data,1,"],
    ],
    ids=["at home", "a holiday", "Switzerland", "the UK", "a ship", "a short history"],
)
def test_replayed_quiet_months_raise_nothing(workspace, rows):
    line = line_with(workspace, rows)
    assert not any(alerts(workspace, line, day) for day in list(days("2026-04-01", 90))[::2])


def test_the_amount_is_a_month_of_surcharges(workspace, language):
    (alert,) = alerts(workspace, line_with(workspace, HOME + SPAIN), "2026-05-10")
    # June has 30 days of 100 MB, at 1.10 € a GB and 19 % VAT: 3.835 €, each day's 0.1278 €.
    assert alert.amount == Decimal("3.83")
    assert "3.83" in say(FAIR_USE_ALERTS, alert.what).replace(",", ".")


def test_on_a_tariff_without_surcharges_roaming_may_stop(workspace):
    contract = Contract("spusu-jahrestarif-5-fix", date(2024, 1, 1))
    (alert,) = alerts(workspace, line_with(workspace, HOME + SPAIN, contract), "2026-05-10")
    assert alert.amount is None
    assert "roaming may stop" in say(FAIR_USE_ALERTS, alert.what)


def test_a_tariff_without_roaming_has_no_test(workspace):
    line = line_with(workspace, HOME + SPAIN, Contract("spusu-wertkarte", date(2024, 1, 1)))
    assert fair_use_status(on(workspace, FAILS), line) is None


def test_a_new_contract_is_watched_for_four_months_first(workspace):
    line = line_with(workspace, SPAIN, Contract("de-allnet-6gb", date(2026, 4, 1)))
    assert monitor(workspace, line, "2026-06-15").fails_on == date(2026, 7, 31)


def test_any_use_at_home_makes_a_home_day(workspace):
    evenings = [f"{day} 20:00:00,data,1," for day in days("2026-04-01", 150)]
    found = monitor(workspace, line_with(workspace, HOME + SPAIN + evenings), "2026-07-31")
    assert (found.tally.home, found.tally.abroad, found.fails_on) == (122, 0, None)


def test_consumption_at_home_clears_only_if_every_service_used_is_mainly_there(workspace):
    line = line_with(workspace, HOME + data_rows("ES", "2026-04-01", 70, mb=1))
    found = monitor(workspace, line, "2026-06-09")
    assert found.tally.abroad > found.tally.home
    assert not found.failed
    add_rows(
        workspace, line, ["2026-06-01 10:00:00,sms,0171234567,ES"], "time,service,number,country"
    )
    assert monitor(workspace, line, "2026-06-09").failed


def test_a_day_without_a_record_takes_after_both_sides_or_does_not_count(workspace):
    rows = data_rows("", "2026-02-01", 51, every=10) + data_rows("ES", "2026-04-01", 31, every=10)
    tally = monitor(workspace, line_with(workspace, rows), "2026-05-01").tally
    # The window starts on 2 January. Home: 1 February to 23 March. Then eight days are left out.
    assert (tally.unknown, tally.home, tally.uncounted, tally.abroad) == (30, 51, 8, 31)


def test_a_source_without_countries_is_no_evidence_of_a_day_at_home(workspace):
    line = line_with(workspace, HOME + data_rows("ES", "2026-04-01", 150, mb=600, every=5))
    calls = [f"{day} 09:00:00,call,0171234567,60" for day in days("2026-04-01", 150)]
    add_rows(workspace, line, calls, "time,service,number,seconds")
    assert monitor(workspace, line, "2026-05-16").fails_on == FAILS


def test_and_gives_no_all_clear(workspace):
    line = line_with(workspace)
    add_rows(workspace, line, data_rows(None, "2026-01-01", 150), "time,service,kb")
    tally = monitor(workspace, line, FAILS).tally
    assert (tally.home, tally.unknown, tally.passes, tally.fails) == (0, 120, False, False)


def test_two_marked_stays_do_not_join_up(workspace):
    line = line_with(workspace)
    add_rows(workspace, line, data_rows(None, "2026-01-01", 150), "time,service,kb")
    with workspace.open() as history:
        for first in ("2026-02-01", "2026-05-10"):
            history.entries.add(Stay("IT", days(first, 7)), line.id)
    found = monitor(workspace, line, FAILS)
    assert (found.tally.abroad, found.fails_on) == (14, None)


def test_the_safe_days_end_the_day_before_it_would_fail(workspace):
    assert monitor(workspace, line_with(workspace, HOME), "2026-03-31").safe_days == 59


def test_a_saved_trip_is_warned_of_before_it_fails(workspace):
    line = line_with(workspace, HOME)
    save_trip(workspace, line, trip("ES", "2026-04-01", 90))
    assert monitor(workspace, line, "2026-03-20").fails_on == FAILS
    assert not alerts(workspace, line, "2026-04-29")
    assert alerts(workspace, line, "2026-04-30")


def test_a_saved_trip_says_when_a_stay_ends(workspace):
    line = line_with(workspace, HOME + SPAIN[:40])
    assert alerts(workspace, line, "2026-05-10")
    save_trip(workspace, line, trip("ES", "2026-04-01", 50))
    assert not alerts(workspace, line, "2026-05-10")


def test_a_weekly_commuter_is_warned_a_month_ahead_even_on_a_day_at_home(workspace):
    weeks = [
        f"{day} 12:00:00,data,102400,{'AT' if day.weekday() < 5 else ''}"
        for day in days("2026-03-30", 120)
    ]
    # The twelfth Friday is the 60th day abroad, of 120.
    (alert,) = alerts(workspace, line_with(workspace, HOME[:-2] + weeks), "2026-05-24")
    assert alert.date == date(2026, 6, 19)


def test_going_home_passes_again(workspace):
    found = monitor(workspace, line_with(workspace, HOME + SPAIN), "2026-07-31")
    # The four months to 30 September have 61 days of each; a day later, home leads.
    assert (found.safe_days, found.clears_on) == (0, date(2026, 10, 1))


def test_a_notice_counts_down_two_weeks_and_then_surcharges_run_from_it(workspace):
    line = line_with(workspace, HOME + SPAIN)
    set_notice(workspace, line, date(2026, 6, 10))
    (first,) = alerts(workspace, line, "2026-06-10")
    assert (first.date, first.action["n"]) == (date(2026, 6, 24), 8)
    assert monitor(workspace, line, "2026-06-20").countdown.days_left == 4
    assert alerts(workspace, line, "2026-06-24")[0].action.kind == "fair-use-use-at-home"
    (missed,) = alerts(workspace, line, "2026-06-25")
    assert (missed.date, missed.action.kind) == (date(2026, 6, 10), "fair-use-book")
    set_notice(workspace, line, None)
    assert monitor(workspace, line, "2026-06-20").countdown is None


def test_coming_home_in_time_ends_the_threat(workspace):
    line = line_with(workspace, HOME + SPAIN[:71] + data_rows("", "2026-06-11", 30))
    set_notice(workspace, line, date(2026, 6, 10))
    assert alerts(workspace, line, "2026-06-18")[0].action.kind == "fair-use-changed"
    assert not any("missed" in alert.key for alert in alerts(workspace, line, "2026-06-25"))


def test_surcharges_in_the_contract_are_told_as_running(workspace):
    booked = (BookedOption("fair-use-surcharge", date(2026, 6, 10)),)
    contract = Contract("de-allnet-6gb", date(2024, 1, 1), options=booked)
    (alert,) = alerts(workspace, line_with(workspace, HOME + SPAIN, contract), "2026-07-01")
    assert (alert.what.kind, alert.amount) == ("fair-use-running", Decimal("3.96"))  # 31 days


def test_a_notice_cannot_be_in_the_future(workspace):
    with pytest.raises(RefusedError):
        set_notice(on(workspace, "2026-06-01"), line_with(workspace), date(2026, 6, 2))


def test_a_failed_test_keeps_the_day_on_which_it_failed(workspace):
    line = line_with(workspace, HOME + data_rows("ES", "2026-04-01", 90))
    assert [alert.date for alert in alerts(workspace, line, "2026-06-20")] == [FAILS]


def test_roaming_in_an_unknown_country_is_not_a_day_at_home(workspace):
    line = line_with(workspace, HOME + data_rows("", "2026-04-21", 10))
    rows = [f"{day};12:00:00;Daten Roaming;100 MB;0,00" for day in ("05.04.2026", "15.04.2026")]
    add_rows(workspace, line, rows, "Datum;Uhrzeit;Art;Volumen;Betrag")
    tally = monitor(workspace, line, "2026-04-30").tally
    assert (tally.abroad, tally.unknown) == (0, 20)
