from datetime import date

from tests.replaying import Phone, data, during, march, plain
from tracker.services.bills import bills_of
from tracker.wording.spending import cost_summary, usage_summary


def periods_on(workspace, tariff):
    phone = Phone(workspace, tariff, date(2026, 1, 1)).uses(data(during(1, 10), 100))
    return bills_of(phone.on(march(40)), phone.line).periods


def test_a_tariff_without_fixed_fees_names_none(workspace):
    periods = periods_on(workspace, "spusu-wertkarte")  # 0.004 € a MB
    assert plain(cost_summary(periods)) == "This period comes to 4.00 €."


def test_a_yearly_tariff_does_not_look_free(workspace):
    assert "yearly price was paid" in cost_summary(periods_on(workspace, "spusu-jahrestarif-5-fix"))


def test_unknown_calls_are_not_zero_minutes(workspace):
    (period,) = periods_on(workspace, "de-allnet-6gb")
    assert plain(usage_summary(period)) == "Known use: 0.98 GB."
