from datetime import date
from decimal import Decimal

import pytest

from tests.comparing import AUTUMN, TODAY, line_on, use_daily
from tracker.model.contracts import Balance
from tracker.model.readings import Reading
from tracker.model.times import DAY, Days, start_of
from tracker.model.usage import GB
from tracker.services.comparing import WhatIf, advise, contest_of_line
from tracker.services.own_tariffs import OwnTariff, save_own
from tracker.services.workspace import Workspace

YEARLY, PREPAID = "spusu-jahrestarif-5-fix", "spusu-wertkarte"
FLAT = """
name = "Flat"
extends = "base-de"
fees.package = { price = 30 }
fees.setup = { kind = "other", every = "once", price = 10 }
rules = [{ service = ["data", "call"], price = 0 }]
"""


@pytest.fixture
def workspace(tmp_path):
    return Workspace(tmp_path / "history.sqlite", TODAY)


def compared(workspace, line, most=12):
    return advise(contest_of_line(workspace, line, most)).comparison


def test_an_empty_history_has_nothing_to_compare(workspace):
    assert contest_of_line(workspace, line_on(workspace, PREPAID)) is None


def test_only_the_latest_finished_periods_count(workspace):
    line = line_on(workspace, PREPAID)
    use_daily(workspace, line, Days(date(2020, 7, 25), TODAY))
    assert compared(workspace, line).basis.days == Days(date(2020, 8, 1), AUTUMN.last)
    found = compared(workspace, line, 3)
    assert found.basis.days == AUTUMN
    # A day costs 64 × 0.004 + 0.04 = 0.296.
    assert found.own.replay.by_period == (Decimal("8.88"), Decimal("9.18"), Decimal("8.88"))
    assert (found.best.replay.tariff.id, found.best.saving) == (YEARLY, Decimal("2.40"))


def test_a_month_without_data_is_not_a_cheap_month(workspace):
    line = line_on(workspace, PREPAID)
    use_daily(workspace, line, Days(date(2020, 9, 1), date(2020, 9, 30)))
    use_daily(workspace, line, Days(date(2020, 10, 1), date(2020, 10, 31)), mb=None)
    use_daily(workspace, line, Days(date(2020, 11, 1), date(2020, 11, 30)))
    found = compared(workspace, line)
    assert (len(found.basis.known), found.own.replay.per_month) == (2, Decimal("8.88"))


@pytest.mark.parametrize(("days", "mb"), [(AUTUMN, None), (Days(date(2020, 12, 1), TODAY), 64)])
def test_nothing_is_recommended_on_too_little(workspace, days, mb):
    line = line_on(workspace, YEARLY)
    use_daily(workspace, line, days, mb)
    advice = advise(contest_of_line(workspace, line))
    assert advice.comparison.rival.saving > 0
    assert (advice.comparison.best, advice.switch) == (None, None)


def test_typed_totals_are_enough(workspace):
    line = line_on(workspace, PREPAID)
    with workspace.open() as history:
        for month_after in (11, 12):
            at = start_of(date(2020, month_after, 1)) - 60
            history.entries.add(Reading(at, "data", Decimal(2 * GB)), line.id)
    found = compared(workspace, line)
    assert (found.needs.data_kb, found.needs.minutes) == (2 * GB, None)
    assert (found.own.replay.per_month, found.basis.unknown) == (Decimal("8.19"), ("call", "sms"))


def test_data_saved_before_the_compared_periods_counts(workspace):
    saved = Balance(date(2020, 8, 1), "saved-data", Decimal(12 * GB))
    line = line_on(workspace, YEARLY, balances=(saved,))
    use_daily(workspace, line, mb=250)  # 22.2 GB in all, against 15 and the 12 saved
    assert compared(workspace, line).own.replay.throttled_kb == 0


def test_a_new_contract_is_judged_on_the_usage_before_it(workspace):
    line = line_on(workspace, "t-mobile-at-example", start=date(2020, 12, 5))
    use_daily(workspace, line, mb=10)
    advice = advise(contest_of_line(workspace, line))
    assert (advice.comparison.basis.days, advice.comparison.own.replay.total) == (AUTUMN, 45)
    assert advice.switch.last_day == date(2022, 12, 4)  # the term is still the real one


def test_a_switch_waits_for_the_price_step(workspace):
    save_own(workspace, OwnTariff("", FLAT))
    line = line_on(workspace, "de-allnet-6gb", start=date(2019, 9, 1))
    use_daily(workspace, line, seconds=None)
    advice = advise(contest_of_line(workspace, line))
    # From September 2021, 32.99 against 30 earns back the 10.00 in the fourth month.
    assert advice.comparison.best is None
    assert (advice.switch.last_day + DAY, advice.switch.pays_from.month) == (date(2021, 9, 1), 12)
    assert advice.switch.gain == 24 * Decimal("2.99") - 10


def test_less_usage_scales_every_service(workspace):
    line = line_on(workspace, PREPAID)
    use_daily(workspace, line)
    found = advise(contest_of_line(workspace, line), WhatIf(50)).comparison
    assert (found.own.replay.by_period[0], found.best) == (Decimal("4.44"), None)
