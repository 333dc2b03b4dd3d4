"""The one entry point: the window without a command, else the command."""

import sys
from collections.abc import Sequence

from tracker.cli.main import parse, run_command


def main(arguments: Sequence[str] | None = None) -> int:
    options = parse(sys.argv[1:] if arguments is None else arguments)
    if options.handler:
        return run_command(options)
    from tracker.ui.readiness import obstacle

    print(obstacle(), file=sys.stderr)
    return 1
