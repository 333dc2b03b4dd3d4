"""Tariff Tracker's Python API is what this module exports. Every other module is internal."""

from importlib import import_module
from typing import Any

__version__ = "0.1.0"
__all__ = ["CommandError", "__version__", "run"]


class CommandError(Exception):
    """A command was used wrongly or its input was refused. Nothing was stored."""


def run(*arguments: object) -> dict[str, Any]:
    """Runs a command, given as on the command line, and returns its JSON as Python values."""
    call = import_module("tracker.cli.calling").call  # late, so that the window starts quickly
    answer: dict[str, Any] = call([str(each) for each in arguments])
    return answer
