"""The preview's words: what it asks about a file, and the answers that it offers."""

from collections.abc import Mapping

from tracker.importers.extract import Extract, Question
from tracker.wording.import_rows import SERVICE_NAMES
from tracker.wording.messages import N_, Template, _, ngettext, say

_QUESTIONS: dict[str, Template] = {
    "ask-dates": N_("In “{value}”, does the day or the month come first?"),
    "ask-decimal": N_("“{value}” can be read in two ways. Which is this file’s decimal mark?"),
    "ask-year": N_("The date “{value}” has no year. Which is it?"),
    "ask-duration-unit": N_("In which unit is “{value}” in the column “{column}”?"),
    "ask-volume-unit": N_("In which unit is “{value}” in the column “{column}”?"),
    "ask-durations": N_(
        "A spreadsheet may have changed the duration “{value}”. How does it start?"
    ),
    "ask-word": N_("What does “{value}” stand for?"),
    "ask-place": N_("Which country is “{value}”?"),
    "ask-roaming-country": N_("On {day:date} the phone was abroad. In which country?"),
    "ask-interface": N_("Which interface is the mobile connection?"),
    "ask-amounts": N_("The amounts have no label. Do they include VAT?"),
    "ask-complete": N_("Every row has a charge. Does this bill list your flat-rate use too?"),
}
_ANSWERS = {
    "day-first": N_("The day first"),
    "month-first": N_("The month first"),
    "comma": N_("The comma, as in 1.234,50"),
    "point": N_("The point, as in 1,234.50"),
    "minutes-seconds": N_("Minutes and seconds"),
    "hours-minutes": N_("Hours and minutes"),
    "seconds": N_("Seconds"),
    "minutes": N_("Minutes"),
    "bytes": N_("Bytes"),
    "gross": N_("With VAT (gross)"),
    "net": N_("Without VAT (net)"),
    "no": N_("No, only what was charged"),
    "yes": N_("Yes, this is all my use"),
    "unknown": N_("I don’t know"),
    "out": N_("Outgoing"),
    "in": N_("Incoming"),
    "ignore": N_("Leave out"),
}
_VOLUMES = {"kb": "kB", "mb": "MB", "gb": "GB"}
MEANING_NAMES = {
    "date": N_("Date, perhaps with time"),
    "clock": N_("Time of day"),
    "end": N_("End of the call"),
    "type": N_("Kind of use"),
    "direction": N_("Direction"),
    "number": N_("Number called"),
    "prefix": N_("Dialling code"),
    "caller": N_("Caller’s number"),
    "own": N_("My own number"),
    "destination": N_("Destination or network"),
    "country": N_("Where I was"),
    "roaming": N_("Roaming or not"),
    "duration": N_("Duration"),
    "volume": N_("Data volume"),
    "upload": N_("Data sent"),
    "download": N_("Data received"),
    "count": N_("Number of messages"),
    "quantity": N_("Duration or volume"),
    "unit": N_("Unit"),
    "gross": N_("Amount with VAT"),
    "net": N_("Amount without VAT"),
    "amount": N_("Amount"),
    "quantity-amount": N_("Duration and amount"),
    "basis": N_("Net or gross"),
    "currency": N_("Currency"),
    "tariff": N_("Tariff or remark"),
    "ignore": N_("Not used"),
}
_APPS = {
    "backup-restore": "SMS Backup & Restore",
    "sms-ie": "SMS Import / Export",
    "call-meter": "Call Meter",
    "imazing": "iMazing",
    "vnstat": "vnStat",
}
_FORMATS = {
    "plain": N_("Plain CSV"),
    "table": N_("Itemised list"),
    "invoice": N_("Invoice"),
}
_SKIPPED = {
    "text": N_("titles, headings and sums"),
    "header": N_("repeated headers"),
    "unanswered": N_("unanswered calls"),
    "unsent": N_("messages not sent"),
    "app": N_("calls and chats in apps"),
    "ignored": N_("left out by you"),
    "second-leg": N_("second rows of one call"),
}


def question_text(question: Question) -> str:
    return say(_QUESTIONS, question.cause)


def answer_name(answer: str) -> str:
    """A year or an interface is its own name."""
    if (service := answer.removesuffix("-in")) in SERVICE_NAMES:
        name = _(SERVICE_NAMES[service])
        return name if service == answer else _("{service}, incoming", service=name)
    return _(_ANSWERS[answer]) if answer in _ANSWERS else _VOLUMES.get(answer, answer)


def format_name(extract: Extract) -> str:
    return _APPS.get(extract.format) or _(_FORMATS[extract.format])


def describe_skipped(skipped: Mapping[str, int]) -> str:
    """So that every row of the file is accounted for."""
    parts = [f"{_(_SKIPPED[why])} ({n})" for why, n in skipped.items() if n]
    return _("Not records: {kinds:list}.", kinds=parts) if parts else ""


def describe_counts(new: int, known: int, bad: int) -> str:
    parts = [
        ngettext("One new record.", "{n:number} new records.", new)
        if new
        else _("No new records."),
        ngettext("One is already known.", "{n:number} are already known.", known),
        ngettext("One row cannot be read.", "{n:number} rows cannot be read.", bad),
    ]
    return " ".join(part for part, n in zip(parts, (1, known, bad), strict=True) if n)
