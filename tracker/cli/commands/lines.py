"""The commands that list tariffs, and add and list lines."""

from argparse import Namespace

from tracker.cli.arguments import Answer, Commands, add_contract, contract_of
from tracker.cli.tables import table
from tracker.model.contracts import Line
from tracker.services.lines import add_line, all_lines
from tracker.services.tariffs import all_tariffs, open_library
from tracker.services.workspace import Workspace
from tracker.wording import formats
from tracker.wording.messages import _
from tracker.wording.tariff_names import tariff_name


def register(commands: Commands) -> None:
    line = commands.group("line", _("add or list lines (SIMs)"))
    adding = line.add("add", _("store a line and its contract"), _add)
    adding.add_argument("name", metavar=_("NAME"), help=_("the line's name"))
    add_contract(adding)
    line.add("list", _("list the lines and their contracts"), _list)
    commands.add("tariffs", _("list the tariffs, with their ids and options"), _tariffs)


def _line_json(line: Line) -> dict[str, object]:
    contracts = [{"tariff": c.tariff, "start": c.start, "end": c.end} for c in line.contracts]
    return {"name": line.name, "contracts": contracts}


def _add(options: Namespace, workspace: Workspace) -> Answer:
    line = add_line(workspace, options.name, contract_of(options))
    return Answer(lambda: _line_json(line), lambda: _("Added the line “{name}”.", name=line.name))


def _list(_options: Namespace, workspace: Workspace) -> Answer:
    lines = all_lines(workspace)
    rows = (
        [
            line.name,
            c.tariff,
            formats.short_date(c.start),
            formats.short_date(c.end) if c.end else "",
        ]
        for line in lines
        for c in line.contracts
    )
    return Answer(
        lambda: {"lines": [_line_json(line) for line in lines]},
        lambda: table([_("Line"), _("Tariff"), _("From"), _("Until")], rows),
    )


def _tariffs(_options: Namespace, workspace: Workspace) -> Answer:
    tariffs = all_tariffs(open_library(workspace))
    found = [
        {"id": t.id, "name": tariff_name(t), "country": t.country, "options": list(t.options)}
        for t in tariffs
    ]
    rows = ([t.id, tariff_name(t), t.country, ", ".join(t.options)] for t in tariffs)
    header = [_("Id"), _("Tariff"), _("Country"), _("Options")]
    return Answer(lambda: {"tariffs": found}, lambda: table(header, rows))
