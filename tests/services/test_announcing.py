from tests.replaying import open_alerts
from tests.travelling import data_rows, days, line_with, on
from tracker.services.alerts import dismiss
from tracker.services.announcing import take_news


def kinds(workspace, day):
    news, _count = take_news(on(workspace, day))
    return [story[0].kind for _line, story in news]


def test_each_periods_warning_is_news_once(workspace):
    line_with(workspace, data_rows("", "2026-04-01", 90, mb=300))
    told = {day: kinds(workspace, day) for day in list(days("2026-05-01", 60))[::3]}
    assert [day.month for day, found in told.items() if "allowance" in found] == [5, 6]


def test_a_warning_that_lasts_for_months_is_not_forgotten(workspace):
    line_with(workspace, data_rows("ES", "2026-01-01", 300))
    told = [kinds(workspace, day) for day in list(days("2026-05-01", 150))[::10]]
    assert told == [["fair-use"]] + [[]] * 14


def test_a_dismissed_warning_is_not_told(workspace):
    line = line_with(workspace, data_rows("", "2026-05-01", 10, mb=400))
    today = on(workspace, "2026-05-10")
    dismiss(today, line, [alert for _line, alert in open_alerts(today)])
    assert take_news(today) == ([], 0)


def test_no_history_is_made(workspace):
    assert take_news(workspace) == ([], 0)
    assert not workspace.path.exists()
