"""The other party's number, as a file or a spreadsheet left it."""

import re

from tracker.importers import limits
from tracker.importers.extract import UnreadableError
from tracker.model.usage import MAILBOX

_ROUNDED = re.compile(r"\+?[0-9](?:[.,][0-9]+)?E\+?[0-9]{1,2}", re.I)
_DIALLED = re.compile(r"\+?[0-9xX*#]+")
_SPACING = re.compile(r"\(0\)|[\s()/.\u200e\u202a-\u202e\u2010-\u2015-]")


def unguarded(text: str) -> str:
    """Without the ' or ="…" that kept a spreadsheet from reading it as a formula or number."""
    if text.startswith('="') and text.endswith('"'):
        return text[2:-1]
    return text.removeprefix("'")


def short_text(text: str) -> str:
    if len(text) > limits.TEXT_LENGTH:
        raise UnreadableError("text-too-long", text, most=limits.TEXT_LENGTH)
    if not text.isprintable() and re.search(r"[\x00-\x08\x0e-\x1f\ud800-\udfff]", text):
        raise UnreadableError("bad-text", text)
    return text


def party_of(text: str) -> str:
    """As written. A sender such as "Paketinfo" is a party too."""
    number = short_text(unguarded(text))
    if _ROUNDED.fullmatch(number):
        raise UnreadableError("rounded-number", text)
    return MAILBOX if number.casefold() == MAILBOX else number


def dialled(text: str) -> str | None:
    """The digits and mask of a phone number; None for any other text."""
    bare = _SPACING.sub("", text if text.startswith(("+", "00")) else text.replace("(0)", "0"))
    return bare if _DIALLED.fullmatch(bare) and any(map(str.isdigit, bare)) else None
