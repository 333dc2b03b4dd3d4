"""What an audit gives: a verdict on each billed amount, period by period."""

from collections.abc import Iterable
from datetime import date
from decimal import Decimal
from typing import Literal

from msgspec import Struct

from tracker.model.invoices import Invoice
from tracker.model.money import ZERO, to_cent
from tracker.model.notes import Note
from tracker.model.times import Days
from tracker.rating.results import Charge
from tracker.tariffs.schema import Tariff

Verdict = Literal[
    "agrees",
    "lower",
    "finding",
    "doubtful",  # higher, but the fault may lie with the history or the chosen tariff
    "unpriced",
]
UnorderedKind = Literal["third-party", "premium", "recurring", "unknown"]


class Check(Struct, frozen=True, gc=False):
    """Both amounts are net or gross, as the bill has them."""

    billed: Decimal
    expected: Decimal | None
    verdict: Verdict
    net: bool = False
    vat: Decimal = Decimal(1)
    cause: Note | None = None
    charge: Charge | None = None  # an itemised line
    name: str | None = None  # an invoice's position; with neither, this is the invoice's total

    @property
    def excess(self) -> Decimal:
        return ZERO if self.expected is None else self.billed - self.expected

    def gross(self, amount: Decimal) -> Decimal:
        return amount * self.vat if self.net else amount


class Deadline(Struct, frozen=True):
    """For an objection."""

    last_day: date
    received: date
    estimated: bool  # the day of receipt is not known, so the earliest possible one stands in
    statute: str  # empty for a bill that is older than the law we know


class Bill(Struct, frozen=True):
    """One period's audit."""

    days: Days
    tariff: Tariff
    invoice: Invoice | None
    checks: list[Check]
    doubts: tuple[Note, ...]
    deadline: Deadline

    @property
    def billed(self) -> Decimal | None:
        return self.invoice.total if self.invoice else None

    def having(self, verdict: Verdict) -> list[Check]:
        return [check for check in self.checks if check.verdict == verdict]


class Finding(Struct, frozen=True):
    check: Check
    bill: Bill
    late: bool  # the deadline has passed


class Unordered(Struct, frozen=True):
    """Charges of one name or number, of which to ask "Did you order this?"."""

    kind: UnorderedKind
    name: str
    count: int
    days: Days
    amount: Decimal | None  # gross; None if no amount is known
    partly_priced: bool = False


class Audit(Struct, frozen=True):
    bills: list[Bill]  # in order of time
    findings: list[Finding]  # the largest first
    unordered: list[Unordered]
    doubts: tuple[Note, ...]  # those of no single period

    def count(self, *verdicts: Verdict) -> int:
        return sum(check.verdict in verdicts for bill in self.bills for check in bill.checks)

    @property
    def open(self) -> list[Finding]:
        return [finding for finding in self.findings if not finding.late]

    @property
    def late(self) -> list[Finding]:
        return [finding for finding in self.findings if finding.late]

    @property
    def net(self) -> bool:
        return bool(self.findings) and all(finding.check.net for finding in self.findings)

    @property
    def overcharged(self) -> Decimal:
        """As the bills have it: net only if every finding is."""
        if self.net:
            return to_cent(sum((finding.check.excess for finding in self.findings), ZERO))
        return refund(finding.check for finding in self.findings)


def refund(checks: Iterable[Check]) -> Decimal:
    """What was billed too much, with VAT."""
    return to_cent(sum((check.gross(check.excess) for check in checks), ZERO))
