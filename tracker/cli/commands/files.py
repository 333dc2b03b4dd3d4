"""The commands that read and write usage files."""

from argparse import ArgumentParser, Namespace
from collections.abc import Iterable
from pathlib import Path

from tracker.cli.answers import add_answers, answers_of
from tracker.cli.arguments import Answer, Commands, add_line
from tracker.cli.tables import table
from tracker.model.invoices import Invoice
from tracker.model.notes import Problem
from tracker.model.usage import HOMES, Home, Record
from tracker.services.exporting import export_csv, records_of
from tracker.services.files import Files, anonymised_copy, read_records
from tracker.services.importing import import_files
from tracker.services.lines import find_line
from tracker.services.workspace import Workspace
from tracker.wording.import_questions import describe_skipped
from tracker.wording.import_rows import invoice_lines, row_cells, row_headers
from tracker.wording.messages import _, ngettext
from tracker.wording.problems import describe_problem


def register(commands: Commands) -> None:
    read = commands.add("read", _("show what is understood of files, and store nothing"), _read)
    add_files(read)
    read.add_argument(
        "--home", choices=HOMES, type=str.upper, default="DE", help=_("the home country")
    )
    adding = commands.add("import", _("add files to a line's history"), _import)
    add_files(adding)
    add_line(adding)
    add_line(commands.add("export", _("write a line's history as plain CSV"), _export))
    copy = commands.add(
        "anonymise", _("write a file's table without numbers and names"), _anonymise
    )
    copy.add_argument("file", type=Path, metavar=_("FILE"), help=_("a file that cannot be read"))


def add_files(parser: ArgumentParser) -> None:
    """The files, and the flags that settle what they leave open."""
    parser.add_argument(
        "files",
        nargs="+",
        type=Path,
        metavar=_("FILE"),
        help=_("a bill, an export from a phone, a ZIP or a folder"),
    )
    add_answers(parser)


def files_of(
    options: Namespace, workspace: Workspace, home: Home, every_number: bool = False
) -> Files:
    return read_records(
        options.files,
        home,
        skip_bad_rows=options.skip_bad_rows,
        answers=answers_of(options),
        workspace=workspace,
        every_number=every_number,
    )


def problems_json(problems: Iterable[Problem]) -> list[dict[str, object]]:
    """For `problems` and `notes` alike."""
    return [
        {"file": each.file, "line": each.line, "message": describe_problem(each)}
        for each in problems
    ]


def _record_json(record: Record) -> dict[str, object]:
    kb = record.kb
    return {
        "time": record.time.isoformat()[:19],
        "service": record.service,
        "direction": record.direction,
        "number": record.number or None,
        "country": record.country or None,
        "seconds": record.seconds,
        "kb": None if kb is None else float(kb) if kb % 1 else int(kb),
        "count": record.count,
        "billed": None if record.billed is None else f"{record.billed:f}",
        "net": record.net,
        "span": record.span or None,
        "item": record.item or None,
        "file": record.file,
        "line": record.line,
    }


def _invoice_json(invoice: Invoice) -> dict[str, object]:
    period = invoice.period
    return {
        "number": invoice.number or None,
        "date": invoice.issued,
        "start": period.first if period else None,
        "end": period.last if period else None,
        "fees": [{"name": fee.name, "amount": fee.amount, "net": fee.net} for fee in invoice.fees],
        "total": invoice.total,
    }


def _read(options: Namespace, workspace: Workspace) -> Answer:
    files = files_of(options, workspace, options.home, every_number=True)

    def data() -> object:
        return {
            "records": [_record_json(record) for record in files.records],
            "problems": problems_json(files.problems),
            "notes": problems_json(files.notes),
            "invoices": [_invoice_json(invoice) for invoice in files.invoices],
        }

    def text() -> str:
        count = ngettext("One record.", "{n:number} records.", len(files.records))
        rows = (
            [table(row_headers(), map(row_cells, files.records), (4, 5))] if files.records else []
        )
        invoices = [line for invoice in files.invoices for line in invoice_lines(invoice)]
        remarks = map(describe_problem, files.notes + files.problems)
        return "\n".join(
            filter(None, [*rows, count, describe_skipped(files.skipped), *invoices, *remarks])
        )

    return Answer(data, text)


def _import(options: Namespace, workspace: Workspace) -> Answer:
    line = find_line(workspace, options.line)
    done = import_files(
        workspace,
        line,
        options.files,
        skip_bad_rows=options.skip_bad_rows,
        answers=answers_of(options),
    )

    def data() -> object:
        remarks = {"problems": problems_json(done.problems), "notes": problems_json(done.notes)}
        return {"added": done.added, "duplicates": done.duplicates, **remarks}

    def text() -> str:
        counts = _(
            "New records: {added:number}. Already known: {known:number}.",
            added=done.added,
            known=done.duplicates,
        )
        return "\n".join([counts, *map(describe_problem, done.notes + done.problems)])

    return Answer(data, text)


def _export(options: Namespace, workspace: Workspace) -> Answer:
    line = find_line(workspace, options.line)
    return Answer(
        lambda: {"records": [_record_json(record) for record in records_of(workspace, line)]},
        lambda: export_csv(workspace, line),
    )


def _anonymise(options: Namespace, _workspace: Workspace) -> Answer:
    copy = anonymised_copy(options.file).decode("utf-8-sig")
    return Answer(lambda: {"copy": copy}, lambda: copy)
