"""Ranks the user's tariff, other tariffs and other options by what the same usage costs."""

from collections.abc import Callable, Iterator, Sequence
from datetime import date
from decimal import Decimal
from itertools import combinations

from msgspec import Struct
from msgspec.structs import replace

from tracker.analysis.comparing.basis import Basis, months_of
from tracker.analysis.comparing.needs import Needs, needs_of
from tracker.analysis.comparing.replay import Replay, fixed_price, replay_other, replay_own
from tracker.model.contracts import BookedOption, Contract
from tracker.model.money import to_cent
from tracker.model.times import DAY
from tracker.rating.options import running_options
from tracker.rating.periods import period_near
from tracker.tariffs.law import Law
from tracker.tariffs.schema import Tariff

_MOST_COMBINED = 3  # of more options than this, each is tried only on its own


class Change(Struct, frozen=True):
    """Options to book and to cancel on the user's own tariff."""

    added: tuple[str, ...]
    removed: tuple[str, ...]


class Candidate(Struct, frozen=True):
    replay: Replay
    fits: bool
    saving: Decimal  # a month, against the user's own; negative if it is dearer
    own: bool = False
    change: Change | None = None

    @property
    def advisable(self) -> bool:
        """Made-up prices are no reason to sign or to change anything."""
        return self.fits and not self.own and not self.replay.tariff.made_up


class Comparison(Struct, frozen=True):
    basis: Basis
    needs: Needs
    pays_below: Decimal  # a month of this usage on the user's tariff, at its price of today
    tariffs: list[Candidate]  # best first, the user's own among them
    options: list[Candidate]  # best first

    @property
    def own(self) -> Candidate:
        return next(each for each in self.tariffs if each.own)

    @property
    def ranked(self) -> list[Candidate]:
        return sorted([*self.tariffs, *self.options], key=_rank)

    @property
    def rival(self) -> Candidate | None:
        """The cheapest other tariff that would have done the job."""
        return next((each for each in self.tariffs if each.advisable), None)

    @property
    def best(self) -> Candidate | None:
        """The tariff or change of options to recommend."""
        first = next((each for each in self.ranked if each.advisable), None)
        return first if first and first.saving > 0 and not self.basis.scanty else None


def compare(
    basis: Basis,
    others: Sequence[Tariff],
    law: Law,
    today: date,
    *,
    with_options: bool = True,
    accept_throttling: bool = False,
    go_on: Callable[[], None] | None = None,
) -> Comparison:
    """`go_on` is called after each tariff, and may raise to stop the work."""
    changes = list(_changes(basis)) if with_options else []
    own = replay_own(basis, basis.contract, law)

    def judged(other: Replay, change: Change | None = None) -> Candidate:
        if go_on:
            go_on()
        slower = other.throttled_kb > own.throttled_kb and not accept_throttling
        fits = other.blocked <= own.blocked and other.unpriced <= own.unpriced and not slower
        return Candidate(other, fits, own.per_month - other.per_month, change=change)

    tariffs = [Candidate(own, True, to_cent(Decimal()), own=True)]
    options: list[Candidate] = []
    for tariff in others:
        tariffs.append(judged(replay_other(basis, tariff, law)))
    for change in changes:
        changed = replay_own(basis, _changed(basis, change), law)
        new_fees = tuple(fee for fee in changed.one_off if fee not in own.one_off)
        options.append(judged(replace(changed, one_off=new_fees), change))
    return Comparison(
        basis,
        needs_of(basis, law),
        _month_at_todays_price(own, basis.signed, today),
        sorted(tariffs, key=_rank),
        sorted(options, key=_rank),
    )


def _rank(candidate: Candidate) -> tuple[object, ...]:
    """What would not have done the job comes last. At the same price, no change is best."""
    change, replayed = candidate.change, candidate.replay
    options = len(change.added + change.removed) if change else 0
    return not candidate.fits, replayed.per_month, not candidate.own, replayed.total, options


def _month_at_todays_price(own: Replay, signed: Contract, today: date) -> Decimal:
    day = min(today, signed.days.last)
    contract = replace(signed, end=None)
    period = period_near(day, contract, own.tariff)
    if period.days != period.whole:
        period = period_near(period.days.last + DAY, contract, own.tariff)
    fixed = fixed_price(period, contract, own.tariff) / months_of(period, own.tariff)
    return to_cent(fixed + own.by_use)


def _changes(basis: Basis) -> Iterator[Change]:
    """Every other setting of the options that bear on what usage costs."""
    tariff = basis.tariff
    named = {rule.option for rule in (*tariff.first_rules, *tariff.rules)}
    named |= {pool.option for pool in tariff.pools.values()}
    names = [
        name
        for name, option in tariff.options.items()
        if option.step or option.without or option.automatic or name in named
    ]
    running = running_options(basis.contract, tariff)
    booked = {each.name for each in running if basis.days.last in each.days}
    for size in range(1, (len(names) if len(names) <= _MOST_COMBINED else 1) + 1):
        for chosen in combinations(names, size):
            added = tuple(name for name in chosen if name not in booked)
            yield Change(added, tuple(name for name in chosen if name in booked))


def _changed(basis: Basis, change: Change) -> Contract:
    touched = change.added + change.removed
    kept = [each for each in basis.contract.options if each.name not in touched]
    added = [BookedOption(name, basis.days.first) for name in change.added]
    return replace(basis.contract, options=(*kept, *added))
