"""Puts argparse's own messages into our catalogue. Python ships no German for them."""

import argparse

from tracker.wording.language import catalogue, language
from tracker.wording.messages import N_

_MESSAGES = (
    N_("usage: "),
    N_("options"),
    N_("positional arguments"),
    N_("show this help message and exit"),
    N_("%(prog)s: error: %(message)s\n"),
    N_("argument %(argument_name)s: %(message)s"),
    N_("the following arguments are required: %s"),
    N_("one of the arguments %s is required"),
    N_("not allowed with argument %s"),
    N_("unrecognized arguments: %s"),
    N_("expected one argument"),
    N_("invalid choice: %(value)r (choose from %(choices)s)"),
)


def translate_argparse() -> None:
    vars(argparse)["_"] = lambda message: (
        catalogue(language()).gettext(message) if message in _MESSAGES else message
    )
