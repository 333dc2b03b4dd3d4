"""The arguments that several commands share."""

import re
from argparse import SUPPRESS, ArgumentParser, ArgumentTypeError, Namespace, _SubParsersAction
from collections.abc import Callable
from datetime import date
from decimal import Decimal
from pathlib import Path

from msgspec import Struct

from tracker.model.contracts import BookedOption, Contract
from tracker.model.times import ALWAYS
from tracker.services.workspace import Workspace, default_history
from tracker.wording.language import LANGUAGES
from tracker.wording.messages import _


class Answer(Struct):
    """A command's result in both forms. Only the one that was asked for is made."""

    data: Callable[[], object]
    text: Callable[[], str]


Handler = Callable[[Namespace, Workspace], Answer]


class Commands:
    def __init__(self, parsers: "_SubParsersAction[ArgumentParser]") -> None:
        self._parsers = parsers

    def add(self, name: str, summary: str, handler: Handler) -> ArgumentParser:
        parser = self._parsers.add_parser(name, help=summary, description=summary)
        parser.set_defaults(handler=handler)
        parser.add_argument("--json", action="store_true", help=_("answer in JSON, for programs"))
        add_common(parser)
        return parser

    def group(self, name: str, summary: str) -> "Commands":
        """For commands of two words, such as `line add`."""
        parser = self._parsers.add_parser(name, help=summary, description=summary)
        return Commands(parser.add_subparsers(required=True, metavar=_("COMMAND")))


def add_common(parser: ArgumentParser) -> None:
    """Without defaults, so that a flag before the command's name holds too."""
    add = parser.add_argument
    add("--lang", choices=LANGUAGES, default=SUPPRESS, help=_("the language of the output"))
    add("--db", type=Path, default=SUPPRESS, metavar=_("FILE"), help=_("the history to use"))
    add("--today", type=iso_date, default=SUPPRESS, metavar=_("DATE"), help=_("act as of this day"))


def workspace_of(options: Namespace) -> Workspace:
    path = getattr(options, "db", None) or default_history()
    return Workspace(path, getattr(options, "today", None))


def add_line(parser: ArgumentParser) -> None:
    parser.add_argument("--line", required=True, metavar=_("NAME"), help=_("the line's name"))


def add_contract(parser: ArgumentParser, required: bool = True) -> None:
    add = parser.add_argument_group(_("the contract")).add_argument
    day = _("DATE")
    add(
        "--tariff", required=required, metavar=_("ID_OR_FILE"), help=_("a tariff's id, or its file")
    )
    add(
        "--start", required=required, type=iso_date, metavar=day, help=_("the contract's first day")
    )
    add("--end", type=iso_date, metavar=day, help=_("the contract's last day"))
    add("--billing-day", type=day_of_month, metavar="N", help=_("the day on which a period starts"))
    add(
        "--option",
        type=booked_option,
        action="append",
        default=[],
        metavar=_("NAME[@FROM..[TO]]"),
        help=_("an option of the tariff; may be repeated"),
    )
    add("--spending-limit", type=amount, metavar="EUR", help=_("your own limit on extra costs"))


def contract_of(options: Namespace) -> Contract:
    return Contract(
        options.tariff,
        options.start,
        options.end,
        options.billing_day,
        tuple(options.option),
        options.spending_limit,
    )


def iso_date(text: str) -> date:
    try:
        day = date.fromisoformat(text)
    except ValueError:
        raise ArgumentTypeError(_("“{text}” is not a date like 2026-03-21", text=text)) from None
    if day not in ALWAYS:
        raise ArgumentTypeError(_("“{text}” is not between 2000 and 2099", text=text))
    return day


def amount(text: str) -> Decimal:
    if not re.fullmatch(r"[0-9]{1,9}([.,][0-9]{1,9})?", text):
        raise ArgumentTypeError(_("“{text}” is not a number like 12.50", text=text))
    return Decimal(text.replace(",", "."))


def day_of_month(text: str) -> int:
    if not re.fullmatch(r"0?[1-9]|[12][0-9]|3[01]", text):
        raise ArgumentTypeError(_("“{text}” is not a day from 1 to 31", text=text))
    return int(text)


def booked_option(text: str) -> BookedOption:
    name, dated, span = text.partition("@")
    first, dots, last = span.partition("..")
    if dated and not dots:
        raise ArgumentTypeError(_("write “{text}” as NAME@FROM.. or NAME@FROM..TO", text=text))
    return BookedOption(name, iso_date(first) if first else None, iso_date(last) if last else None)
