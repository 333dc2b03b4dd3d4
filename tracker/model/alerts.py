"""A warning: what will happen, when, for how much, and what to do about it."""

from datetime import date as Date
from decimal import Decimal
from typing import Literal, get_args

from msgspec import Struct

from tracker.model.notes import Note

AlertKind = Literal[
    "allowance",
    "auto-topup",
    "throttle",
    "eu-limit",
    "fair-use",
    "outside-eu",
    "cost-cap",
    "spending-limit",
    "credit",
    "price-change",
    "notice-deadline",
    "objection-deadline",
    "stale-data",
    "reading-due",  # a cost could start before the next reading would show it
    "renewal",  # a yearly fee falls due
    "threshold",  # one that the user set
]
# In rising order: good to know, expected, and happening or only days away.
Urgency = Literal["notice", "warning", "urgent"]
URGENCIES: tuple[Urgency, ...] = get_args(Urgency)


class Alert(Struct, frozen=True):
    """`tracker.wording.alerts` makes its sentences."""

    kind: AlertKind
    urgency: Urgency
    what: Note
    action: Note | None = None
    date: Date | None = None  # when it happens or is expected
    amount: Decimal | None = None  # the euros at stake
    # Tells it from others of its kind, and stays the same while the forecast moves:
    # the period's first day and the service, say, or a deadline.
    subject: str = ""
    happened: bool = False  # no longer a forecast

    @property
    def key(self) -> str:
        """The same for as long as it is the same warning, for dismissing and notifying."""
        return f"{self.kind}:{self.subject}"

    @property
    def rank(self) -> int:
        return URGENCIES.index(self.urgency)
