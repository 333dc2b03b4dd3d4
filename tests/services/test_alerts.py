from decimal import Decimal

from tests.replaying import Phone, march, open_alerts
from tracker.services.alerts import all_statuses, dismiss, show_again


def dismiss_all(phone, day):
    alerts = phone.status(march(day)).alerts
    dismiss(phone.on(march(day)), phone.line, alerts)
    return alerts


def test_a_dismissed_warning_stays_away_while_the_forecast_only_wobbles(workspace):
    phone = Phone(workspace).reads(march(10), 2500)
    alerts = dismiss_all(phone, 10)
    assert phone.reads(march(11), 2800).kinds(march(11)) == set()
    show_again(phone.on(march(11)), phone.line, alerts)
    assert phone.kinds(march(11)) == {"allowance", "auto-topup", "throttle"}


def test_it_returns_when_the_day_comes_much_earlier(workspace):
    phone = Phone(workspace).reads(march(10), 2500)
    dismiss_all(phone, 10)
    assert "allowance" in phone.reads(march(11), 3600).kinds(march(11))


def test_it_returns_when_it_is_near_and_again_when_it_has_happened(workspace):
    phone = Phone(workspace).reads(march(10), 2500)
    dismiss_all(phone, 10)
    assert "allowance" in phone.reads(march(23), 5750).kinds(march(23))
    dismiss_all(phone, 23)
    assert "allowance" in phone.reads(march(25), 6250).kinds(march(25))


def test_it_returns_when_it_gets_dearer(workspace):
    phone = Phone(workspace, "t-mobile-at-example").reads(march(10), 1100)
    dismiss_all(phone, 10)
    assert "allowance" not in phone.reads(march(11), 1220).kinds(march(11))
    assert "allowance" in phone.reads(march(12), 2400).kinds(march(12))


def test_the_next_period_has_its_own_warnings(workspace):
    phone = Phone(workspace).reads(march(10), 2500)
    dismiss_all(phone, 10)
    assert "allowance" in phone.reads(march(41), 2500).kinds(march(41))


def test_all_lines_together(workspace):
    Phone(workspace, "t-mobile-at-example", name="Unknown")
    Phone(workspace, name="Ended", end=march(0))
    today = Phone(workspace, name="Heavy").reads(march(15), 5800).on(march(15))
    lines = all_statuses(today)
    assert (lines.so_far, lines.expected) == (Decimal("41.99"), Decimal("47.99"))
    assert (lines.unknown, lines.warnings) == (1, 2)
    assert [(line.name, alert.kind) for line, alert in open_alerts(today)] == [
        ("Heavy", "allowance"),
        ("Heavy", "auto-topup"),
        ("Heavy", "throttle"),
        ("Unknown", "stale-data"),
    ]
