"""The other party's number, as a file or a spreadsheet left it."""

import re
from functools import lru_cache

from tracker.importers import limits
from tracker.importers.extract import UnreadableError
from tracker.model.usage import MAILBOX

_ROUNDED = re.compile(r"\+?[0-9](?:[.,][0-9]+)?E\+?[0-9]{1,2}", re.I)
_DIALLED = re.compile(r"\+?[0-9xX*#]+")
_WITHIN = re.compile(
    r"(?<![\w.])(?:(?:[+0](?:[0-9 /-]|\(0\)){5,}|[0-9]{5,})[0-9xX*]+"
    r"|(?<=\()[0-9]{3,6}(?=\))|118[0-9]{2}\b)"
)
_MAILBOX = re.compile(r"(mail|mobil|sprach|voice) ?box|voice ?mail", re.I)
_ACCESS_POINT = re.compile(r"[a-z][a-z0-9-]*(\.[a-z0-9-]{2,}){1,4}|internet|webaut", re.I)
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
    number = short_text(unguarded(str(text)))
    if _ROUNDED.fullmatch(number):
        raise UnreadableError("rounded-number", text)
    return MAILBOX if number.casefold() == MAILBOX else number


@lru_cache(maxsize=1 << 14)
def number_in(text: str) -> str:
    """The number in a bill's cell, which may name a contact too. A name is never kept."""
    text = party_of(text)
    text = re.sub(r"(?<=[0-9]) ?(…|\.{3,}|•+|[#?_]{2,})$", "xxx", text)
    if text == MAILBOX or dialled(text):
        return re.sub(r"^([0-9]+)[.,]0$", r"\1", text)
    return number_within(text) or (MAILBOX if _MAILBOX.search(text) else "")


def number_within(text: str) -> str:
    found = _WITHIN.search(text[: limits.TEXT_LENGTH])
    return found[0].strip() if found else ""


def is_access_point(text: str) -> bool:
    """Bills give the name of one where a data session has no number."""
    return bool(_ACCESS_POINT.fullmatch(text))


@lru_cache(maxsize=1 << 14)
def dialled(text: str) -> str | None:
    """The digits and mask of a phone number; None for any other text."""
    bare = _SPACING.sub("", text if text.startswith(("+", "00")) else text.replace("(0)", "0"))
    return bare if _DIALLED.fullmatch(bare) and any(map(str.isdigit, bare)) else None
