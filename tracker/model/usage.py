"""One thing that happened on a line: a call, a message, a data session, a booking or a fee."""

from datetime import date, datetime
from decimal import Decimal
from typing import Literal, get_args

from msgspec import Struct

from tracker.model.times import day_of, local_time

Service = Literal[
    "call", "video", "sms", "mms", "data", "forward", "callback", "booking", "fee", "credit"
]
Direction = Literal["out", "in"]
Home = Literal["DE", "AT"]

SERVICES: tuple[Service, ...] = get_args(Service)
HOMES: tuple[Home, ...] = get_args(Home)
TIMED: frozenset[Service] = frozenset({"call", "video", "forward", "callback"})
MESSAGES: frozenset[Service] = frozenset({"sms", "mms"})
USAGE: frozenset[Service] = TIMED | MESSAGES | {"data"}
VESSELS = ("ship", "plane")
MAILBOX = "mailbox"
ROAMING = "roaming"  # the item of a record from abroad whose country is not known

MB = 1024
GB = 1024 * MB


class Record(Struct, frozen=True, gc=False):
    """A row as its source gave it. The fields follow the plain CSV."""

    at: int
    service: Service
    direction: Direction = "out"
    number: str = ""
    # An ISO code or a vessel; "" is at home, and None is a source that does not say.
    country: str | None = None
    seconds: int | None = None
    kb: Decimal | None = None
    count: int = 1
    billed: Decimal | None = None
    net: bool = False
    span: Literal["", "day"] = ""
    item: str = ""
    # Where it came from.
    line: int = 0
    file: str = ""
    source: int = 0  # the import's id, once stored
    id: int = 0  # the row's id, once stored
    estimated: bool = False  # stands for a reading, a trip or a forecast; never stored

    @property
    def day(self) -> date:
        return day_of(self.at)

    @property
    def somewhere_abroad(self) -> bool:
        """Its source says that it was roaming, but not where."""
        return self.country is None and self.item == ROAMING

    @property
    def time(self) -> datetime:
        return local_time(self.at)
