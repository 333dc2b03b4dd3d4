"""The command that prices a trip."""

import re
from argparse import ArgumentTypeError, Namespace
from datetime import timedelta

from tracker.analysis.forecasting.daily_use import UsualUse
from tracker.analysis.trips.costs import Leg
from tracker.analysis.trips.outlook import TripOutlook
from tracker.cli.arguments import Answer, Commands, add_contract, amount, contract_of, iso_date
from tracker.cli.tables import table
from tracker.model.contracts import Line
from tracker.model.money import ZERO
from tracker.model.times import Days
from tracker.model.trips import LONGEST_TRIP, DailyUse, Trip
from tracker.model.usage import MB
from tracker.services.lines import all_lines, find_line
from tracker.services.rating import plan_of
from tracker.services.tariffs import open_library
from tracker.services.trips import destination, plan_on_contract, plan_on_line, usual_use
from tracker.services.workspace import Workspace
from tracker.wording import formats
from tracker.wording import trips as words
from tracker.wording.messages import _

_CONTRACT = ("tariff", "start", "end", "billing_day", "option", "spending_limit")


def register(commands: Commands) -> None:
    parser = commands.add("trip", _("work out a trip's extra cost, and store nothing"), _trip)
    add = parser.add_argument_group(_("the trip")).add_argument
    add("--country", required=True, metavar="CC", help=_("a code or name, or ship or plane"))
    add(
        "--from",
        required=True,
        type=iso_date,
        dest="first",
        metavar=_("DATE"),
        help=_("the trip's first day"),
    )
    add("--days", required=True, type=_day_count, metavar="N", help=_("how many days it lasts"))
    add("--mb-per-day", type=amount, metavar="N", help=_("data a day, in MB"))
    add("--minutes-per-day", type=amount, metavar="N", help=_("minutes a day, to a mobile at home"))
    add("--sms-per-day", type=amount, metavar="N", help=_("SMS a day, to a mobile at home"))
    add("--line", metavar=_("NAME"), help=_("a stored line, for its contract and its use"))
    add_contract(parser, required=False)
    parser.set_defaults(wrong_usage=parser.error)


def _day_count(text: str) -> int:
    if not re.fullmatch(r"[0-9]{1,9}", text) or not 1 <= int(text) <= LONGEST_TRIP:
        raise ArgumentTypeError(
            _("“{text}” is not a number of days from 1 to {most}", text=text, most=LONGEST_TRIP)
        )
    return int(text)


def _trip(options: Namespace, workspace: Workspace) -> Answer:
    on_contract = options.tariff and options.start
    if not on_contract and (not options.line or any(getattr(options, key) for key in _CONTRACT)):
        options.wrong_usage(_("give --tariff and --start, or else only --line"))
    use, sources = _daily_use(options, workspace)
    days = Days(options.first, options.first + timedelta(options.days - 1))
    trip = Trip(destination(options.country), days, use)
    if on_contract:
        outlook = plan_on_contract(plan_of(open_library(workspace), contract_of(options)), trip)
        basis = _("The trip is taken to be all the use in its billing periods.")
    else:
        outlook = plan_on_line(workspace, find_line(workspace, options.line), trip)
        basis = words.line_basis()
    notes = [*words.trap_sentences(outlook), *sources, basis]
    return Answer(lambda: _json(outlook, notes), lambda: _text(outlook, notes))


def _daily_use(options: Namespace, workspace: Workspace) -> tuple[DailyUse, list[str]]:
    """With a sentence on where it comes from, unless it was all given."""
    kb = None if options.mb_per_day is None else options.mb_per_day * MB
    given = (kb, options.minutes_per_day, options.sms_per_day)
    missing = given.count(None)
    line = _line(options, workspace) if missing or options.line else None
    if not missing or (not line and missing < len(given)):
        sources = [_("Only the use given is counted.")] if missing else []
        return DailyUse(*(each or ZERO for each in given)), sources
    usual = usual_use(workspace, line) if line else UsualUse()
    pairs = zip(given, usual.use.amounts, strict=True)
    use = DailyUse(*(default if each is None else each for each, default in pairs))
    return use, [words.use_source(usual.own)]


def _line(options: Namespace, workspace: Workspace) -> Line | None:
    if options.line:
        return find_line(workspace, options.line)
    lines = all_lines(workspace)
    return lines[0] if len(lines) == 1 else None


def _json(outlook: TripOutlook, notes: list[str]) -> dict[str, object]:
    use, dearer = outlook.trip.use, outlook.surcharged_legs
    return {
        "extra_cost": f"{outlook.extra_cost:.2f}",
        "complete": outlook.complete,
        "blocked": outlook.count("blocked"),
        "unpriced": outlook.count("unpriced"),
        "fair_use_notice_from": outlook.notice_from,
        "extra_cost_with_surcharges": f"{outlook.surcharged_cost:.2f}" if dearer else None,
        "per_day": {"mb": float(use.kb / MB), "minutes": float(use.minutes), "sms": float(use.sms)},
        "periods": [
            _leg_json(leg, dearer[n] if dearer else None) for n, leg in enumerate(outlook.legs)
        ],
        "warnings": [
            {"kind": each.kind, "date": each.date, "message": words.describe(each.what)}
            for each in outlook.warnings
        ],
        "notes": notes,
    }


def _leg_json(leg: Leg, dearer: Leg | None) -> dict[str, object]:
    return {
        "start": leg.period.days.first,
        "end": leg.period.days.last,
        "extra_cost": f"{leg.extra_cost:.2f}",
        "extra_cost_with_surcharges": f"{dearer.extra_cost:.2f}" if dearer else None,
        "eu_limit_kb": leg.period.eu_limit_kb,
        "blocked_kb": leg.blocked_kb,
    }


def _text(outlook: TripOutlook, notes: list[str]) -> str:
    trip, columns = outlook.trip, words.period_columns(outlook)
    header = [column.name for column in columns]
    rows = list(zip(*(column.texts for column in columns), strict=True))
    about = (
        f"{words.place_name(trip.country)}, {formats.days(trip.days)}: {words.daily_use(trip.use)}"
    )
    blocks = [
        f"{words.headline(outlook)}\n{about}",
        "\n".join(f"! {each}" for each in words.warning_sentences(outlook.warnings)),
        table(header, rows, range(1, len(header))) if rows else "",
        "\n".join(notes),
    ]
    return "\n\n".join(filter(None, blocks))
