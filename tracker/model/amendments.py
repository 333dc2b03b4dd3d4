"""What the user lays over the imported rows. The rows themselves stay as they came."""

from msgspec import field

from tracker.model.entries import Entry
from tracker.model.times import Days


class Stay(Entry, frozen=True, tag="stay"):
    """Days abroad. They give the country to every record whose source does not say it."""

    country: str
    days: Days


class Correction(Entry, frozen=True, tag="correction"):
    """Changes to the record that a row belongs to, or its deletion."""

    row: int
    source: int
    at: int  # the row's own instant, by which it is found
    changes: dict[str, str | int | bool | None] = field(
        default_factory=dict
    )  # Record's fields, as in JSON
    deleted: bool = False


class LayoutAnswers(Entry, frozen=True, tag="layout"):
    """What the user said about files with these headers."""

    layout: str
    answers: dict[str, str]


class OwnNumber(Entry, frozen=True, tag="own-number"):
    """On a bill for several numbers, this one's rows are the line's."""

    number: str
