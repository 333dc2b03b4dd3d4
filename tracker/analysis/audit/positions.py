"""Checks fees by their names: an invoice's positions, and such rows of an itemised bill."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from decimal import Decimal

from msgspec.structs import replace

from tracker.analysis.audit.names import Meaning, meaning_of
from tracker.analysis.audit.results import Check
from tracker.analysis.audit.setting import Setting
from tracker.model.money import CENT, ZERO, to_cent
from tracker.model.notes import note
from tracker.rating.results import FeeCharge, RatedPeriod
from tracker.tariffs.schema import PACKAGE


def name_of(check: Check) -> str:
    return check.charge.record.item if check.charge else check.name or ""


def is_position(check: Check) -> bool:
    """A row that the rating took as billed, or as paid for by the period's own fee."""
    charge = check.charge
    if charge is None or charge.record.service not in ("fee", "booking"):
        return False
    return charge.parts[0].kind == "renewal" or charge.parts[0].name == "item"


class Positions:
    """What the fees of a bill's periods allow, drawn on position by position."""

    def __init__(self, periods: Sequence[RatedPeriod], setting: Setting) -> None:
        self._setting, self._periods = setting, periods
        self._fees = [fee for period in periods for fee in period.fees]
        self._due: defaultdict[Meaning, Decimal] = defaultdict(Decimal)
        for fee in self._fees:
            self._due[_meaning(fee)] += fee.amount
        for part in (part for p in periods for charge in p.charges for part in charge.parts):
            if part.kind in ("pack-start", "booking") and part.name != PACKAGE:
                self._due[Meaning("pack", part.name)] += part.cost
        self._meanings: list[Meaning] = []

    def check(self, drafts: Sequence[Check]) -> list[tuple[Check, Meaning]]:
        named = self._one_package(drafts, [self._named(draft) for draft in drafts])
        self._meanings = [self._by_amount(*each, named) for each in zip(drafts, named, strict=True)]
        to_come, checks = Counter(self._meanings), []
        for draft, meaning in zip(drafts, self._meanings, strict=True):
            to_come[meaning] -= 1
            checks.append(self._checked(draft, meaning, last=not to_come[meaning]))
        return list(zip(_with_credits(checks), self._meanings, strict=True))

    @property
    def unlisted(self) -> Decimal:
        """The fixed fees that no position stands for."""
        return sum((f.amount for f in self._fees if _meaning(f) not in self._meanings), ZERO)

    def _named(self, draft: Check) -> Meaning:
        meaning = meaning_of(name_of(draft), self._setting.tariff)
        if meaning.kind == "usage" and draft.charge:  # a fee's row is no sum of use
            return Meaning("unknown")
        if meaning.kind != "fee" or meaning in self._due:
            return meaning
        return next((_meaning(fee) for fee in self._fees if fee.kind == meaning.key), meaning)

    def _one_package(self, drafts: Sequence[Check], named: list[Meaning]) -> list[Meaning]:
        """Beside the package at its right price, another "monthly fee" is for something else."""
        package, pairs = Meaning("fee", PACKAGE), list(zip(drafts, named, strict=True))
        due = self._due.get(package, ZERO)
        right = {
            name_of(d) for d, m in pairs if m == package and abs(d.gross(d.billed) - due) < CENT
        }
        return [
            Meaning("unknown") if right and m == package and name_of(d) not in right else m
            for d, m in pairs
        ]

    def _by_amount(self, draft: Check, meaning: Meaning, named: Sequence[Meaning]) -> Meaning:
        """A position whose name tells nothing, with just the amount of a fee not yet listed."""
        if draft.charge or meaning.kind not in ("unknown", "usage"):
            return meaning
        gross = draft.gross(draft.billed)
        fees = (fee for fee in self._fees if abs(fee.amount - gross) < CENT)
        return next((each for fee in fees if (each := _meaning(fee)) not in named), meaning)

    def _checked(self, draft: Check, meaning: Meaning, last: bool) -> Check:
        if meaning.kind == "item":
            return self._from_catalogue(draft, meaning.key)
        if meaning not in self._due and not self._is_checked_anyway(meaning):
            return replace(draft, expected=None, verdict="unpriced")
        # A fee may be split over several positions, as when its price changes.
        gross, due = draft.gross(draft.billed), self._due[meaning]
        share = due if last else min(due, gross, key=abs)
        self._due[meaning] -= share
        return _against(draft, share)

    def _is_checked_anyway(self, meaning: Meaning) -> bool:
        """Nothing is due, and the tariff tells so."""
        tariff = self._setting.tariff
        if meaning.kind == "pack":
            return tariff.packs[meaning.key].automatic
        minimum = meaning.key == "minimum-spend" and tariff.minimum_spend is not None
        return meaning.kind == "fee" and (minimum or meaning.key in tariff.fees)

    def _from_catalogue(self, draft: Check, key: str) -> Check:
        tariff = self._setting.tariff
        item = tariff.catalogue[key]
        draft = replace(draft, vat=Decimal(1)) if item.vat_free else draft
        law = self._setting.law.on(self._periods[0].days.first, tariff.country)
        if item.porting and law.free_porting:
            return _against(draft, ZERO, "porting")
        if item.price is None or item.minimum:
            return replace(draft, expected=None, verdict="unpriced")
        return _against(draft, item.price)


def _meaning(fee: FeeCharge) -> Meaning:
    return Meaning("option" if fee.kind.startswith("option") else "fee", fee.key or fee.kind)


def _against(draft: Check, gross: Decimal, cause: str = "fee") -> Check:
    exact = gross / draft.vat if draft.net else gross
    check = replace(draft, expected=to_cent(exact), verdict="agrees", cause=None)
    if abs(draft.billed - exact) < CENT:
        return check
    if check.excess < 0:
        return replace(check, verdict="lower")
    return replace(check, verdict="finding", cause=note(cause))


def _with_credits(checks: list[Check]) -> list[Check]:
    """A bill may print the list price and a discount where the user entered what is left."""
    credit = -sum((c.gross(c.billed) for c in checks if c.expected is None and c.billed < 0), ZERO)
    settled = []
    for check in checks:
        if check.verdict == "finding" and credit and check.gross(check.excess) < credit + CENT:
            credit -= check.gross(check.excess)
            check = replace(check, expected=check.billed, verdict="agrees", cause=None)
        settled.append(check)
    return settled
