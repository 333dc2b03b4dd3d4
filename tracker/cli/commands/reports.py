"""The command that writes a report."""

import re
from argparse import ArgumentTypeError, Namespace
from datetime import date
from pathlib import Path

from tracker.cli.arguments import Answer, Commands, add_line, iso_date
from tracker.model.times import Days
from tracker.services.bills import period_of
from tracker.services.lines import find_line
from tracker.services.reports import report_as_csv, report_as_pdf
from tracker.services.saving import save
from tracker.services.workspace import Workspace
from tracker.wording.messages import _


def register(commands: Commands) -> None:
    parser = commands.add("report", _("save a period or a year as a PDF or CSV file"), _report)
    parser.add_argument(
        "file", type=_report_file, metavar=_("FILE"), help=_("the file to write, .pdf or .csv")
    )
    add_line(parser)
    add = parser.add_mutually_exclusive_group(required=True).add_argument
    add("--year", type=_year, metavar=_("YEAR"), help=_("the periods that begin in this year"))
    add("--period", type=iso_date, metavar=_("DATE"), help=_("the period that holds this day"))


def _report_file(text: str) -> Path:
    if Path(text).suffix.lower() not in (".pdf", ".csv"):
        raise ArgumentTypeError(_("“{text}” does not end in .pdf or .csv", text=text))
    return Path(text)


def _year(text: str) -> Days:
    if not re.fullmatch(r"20[0-9]{2}", text):
        raise ArgumentTypeError(_("“{text}” is not between 2000 and 2099", text=text))
    return Days(date(int(text), 1, 1), date(int(text), 12, 31))


def _report(options: Namespace, workspace: Workspace) -> Answer:
    line, path = find_line(workspace, options.line), options.file
    days = options.year or period_of(workspace, line, options.period)
    if options.period and options.period not in days:  # outside the contract
        days = Days(options.period, options.period)
    make = report_as_csv if path.suffix.lower() == ".csv" else report_as_pdf
    save(path, make(workspace, line, days))
    return Answer(lambda: {"file": str(path)}, lambda: _("Saved as {file}.", file=path))
