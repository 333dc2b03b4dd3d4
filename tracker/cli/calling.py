"""Runs a command for a Python program, which gets values and exceptions in place of output."""

import io
from collections.abc import Sequence
from contextlib import redirect_stderr, redirect_stdout

import msgspec

from tracker import CommandError
from tracker.cli.arguments import workspace_of
from tracker.cli.main import build_parser, parse
from tracker.model.notes import RefusedError
from tracker.wording.problems import describe_refusal


def call(arguments: Sequence[str]) -> object:
    said = io.StringIO()
    try:
        with redirect_stderr(said), redirect_stdout(said):
            options = parse(arguments)
    except SystemExit:
        raise CommandError(said.getvalue().strip()) from None
    if not options.handler:
        raise CommandError(build_parser().format_usage().strip())
    try:
        data = options.handler(options, workspace_of(options)).data()
    except RefusedError as error:
        raise CommandError(describe_refusal(error)) from None
    return msgspec.json.decode(msgspec.json.encode(data))
