"""What a month of the user's usage asks of any tariff."""

import math
from collections import Counter
from decimal import Decimal

from msgspec import Struct

from tracker.analysis.comparing.basis import Basis, months_of
from tracker.model.usage import GB, MB, Record
from tracker.rating.periods import Period
from tracker.rating.timeline import between
from tracker.tariffs.law import Law

_MONTHS_COVERED = 0.9  # one freak month in ten should not set the size of a tariff


class Needs(Struct, frozen=True):
    """For a month, rounded up to figures that offers have. None is unknown."""

    data_kb: int | None
    abroad_kb: int | None  # of the data, in the month with the most
    minutes: int | None
    sms: int | None
    peak_kb: int | None  # the busiest month, where it passes `data_kb`
    outside_eu: tuple[str, ...]  # where the phone was used, the most records first


def needs_of(basis: Basis, law: Law) -> Needs:
    whole = [period for period in basis.known if period.days == period.whole]
    months = [_use(period, basis) for period in whole or basis.known]
    # A holiday is the exception by nature, and still the tariff has to carry it.
    abroad = _round_volume(max(month["abroad"] for month in months))
    data = max(abroad, _round_volume(_usual(months, "data")))
    peak = math.ceil(max(month["data"] for month in months))
    no_data, no_calls, no_sms = (each in basis.unknown for each in ("data", "call", "sms"))
    return Needs(
        data_kb=None if no_data else data,
        abroad_kb=None if no_data else abroad,
        minutes=None if no_calls else _round_count(_usual(months, "minutes")),
        sms=None if no_sms else _round_count(_usual(months, "sms")),
        peak_kb=peak if peak > data and not no_data else None,
        outside_eu=_outside_eu(basis, law),
    )


def is_abroad(record: Record, home: str) -> bool:
    return record.country not in (None, "", home)


def _use(period: Period, basis: Basis) -> dict[str, float]:
    use = dict.fromkeys(("data", "abroad", "minutes", "sms"), Decimal())
    for record in between(basis.records, period.days):
        if record.service == "data":
            use["data"] += record.kb or 0
            use["abroad"] += (record.kb or 0) * is_abroad(record, basis.tariff.country)
        elif record.direction == "out" and record.service == "call":
            use["minutes"] += -(-(record.seconds or 0) // 60)  # most offers count begun minutes
        elif record.direction == "out" and record.service == "sms":
            use["sms"] += record.count
    return {name: float(n) / months_of(period, basis.tariff) for name, n in use.items()}


def _usual(months: list[dict[str, float]], name: str) -> float:
    amounts = sorted(month[name] for month in months)
    return amounts[math.ceil(_MONTHS_COVERED * len(amounts)) - 1]


def _round_volume(kb: float) -> int:
    step = 100 * MB if kb <= 900 * MB else GB // 2 if kb <= 3 * GB else GB
    return math.ceil(kb / step) * step


def _round_count(count: float) -> int:
    step = 1 if count <= 10 else 10 if count <= 300 else 50
    return math.ceil(count / step) * step


def _outside_eu(basis: Basis, law: Law) -> tuple[str, ...]:
    """By the law's latest area, since that is what a new offer has to include."""
    home = basis.tariff.country
    area = law.on(law.current_to, home).area
    records = (r for period in basis.known for r in between(basis.records, period.days))
    places = Counter(r.country for r in records if is_abroad(r, home) and r.country not in area)
    return tuple(place for place, _ in places.most_common() if place)
