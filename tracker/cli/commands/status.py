"""The commands `status` and `reading`."""

from argparse import ArgumentTypeError, Namespace
from datetime import datetime

from tracker.analysis.alerts.stories import stories
from tracker.analysis.forecasting.meters import Stream
from tracker.analysis.status import Status
from tracker.cli.arguments import Answer, Commands, add_line, amount, iso_date
from tracker.cli.commands.rating import period_json
from tracker.cli.tables import table
from tracker.model.alerts import Alert
from tracker.model.readings import Meter, Reading, Shows
from tracker.model.times import day_of, instant, local_time
from tracker.model.usage import MB
from tracker.services.lines import find_line
from tracker.services.readings import Typed, change_typed, credit_on, end_of, now
from tracker.services.status import status_of
from tracker.services.workspace import Workspace
from tracker.wording import formats
from tracker.wording import status as words
from tracker.wording.alerts import URGENCY_NAMES, describe_alert, tell_story
from tracker.wording.messages import _, ngettext
from tracker.wording.verdict import needs_verdict, verdict

# Each flag's meter, and its size in that meter's units.
_FLAGS: dict[str, tuple[Meter, int]] = {
    "data_mb": ("data", MB),
    "eu_data_mb": ("eu-data", MB),
    "minutes": ("minutes", 1),
    "sms": ("sms", 1),
}
_KEYS: dict[Stream, str] = {"data": "data_kb", "minutes": "minutes", "sms": "sms"}


def register(commands: Commands) -> None:
    add_line(commands.add("status", _("show this period, its forecast and its warnings"), _status))
    parser = commands.add("reading", _("store what the phone or the provider shows"), _reading)
    parser.set_defaults(usage_error=parser.error, shows="used")
    add_line(parser)
    add = parser.add_argument
    add("--at", type=_moment, metavar=_("TIME"), help=_("when it was read; by default now"))
    add("--data-mb", type=amount, metavar="N", help=_("data used so far in this period"))
    add("--eu-data-mb", type=amount, metavar="N", help=_("the part of it that was used in the EU"))
    add("--minutes", type=amount, metavar="N", help=_("minutes used so far in this period"))
    add("--sms", type=amount, metavar="N", help=_("SMS sent so far in this period"))
    add("--credit", type=amount, metavar="EUR", help=_("the prepaid credit"))
    add = parser.add_mutually_exclusive_group().add_argument
    for shows, meaning in (
        ("left", _("the figures are what is left")),
        ("counter", _("the figures are from a counter that does not reset with the period")),
    ):
        add(f"--{shows}", dest="shows", action="store_const", const=shows, help=meaning)


def _moment(text: str) -> int:
    """A day without a time is that day's end."""
    day = iso_date(text[:10])
    try:
        return instant(datetime.fromisoformat(text)) if text[10:] else end_of(day)
    except ValueError:
        raise ArgumentTypeError(
            _("“{text}” is not a time like 2026-03-21T18:30", text=text)
        ) from None


def _reading(options: Namespace, workspace: Workspace) -> Answer:
    at, shows = options.at or now(workspace), options.shows
    readings = _readings(options, at, shows)
    credits = () if options.credit is None else (credit_on(day_of(at), options.credit),)
    if not readings and not credits:
        options.usage_error(_("give at least one figure, such as --data-mb 4300"))
    change_typed(workspace, find_line(workspace, options.line), Typed(readings, credits))
    return Answer(
        lambda: {"at": local_time(at).isoformat()[:19], "stored": len(readings) + len(credits)},
        lambda: _("Stored the reading of {at:moment}.", at=local_time(at)),
    )


def _readings(options: Namespace, at: int, shows: Shows) -> tuple[Reading, ...]:
    return tuple(
        Reading(at, meter, figure * size, shows)
        for flag, (meter, size) in _FLAGS.items()
        if (figure := getattr(options, flag)) is not None
    )


def _status(options: Namespace, workspace: Workspace) -> Answer:
    status = status_of(workspace, find_line(workspace, options.line))
    return Answer(lambda: _status_json(status), lambda: _status_text(status))


def alert_json(alert: Alert) -> dict[str, object]:
    return {
        "kind": alert.kind,
        "date": alert.date,
        "amount": None if alert.amount is None else f"{alert.amount:.2f}",
        "urgency": alert.urgency,
        "message": describe_alert(alert),
    }


def _status_json(status: Status) -> dict[str, object]:
    forecast = status.forecast
    known, ahead = forecast.basis.kind != "nothing", dict[str, object]()
    for stream, key in _KEYS.items():
        amounts = forecast.amounts.get(stream)
        for suffix, field in (("", "expected"), ("_low", "low"), ("_high", "high")):
            ahead[key + suffix] = amounts and round(getattr(amounts, field))
    low, high = forecast.total_range
    totals = {"total": forecast.expected.total, "total_low": low, "total_high": high}
    ahead |= {key: f"{total:f}" if known else None for key, total in totals.items()}
    ahead |= {"extra_cost_chance": forecast.chance if known else None, "basis": forecast.basis.kind}
    return {
        "period": period_json(forecast.so_far),
        "known_until": forecast.ledgers["data"].last_known,
        "forecast": ahead,
        "warnings": [*map(alert_json, status.alerts)],
        "dismissed": [*map(alert_json, status.dismissed)],
    }


def _status_text(status: Status) -> str:
    head = [formats.days(status.situation.days), words.time_left(status), words.known_up_to(status)]
    told = []
    for story in stories(status.alerts):
        what, actions = tell_story(story)
        urgency = _(URGENCY_NAMES[max(story, key=lambda alert: alert.rank).urgency])
        told.append("\n".join([f"{urgency}: {' '.join(what)}", *(f"  → {a}" for a in actions)]))
    if needs_verdict(status):
        told.insert(0, " ".join(verdict(status)))
    if hidden := len(stories(status.dismissed)):
        told.append(ngettext("One dismissed warning", "{n} dismissed warnings", hidden))
    rows = [[each.label, each.value, each.remark] for each in words.figures(status)]
    rows += [
        [words.gauge_name(g), words.gauge_state(g), words.gauge_outlook(g)] for g in status.gauges
    ]
    blocks = [
        " · ".join(head),
        *told,
        table(rows[0], rows[1:]),
        " ".join(words.explanation(status)),
    ]
    return "\n\n".join(filter(None, blocks))
