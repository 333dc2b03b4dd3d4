"""The XML of SMS Backup & Restore, streamed: with pictures, it reaches gigabytes."""

import re
from collections.abc import Iterator
from typing import IO, Any

from tracker.importers import limits
from tracker.importers.extract import Extract
from tracker.importers.phones.android import add_row
from tracker.model.notes import Problem, RefusedError, note, refusal

_CHUNK = 1 << 20
_ATTACHMENT = re.compile(r'( data=")[A-Za-z0-9+/=&#;\r\n]{200,}')
_MORE_OF_IT = re.compile(r"[A-Za-z0-9+/=&#;\r\n]*")
_REFERENCE = re.compile(r"&#(?:([0-9]{1,7})|x([0-9a-fA-F]{1,6}));")
_CONTROL = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f]")


def is_backup(start: str) -> bool:
    return start.lstrip().startswith("<") and bool(re.search(r"<(smses|calls)[\s>/]", start))


def read_backup(text: IO[str], extract: Extract) -> None:
    from defusedxml import DefusedXmlException
    from defusedxml.ElementTree import DefusedXMLParser, ParseError

    extract.format, extract.kind = "backup-restore", "phone"
    parser = DefusedXMLParser(target=(elements := _Elements(extract)), forbid_dtd=True)
    elements.position = parser.parser
    try:
        for chunk in _chunks(text):
            extract.context.tick()
            elements.unfinished += len(chunk)
            if elements.unfinished > limits.ITEM_LENGTH:
                raise refusal("item-too-long", most=limits.ITEM_LENGTH)
            parser.feed(chunk)
        parser.close()
    except ParseError as error:
        raise RefusedError(Problem(note("damaged"), line=error.position[0])) from None
    except (DefusedXmlException, LookupError, ValueError):
        raise refusal("damaged") from None


def _chunks(text: IO[str]) -> Iterator[str]:
    """Without the attachments, and without the characters that XML forbids."""
    in_attachment, rest = False, ""
    chunk = text.read(_CHUNK).lstrip()
    while chunk:
        chunk, rest = rest + chunk, ""
        if (cut := chunk.rfind("&", -12)) >= 0 and ";" not in chunk[cut:]:
            chunk, rest = chunk[:cut], chunk[cut:]
        if in_attachment:
            end = chunk.find('"')
            chunk, in_attachment = chunk[end:] if end >= 0 else "", end < 0
        if not in_attachment:
            chunk = _ATTACHMENT.sub(r"\1", chunk)
            opened = chunk.rfind(' data="')
            in_attachment = opened >= 0 and bool(_MORE_OF_IT.fullmatch(chunk, opened + 7))
        yield _CONTROL.sub("\ufffd", _REFERENCE.sub(_allowed, chunk))
        chunk = text.read(_CHUNK)
    yield rest


def _allowed(reference: re.Match[str]) -> str:
    """An emoji comes as two halves. A stand-in for each keeps the text's length in an SMS."""
    code = int(reference[1]) if reference[1] else int(reference[2], 16)
    fine = code in (9, 10, 13) or 32 <= code < 0xD800 or 0xE000 <= code < 0xFFFE
    return reference[0] if fine or 0xFFFF < code <= 0x10FFFF else "\ufffd"


class _Elements:
    def __init__(self, extract: Extract) -> None:
        self.position: Any = None
        self.unfinished = 0  # characters since the last element
        self._extract, self._depth = extract, 0

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        self.unfinished, self._depth = 0, self._depth + 1
        if self._depth > limits.NESTING:
            raise refusal("too-deep", most=limits.NESTING)
        if tag in ("call", "sms", "mms"):
            add_row(tag, attributes, self.position.CurrentLineNumber, self._extract)

    def end(self, tag: str) -> None:
        self._depth -= 1

    def close(self) -> None:
        """The parser asks for this."""
