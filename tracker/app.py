"""The one entry point: the window without a command, else the command."""

import gc
import sys
from argparse import ArgumentError, ArgumentParser, Namespace
from collections.abc import Sequence
from importlib import import_module
from pathlib import Path
from types import TracebackType

from tracker.cli.arguments import add_common, workspace_of
from tracker.model.notes import RefusedError
from tracker.services.workspace import Workspace
from tracker.wording.backups import describe_backup_failure, describe_log, describe_mishap
from tracker.wording.language import pick_language, system_wishes, use_language

OBJECTS_BETWEEN_COLLECTIONS = 100_000  # at Python's 700, a large file is searched over and over


def main(arguments: Sequence[str] | None = None) -> int:
    if arguments is None:
        arguments, sys.excepthook = sys.argv[1:], _report_mishap
        gc.set_threshold(OBJECTS_BETWEEN_COLLECTIONS)
    if options := _window_options(arguments):
        return _open_window(options)

    from tracker.cli.main import parse  # loads every command, which the window cannot wait for

    options = parse(arguments)
    return _run_command(options) if options.handler else _open_window(options)


def _window_options(arguments: Sequence[str]) -> Namespace | None:
    """If there is no command, and at most some files, as from "open with"."""
    parser = ArgumentParser(add_help=False, allow_abbrev=False, exit_on_error=False)
    add_common(parser)
    parser.add_argument("--background", action="store_true")
    try:
        options, rest = parser.parse_known_args(arguments)
    except ArgumentError:
        return None
    if any(word.startswith("-") for word in rest) or (rest and _could_be_command(rest[0])):
        return None
    options.files = [Path(word).absolute() for word in rest]
    return options


def _could_be_command(word: str) -> bool:
    return not set(word) & set("./\\")


def _open_window(options: Namespace) -> int:
    from tracker.ui.readiness import obstacle

    chosen = getattr(options, "lang", None)
    use_language(pick_language(chosen, *system_wishes()))
    # Before Qt, which reads the source of every module that is loaded after it.
    for module in ("platformdirs", "tracker.store.history", "tracker.services.backups"):
        import_module(module)
    if reason := obstacle():
        print(reason, file=sys.stderr)
        return 1

    from tracker.ui.start import run_window

    files, hidden = getattr(options, "files", []), getattr(options, "background", False)
    return run_window(workspace_of(options), files, chosen, hidden)


def _run_command(options: Namespace) -> int:
    from tracker.cli.main import run_command

    workspace = workspace_of(options)
    before = workspace.last_written()
    status = run_command(options)
    if status == 0 and workspace.last_written() != before:
        _back_up(workspace)
    return status


def _back_up(workspace: Workspace) -> None:
    from tracker.services.backups import back_up_if_changed
    from tracker.wording.problems import describe_refusal

    try:
        back_up_if_changed(workspace)
    except RefusedError as error:
        print(describe_backup_failure(describe_refusal(error)), file=sys.stderr)


def _report_mishap(_kind: object, error: BaseException, _trace: TracebackType | None) -> None:
    from tracker.services.error_log import log_error

    if not isinstance(error, KeyboardInterrupt):
        print(describe_mishap(), describe_log(log_error(error)), file=sys.stderr)
