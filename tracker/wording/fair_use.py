"""The fair-use monitor in words."""

from datetime import date

from tracker.analysis.trips.fair_use import Countdown, Monitor, Tally
from tracker.analysis.trips.presence import Presence
from tracker.wording import formats
from tracker.wording.messages import N_, _, ngettext
from tracker.wording.trips import service_names

_PLACES = {
    (False, "records"): N_("at home"),
    (True, "records"): N_("abroad"),
    (False, "between"): N_("at home, like the days on both sides"),
    (True, "between"): N_("abroad, like the days on both sides"),
    (False, "planned"): N_("on a trip that counts as home"),
    (True, "planned"): N_("abroad on one of your trips"),
    (False, "assumed"): N_("expected at home"),
    (True, "assumed"): N_("taken to be abroad"),
}


def verdict(monitor: Monitor) -> str:
    """For a line that has no warning."""
    tally = monitor.tally
    if monitor.fails_on and monitor.calendar[monitor.fails_on].basis == "assumed":
        return _(
            "Fair use is no concern yet. If you stay abroad as now, it becomes one on {day:date}.",
            day=monitor.fails_on,
        )
    if monitor.fails_on:
        return _(
            "If things go as planned, you will have been mainly abroad on {day:date}.",
            day=monitor.fails_on,
        )
    if not tally.home and not tally.abroad:
        return _("Nothing says yet where you were in the last four months.")
    if not tally.passes:
        return _("Too few days are known to say that you are mainly at home.")
    return _("You are mainly at home, so fair use is no concern.")


def figures(monitor: Monitor) -> dict[str, int]:
    """Each under its caption."""
    tally, safe = monitor.tally, monitor.safe_days
    found = {
        ngettext("day at home", "days at home", tally.home): tally.home,
        ngettext("day abroad", "days abroad", tally.abroad): tally.abroad,
    }
    if safe and tally.unknown:
        found[ngettext("more day abroad at most", "more days abroad at most", safe)] = safe
    elif safe is not None:
        found[ngettext("more day abroad is safe", "more days abroad are safe", safe)] = safe
    return found


def consumption(tally: Tally) -> str:
    names = service_names(("data", "call", "sms"))
    shares = [
        f"{name} {formats.percent(share)}"
        for name, share in zip(names, tally.shares_abroad, strict=True)
        if share is not None
    ]
    return _("Share used abroad: {shares:list}.", shares=shares) if shares else ""


def doubts(tally: Tally) -> str:
    if not (missing := tally.unknown + tally.uncounted):
        return ""
    return ngettext(
        "For one day, no source says where you were.",
        "For {n:number} days, no source says where you were.",
        missing,
    )


def countdown_sentence(countdown: Countdown) -> str:
    warned = _("Your provider warned you on {day:date}.", day=countdown.warned_on)
    if countdown.days_left < 0:
        state = _("The two weeks ended on {day:date}.", day=countdown.grace.last)
    elif countdown.days_left:
        state = ngettext("One day is left.", "{n:number} days are left.", countdown.days_left)
    else:
        state = _("Today is the last day.")
    return f"{warned} {state}"


def day_text(day: date, presence: Presence | None, today: date) -> str:
    if presence is None:
        place = _("not counted")
    elif not presence.abroad and presence.basis == "assumed" and day <= today:
        place = _("not known")
    else:
        place = _(_PLACES[presence.abroad, presence.basis])
    return f"{formats.long_date(day)}: {place}"


def rule_in_short() -> str:
    return _(
        "Home prices hold in the EU while, over four months, you spend most days at home or use "
        "most of your data, minutes and SMS there. A day with any use at home is a home day, and "
        "countries outside the EU count as home."
    )
