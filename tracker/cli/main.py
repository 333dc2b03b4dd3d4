"""Reads the command line, runs the command and prints its answer."""

import argparse
import contextlib
import io
import json
import os
import sys
from collections.abc import Sequence
from importlib import import_module
from pathlib import Path

import msgspec

from tracker import __version__
from tracker.cli.arguments import Answer, Commands, Handler, add_common, workspace_of
from tracker.cli.own_words import translate_argparse
from tracker.model.notes import Problem, RefusedError, note, refusal
from tracker.wording.language import pick_language, system_wishes, use_language
from tracker.wording.messages import _
from tracker.wording.problems import describe_refusal

# Each module of tracker.cli.commands with its commands, in the order of the help.
_MODULES = {
    "status": ("status", "reading"),
    "files": ("read", "import", "export", "anonymise"),
    "rating": ("rate",),
    "audits": ("audit", "bills"),
    "comparing": ("compare", "exit"),
    "trip": ("trip",),
    "reports": ("report",),
    "lines": ("line", "tariffs"),
    "backups": ("backup", "delete"),
}


def build_parser(command: str = "") -> argparse.ArgumentParser:
    """Given a command, it loads no module that this one does not need."""
    parser = argparse.ArgumentParser(
        prog="tariff-tracker",
        description=_(
            "Warns before your mobile tariff costs extra. With no command, the window opens, "
            "and imports any files that are named."
        ),
    )
    parser.set_defaults(handler=None)
    parser.add_argument(
        "--version", action="version", version=__version__, help=_("show the version")
    )
    parser.add_argument(
        "--background", action="store_true", help=_("start in the tray or minimised")
    )
    add_common(parser)
    commands = Commands(parser.add_subparsers(title=_("commands"), metavar=_("COMMAND")))
    for module in [name for name, own in _MODULES.items() if command in own] or _MODULES:
        import_module(f"tracker.cli.commands.{module}").register(commands)
    return parser


def parse(arguments: Sequence[str]) -> argparse.Namespace:
    """The language is settled first, since the help and the errors need it."""
    use_language(pick_language(*_language_wishes(arguments), *system_wishes()))
    translate_argparse()
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="replace")  # the help, on a terminal that lacks a letter
    return build_parser(*arguments[:1]).parse_args(arguments)


def _language_wishes(arguments: Sequence[str]) -> list[str | None]:
    early = argparse.ArgumentParser(add_help=False, allow_abbrev=False)
    early.add_argument("--lang", nargs="?")
    early.add_argument("--db", nargs="?", type=Path)
    options, _rest = early.parse_known_args(arguments)
    if not options.lang:
        with contextlib.suppress(RefusedError):  # a command that needs the history will say so
            return [workspace_of(options).setting("language")]
    return [options.lang]


def run_command(options: argparse.Namespace) -> int:
    try:
        answer = _answer(options)
        _print(_json(answer.data()) if options.json else answer.text())
    except RefusedError as error:
        print(describe_refusal(error), file=sys.stderr)
        return 1
    return 0


def _answer(options: argparse.Namespace) -> Answer:
    handler: Handler = options.handler
    try:
        return handler(options, workspace_of(options))
    except OSError as error:  # even asking whether a file exists can fail
        if error.filename is None:
            raise
        cause = note("file-unusable", reason=error.strerror)
        raise RefusedError(Problem(cause, str(error.filename))) from None


def _json(data: object) -> bytes:
    try:
        return msgspec.json.encode(data)
    except UnicodeEncodeError:  # a file's name that is not UTF-8
        return json.dumps(msgspec.to_builtins(data), ensure_ascii=False).encode(errors="replace")


def _print(output: str | bytes) -> None:
    try:
        if isinstance(sys.stdout, io.TextIOWrapper):
            # JSON and CSV are UTF-8 on any system.
            sys.stdout.reconfigure(encoding="utf-8", errors="replace")
            if isinstance(output, bytes):
                sys.stdout.buffer.write(output)
                output = ""
        text = output.decode() if isinstance(output, bytes) else output
        print(text.removesuffix("\n"), flush=True)
    except OSError as error:
        # Python would complain again on leaving.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        if not isinstance(error, BrokenPipeError):  # as under `| head`
            raise refusal("output-failed", reason=error.strerror) from None
