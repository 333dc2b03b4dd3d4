"""The rows of Android's own call log and message store, which two backup apps copy out."""

import math
import re
from collections.abc import Mapping
from decimal import Decimal

from tracker.importers import limits
from tracker.importers.cells import figures, moments
from tracker.importers.cells.parties import party_of
from tracker.importers.extract import SIM, Extract, UnreadableError
from tracker.model.notes import refusal
from tracker.model.usage import Direction, Record

Fields = Mapping[str, str]

_DIRECTIONS: dict[str, Direction] = {"1": "in", "2": "out"}
_NOT_MADE = frozenset("34567")  # missed, rejected and the like; drafts and failed messages
_SENT_OR_FETCHED = ("", "128", "132")  # the other types of MMS are reports about one
_CARRIER = re.compile(r"telephony|com\.android\.|\.phone|\.ims", re.I)
_VIDEO = 1
_GSM = frozenset(
    "@£$¥èéùìòÇ\nØø\rÅåΔ_ΦΓΛΩΠΨΣΘΞÆæßÉ !\"#¤%&'()*+,-./0123456789:;<=>?¡"
    "ABCDEFGHIJKLMNOPQRSTUVWXYZÄÖÑÜ§¿abcdefghijklmnopqrstuvwxyzäöñüà"
)
_GSM_DOUBLE = frozenset("^{}\\[~]|€\f")
_ALL_GSM = _GSM | _GSM_DOUBLE


def parts_of_text(text: str) -> int:
    """How many SMS the network makes of a text."""
    if _ALL_GSM.issuperset(text):
        length, alone, each = len(text) + sum(map(text.count, _GSM_DOUBLE)), 160, 153
    else:
        length, alone, each = len(text.encode("utf-16-le", "surrogatepass")) // 2, 70, 67
    return 1 if length <= alone else math.ceil(length / each)


def add_row(kind: str, fields: Fields, line: int, extract: Extract) -> None:
    """`kind` is call, sms or mms."""
    extract.context.tick()
    if len(extract.records) + extract.skipped.total() >= limits.ROWS:
        raise refusal("too-many-rows", most=limits.ROWS)
    fields = {key: value.strip() if key != "body" else value for key, value in fields.items()}
    fields = {key: value for key, value in fields.items() if value != "null" or key == "body"}
    try:
        if reason := _why_none(kind, fields):
            extract.skipped[reason] += 1
            return
        extract.records.append(_record(kind, fields, line, extract.name))
    except UnreadableError as error:
        extract.reject(line, error)
        return
    sim = fields.get("subscription_id") or fields.get("sub_id") or "-1"
    extract.owners.append("" if sim.startswith("-") else SIM + sim[-24:])
    if kind == "mms" and extract.records[-1].direction == "out":
        extract.remark("mms-or-chat")


def _box(kind: str, fields: Fields) -> str:
    return fields.get("msg_box" if kind == "mms" else "type", "").removesuffix(".0")


def _why_none(kind: str, fields: Fields) -> str:
    if _box(kind, fields) in _NOT_MADE:
        return "unanswered" if kind == "call" else "unsent"
    if kind == "call":
        app = fields.get("subscription_component_name")
        if app and not _CARRIER.search(app.partition("/")[0]):
            return "app"
        return "" if _whole(fields.get("duration", ""), "bad-seconds") else "unanswered"
    if kind == "mms" and fields.get("m_type", "") not in _SENT_OR_FETCHED:
        return "unsent"
    return "app" if kind == "mms" and _is_chat(fields) else ""


def _is_chat(fields: Fields) -> bool:
    """RCS chats are stored as MMS. Only some of them give themselves away."""
    multipart = "multipart" in fields.get("ct_t", "multipart")
    chat_address = re.search(r"@(rcs|rbm|bot)\.", fields.get("address", ""))
    return fields.get("tr_id", "").startswith("proto:") or not multipart or bool(chat_address)


def _record(kind: str, fields: Fields, line: int, file: str) -> Record:
    if (direction := _DIRECTIONS.get(box := _box(kind, fields))) is None:
        raise UnreadableError("bad-word", box, column="type", expected=("1", "2"))
    at = moments.epoch_of(fields.get("date", ""))
    if kind == "call":
        number = fields.get("number", "")
        video = fields.get("features", "").isdecimal() and int(fields["features"][-9:]) & _VIDEO
        return Record(
            *(at, "video" if video else "call", direction),
            "" if number.startswith("-") else party_of(number),  # withheld
            seconds=_whole(fields["duration"], "bad-seconds", limits.SECONDS),
            line=line,
            file=file,
        )
    addresses = fields.get("address", "").split("~")
    number = party_of(addresses[0])
    if kind == "sms":
        count = parts_of_text(fields.get("body", ""))
        return Record(at, "sms", direction, number, count=count, line=line, file=file)
    size = Decimal(_whole(fields.get("m_size") or "0", "bad-volume")) / 1024
    count = len(addresses) if direction == "out" else 1
    return Record(at, "mms", direction, number, kb=size or None, count=count, line=line, file=file)


def _whole(text: str, kind: str, most: int = 10**12) -> int:
    return int(figures.within(figures.decimal_of(text, "point", kind), 0, most, text))
