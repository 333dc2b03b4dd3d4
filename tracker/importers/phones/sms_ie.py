"""The JSON of SMS Import / Export: the call log, and the messages in either of its formats."""

from collections.abc import Iterable

from tracker.importers.extract import Extract
from tracker.importers.holders.objects import Object, texts_of
from tracker.importers.phones.android import add_row


def is_sms_ie(first: Object) -> bool:
    dated = str(first.get("date", "")).replace(".", "").isdigit()
    marks = {"msg_box", "thread_id", "presentation", "subscription_id", "_id", "body", "duration"}
    return dated and bool(first.keys() & marks) and bool(first.keys() & {"type", "msg_box"})


def read_sms_ie(objects: Iterable[tuple[int, Object]], extract: Extract) -> None:
    extract.format, extract.kind = "sms-ie", "phone"
    for line, found in objects:
        fields = texts_of(found)
        if "msg_box" in fields:
            add_row("mms", fields | {"address": _addresses(found, fields)}, line, extract)
        else:
            is_call = "duration" in found or "number" in found
            add_row("call" if is_call else "sms", fields, line, extract)


def _addresses(found: Object, fields: dict[str, str]) -> str:
    """The first format has these keys without the underscores."""
    key = "sender_address" if fields["msg_box"] == "1" else "recipient_addresses"
    parties = found.get(f"__{key}", found.get(key))
    parties = parties if isinstance(parties, list) else [parties]
    return "~".join(str(each.get("address") or "") for each in parties if isinstance(each, dict))
