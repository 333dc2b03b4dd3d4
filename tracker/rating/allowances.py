"""Fills a period's allowances, and carries over what is left of them."""

from collections.abc import Mapping
from fractions import Fraction

from tracker.model.contracts import Contract
from tracker.model.sources import Coverage
from tracker.model.usage import Service
from tracker.rating.account import Account
from tracker.rating.meter import Bucket, Meter, prorated
from tracker.rating.options import running_options
from tracker.rating.periods import Period
from tracker.rating.results import PoolUse
from tracker.tariffs.schema import Tariff
from tracker.tariffs.values import Amount, Unit

_MOST_MISSING = Fraction(1, 5)
_USED_BY: dict[Unit, tuple[Service, ...]] = {
    "kb": ("data",),
    "seconds": ("call",),
    "messages": ("sms",),
    "units": ("call", "sms"),
}


def sizes(period: Period, contract: Contract, tariff: Tariff) -> dict[str, int]:
    """Each allowance of the period. One that comes with an option goes by that option's days."""
    options, found = running_options(contract, tariff), {}
    for name, pool in tariff.pools.items():
        days = sum(len(each.days & period.days) for each in options if each.name == pool.option)
        if share := Fraction(days, period.basis) if pool.option else period.share:
            found[name] = prorated(pool.size, share)
    return found


def fill(meter: Meter, sizes: Mapping[str, int], tariff: Tariff) -> None:
    for name, size in sizes.items():
        fresh = Bucket("pool", {tariff.pools[name].size.unit: size})
        meter.buckets[name] = [fresh, *meter.buckets.get(name, ())]


def bring_saved(meter: Meter, tariff: Tariff, account: Account) -> None:
    for name, saved in account.saved.items():
        meter.buckets[name] = [Bucket("saved", {tariff.pools[name].size.unit: saved})]


def state_saved_data(kb: int, meter: Meter, tariff: Tariff, account: Account) -> None:
    for name, pool in tariff.pools.items():
        if pool.rollover and pool.size.unit == "kb":
            account.saved[name], account.saved_guessed = min(kb, pool.rollover.value), False
            own = [bucket for bucket in meter.buckets.get(name, ()) if bucket.kind == "pool"]
            meter.buckets[name] = [*own, Bucket("saved", {"kb": account.saved[name]})]
            return


def uses(
    meter: Meter, sizes: Mapping[str, int], tariff: Tariff, account: Account
) -> tuple[PoolUse, ...]:
    found = []
    for name, size in ({} if meter.lapsed else sizes).items():
        saved = account.saved.get(name, 0)
        used = size + saved - _left(meter, name, "pool") - _left(meter, name, "saved")
        found.append(PoolUse(name, tariff.pools[name].size.unit, size, saved, used))
    return tuple(found)


def carry_over(
    meter: Meter, tariff: Tariff, account: Account, has_data: bool, coverage: Coverage | None
) -> None:
    """What was not known to be left over is not saved."""
    account.packs = {name: held for name, held in meter.buckets.items() if name in tariff.packs}
    for name, pool in tariff.pools.items():
        if pool.rollover:
            unused = _unused(meter, name, pool.size, coverage) if has_data else 0
            kept = _left(meter, name, "saved")
            guessed = has_data and unused != _left(meter, name, "pool")
            account.saved_guessed = guessed or (account.saved_guessed and kept > 0)
            account.saved[name] = min(pool.rollover.value, kept + unused)


def _unused(meter: Meter, name: str, size: Amount, coverage: Coverage | None) -> int:
    """A file ends with its last row, so a few days may be missing. They count as usual ones."""
    left, days = _left(meter, name, "pool"), meter.period.days
    if coverage is None:
        return left
    missing = max(sum(map(len, coverage.gaps(s, days))) for s in _USED_BY[size.unit])
    if missing > _MOST_MISSING * len(days):
        return 0
    used = max(0, prorated(size, meter.period.share) - left)
    return max(0, left - used * missing // (len(days) - missing))


def _left(meter: Meter, name: str, kind: str) -> int:
    return sum(sum(each.left.values()) for each in meter.buckets.get(name, ()) if each.kind == kind)
