"""What is left of a period's allowances and packs, and what has counted toward its limits."""

import math
from collections import Counter
from collections.abc import Iterable, Mapping
from decimal import Decimal
from fractions import Fraction
from typing import Literal

from msgspec import Struct, field
from msgspec.structs import replace

from tracker.model.money import ZERO
from tracker.model.times import DAY, day_of, start_of
from tracker.rating.parts import Part
from tracker.rating.periods import Period
from tracker.tariffs.schema import Pack
from tracker.tariffs.values import HOUR, MINUTE, Amount, Unit

NEVER = 2**62


class Bucket(Struct):
    kind: Literal["pool", "saved", "pack"]
    left: dict[Unit, int]
    until: int = NEVER  # the instant at which it expires

    def take(self, unit: Unit, wanted: int) -> int:
        held, weight = _held_as(self.left, unit)
        taken = min(wanted, self.left.get(held, 0) // weight)
        if taken:
            self.left[held] -= taken * weight
        return taken


def copied(buckets: Mapping[str, list[Bucket]]) -> dict[str, list[Bucket]]:
    return {
        name: [replace(bucket, left=dict(bucket.left)) for bucket in held]
        for name, held in buckets.items()
    }


def _held_as(units: Iterable[Unit], unit: Unit) -> tuple[Unit, int]:
    """A message takes a whole minute out of a shared pool."""
    if unit in units or unit == "kb":
        return unit, 1
    return "units", MINUTE if unit == "messages" else 1


def prorated(size: Amount, share: Fraction) -> int:
    """Rounded up to a whole minute, message or kB."""
    if share == 1 or size.unlimited:
        return size.value
    whole = MINUTE if size.unit in ("seconds", "units") else 1
    return math.ceil(size.value * share / whole) * whole


class Meter(Struct):
    period: Period
    buckets: dict[str, list[Bucket]] = {}
    started: Counter[str] = field(default_factory=Counter)
    lapsed: bool = False
    package_price: Fraction = Fraction()  # with the packs that raise the EU limit
    credit_limit_kb: int | None = None
    eu_limit: tuple[object, int | None] | None = None  # the last basis, and its limit
    eu_used: int = 0
    roaming_cost: Decimal = ZERO

    def copy(self) -> "Meter":
        return replace(self, buckets=copied(self.buckets), started=self.started.copy())

    def draw(self, name: str, unit: Unit, wanted: int, at: int, parts: list[Part]) -> int:
        """Takes what is there, notes it in `parts`, and returns what is still wanted."""
        for bucket in self.buckets.get(name, ()):
            usable = at < bucket.until and not (self.lapsed and bucket.kind == "saved")
            if usable and (taken := bucket.take(unit, wanted)):
                parts.append(Part(bucket.kind, taken, name))
                wanted -= taken
        return wanted

    def may_start(self, name: str, pack: Pack, at: int) -> float:
        """How many more of this pack can start now."""
        more = math.inf if pack.limit is None else pack.limit - self.started[name]
        if pack.one_at_a_time:
            return (
                0 if any(at < each.until for each in self.buckets.get(name, ())) else min(more, 1)
            )
        return more

    def packs_needed(self, pack: Pack, unit: Unit, wanted: int) -> int:
        sizes = self._sizes(pack)
        held, weight = _held_as(sizes, unit)
        return -(-wanted * weight // sizes[held])

    def start(self, name: str, pack: Pack, count: int, at: int) -> None:
        left = {unit: size * count for unit, size in self._sizes(pack).items()}
        running = [each for each in self.buckets.get(name, ()) if at < each.until]
        self.buckets[name] = [*running, Bucket("pack", left, self._expiry(pack, at))]
        self.started[name] += count
        if pack.raises_eu_limit:
            self.package_price += Fraction(pack.price or 0) * count

    def _sizes(self, pack: Pack) -> dict[Unit, int]:
        share = self.period.share if pack.prorate else Fraction(1)
        return {size.unit: prorated(size, share) for size in pack.size}

    def _expiry(self, pack: Pack, at: int) -> int:
        if pack.valid.kind == "hours":
            return at + pack.valid.hours * HOUR
        return start_of((day_of(at) if pack.valid.kind == "day" else self.period.days.last) + DAY)
