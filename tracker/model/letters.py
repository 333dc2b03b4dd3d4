"""A letter to the provider. It is sent in German; the English is there to be understood."""

from datetime import date

from msgspec import Struct

from tracker.model.entries import Entry
from tracker.model.text import Text


class Letter(Struct, frozen=True):
    """Plain text. A blank line parts the paragraphs, and one that starts with "- " is an item."""

    day: date
    subject: Text
    body: Text  # without the greeting and the close
    provider: str = ""


class Letterhead(Entry, frozen=True, tag="letterhead"):
    """Who writes to whom, as typed once for all of a line's letters."""

    sender: str = ""  # the name, then the address, a line each
    recipient: str = ""
    customer_number: str = ""
    phone_number: str = ""
