"""The warning that follows from the four-month test, and from a provider's notice."""

from datetime import date
from decimal import Decimal

from msgspec import Struct

from tracker.analysis.trips.fair_use import Countdown, Monitor
from tracker.model.alerts import Alert, Urgency
from tracker.model.notes import Note, note

WARN_DAYS = 30
_URGENT_DAYS = 7


class Stakes(Struct, frozen=True):
    """What failing the test leads to on this tariff."""

    surcharges: bool  # else roaming may stop
    per_month: Decimal | None = None  # at the usual use abroad; None where it has no price
    running: bool = False  # the contract says that they are being charged

    def note(self, kind: str, **figures: object) -> Note:
        if not self.surcharges:
            return note(f"{kind}-stop", **figures)
        if not self.per_month:
            return note(kind, **figures)
        return note(f"{kind}-costs", amount=self.per_month, **figures)


def needs_warning(monitor: Monitor) -> bool:
    soon = monitor.fails_on and (monitor.fails_on - monitor.today).days <= WARN_DAYS
    return bool(soon or (monitor.countdown and monitor.countdown.days_left >= 0))


def fair_use_alert(monitor: Monitor, stakes: Stakes) -> Alert | None:
    def alert(urgency: Urgency, what: Note, action: Note, day: date, subject: str) -> Alert:
        amount, happened = stakes.per_month or None, monitor.failed and day <= monitor.today
        return Alert("fair-use", urgency, what, action, day, amount, subject, happened)

    if not needs_warning(monitor):
        return None
    countdown = monitor.countdown
    fails_on = monitor.failing_since or monitor.fails_on or monitor.today
    if countdown and countdown.days_left >= 0:
        urgency, what, action = _counting_down(countdown, stakes)
        return alert(urgency, what, action, countdown.grace.last, f"notice:{countdown.warned_on}")
    if not monitor.failed:
        near = (fails_on - monitor.today).days <= _URGENT_DAYS
        what = stakes.note("fair-use-ahead", day=fails_on)
        return alert("urgent" if near else "warning", what, _limit(monitor), fails_on, "ahead")
    go_home = note("fair-use-go-home", day=monitor.clears_on)
    if stakes.running:
        return alert("warning", note("fair-use-running"), go_home, fails_on, "running")
    if countdown and countdown.expected.fails:
        day = countdown.warned_on
        what = stakes.note("fair-use-missed", day=day)
        action = note("fair-use-book", day=day) if stakes.surcharges else go_home
        return alert("urgent", what, action, day, f"missed:{day}")
    return alert("urgent", stakes.note("fair-use-failed"), go_home, fails_on, "failed")


def _limit(monitor: Monitor) -> Note:
    if not monitor.safe_days:
        return note("fair-use-no-more-days")
    return note("fair-use-safe-days", n=monitor.safe_days)


def _counting_down(countdown: Countdown, stakes: Stakes) -> tuple[Urgency, Note, Note]:
    what = stakes.note("fair-use-warned", day=countdown.warned_on, last=countdown.grace.last)
    needed = countdown.home_days_needed
    if not needed:
        return "notice", what, note("fair-use-changed")
    if needed > countdown.days_left + countdown.so_far.unknown:
        return "urgent", what, note("fair-use-use-at-home")
    return "urgent", what, note("fair-use-home-days", n=needed)
