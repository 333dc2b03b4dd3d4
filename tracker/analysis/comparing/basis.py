"""The usage that a comparison rests on, and the periods in which it is known."""

from collections.abc import Iterable, Iterator, Sequence
from datetime import date, timedelta
from decimal import Decimal
from fractions import Fraction
from itertools import takewhile
from operator import attrgetter

from msgspec import Struct
from msgspec.structs import replace

from tracker.model.contracts import Contract
from tracker.model.sources import Coverage
from tracker.model.times import Days, add_months
from tracker.model.usage import MESSAGES, USAGE, Record, Service
from tracker.rating.account import Opening
from tracker.rating.fees import share_of_year
from tracker.rating.periods import Period, periods
from tracker.rating.timeline import between
from tracker.tariffs.schema import Tariff

YEAR = 12
MAIN_SERVICES: tuple[Service, ...] = ("data", "call", "sms")
# A file covers the days from its first row to its last, so a whole bill may seem a few days short.
_SLACK = Fraction(1, 5)


class Basis(Struct, frozen=True):
    signed: Contract
    contract: Contract  # the same, but begun earlier where older usage is replayed on it
    tariff: Tariff
    records: list[Record]  # in order of time
    periods: list[Period]  # the own contract's, without a gap
    known: list[Period]  # those that count in averages
    coverage: Coverage | None = None  # None: the records are the whole usage
    opening: Opening | None = None  # what the own contract carried over to the first record
    outside: int = 0  # records outside the contract's dates
    unknown: tuple[Service, ...] = ()  # services of which nothing is known
    missing_days: int = 0  # the most days that any other service lacks in the known periods
    scanty: bool = False  # too little is known to advise on
    percent: int = 100  # of the real usage

    @property
    def days(self) -> Days:
        return Days(self.periods[0].days.first, self.periods[-1].days.last)

    @property
    def months(self) -> Fraction:
        return sum((months_of(period, self.tariff) for period in self.known), Fraction())


def months_of(period: Period, tariff: Tariff) -> Fraction:
    return Fraction(len(period.days), len(period.whole)) * share_of_year(tariff) * YEAR


def periods_in(days: Days, contract: Contract, tariff: Tariff) -> list[Period]:
    begun = takewhile(lambda period: period.days.first <= days.last, periods(contract, tariff))
    return [period for period in begun if period.days & days]


def basis_of_files(records: Iterable[Record], contract: Contract, tariff: Tariff) -> Basis | None:
    """The records are the whole usage, but a period without any is unknown. None if all are."""
    ordered = sorted(records, key=attrgetter("at"))
    inside = list(between(ordered, contract.days))
    if not inside:
        return None
    spanned = periods_in(Days(inside[0].day, inside[-1].day), contract, tariff)
    known = [period for period in spanned if between(inside, period.days)]
    outside = len(ordered) - len(inside)
    return Basis(contract, contract, tariff, inside, spanned, known, outside=outside)


def begun_by(day: date, contract: Contract, tariff: Tariff) -> Contract:
    """As if signed whole periods earlier, so that a new contract can be judged on older usage."""
    start = next(periods(contract, tariff)).start
    if length := tariff.period.days:
        earlier = start.day - timedelta(length * -((day - start.day).days // length))
        return replace(contract, start=earlier)
    same_month = add_months(day, 0, start.billing_day)
    earlier = add_months(day, 0 if same_month <= day else -1, start.billing_day)
    return replace(contract, start=earlier, billing_day=start.billing_day)


def basis_of_history(
    records: list[Record],
    coverage: Coverage,
    spanned: list[Period],
    most: int,
    contract: Contract,
    tariff: Tariff,
) -> Basis | None:
    """The latest periods that are known well enough, or failing that, those known in part."""
    days = Days(spanned[0].days.first, spanned[-1].days.last)
    used = [p for p in spanned if any(r.service in USAGE for r in between(records, p.days))]
    services = [service for service in MAIN_SERVICES if coverage.runs(service, days)]

    def missing(service: Service, among: Sequence[Period]) -> int:
        return sum(len(gap) for period in among for gap in coverage.gaps(service, period.days))

    def well_known(wanted: Sequence[Service]) -> list[Period]:
        return [p for p in used if all(missing(s, [p]) <= _SLACK * len(p.days) for s in wanted)]

    # Data decides most comparisons, and a bill may lack a month's SMS only because none was sent.
    good = well_known([s for s in services if s != "sms"]) or well_known(["data"])
    known = (good or used)[-most:]
    if not known:
        return None
    lacking = {service: missing(service, known) for service in MAIN_SERVICES}
    whole = sum(len(period.days) for period in known)
    return Basis(
        contract,
        contract,
        tariff,
        records,
        spanned[spanned.index(known[0]) : spanned.index(known[-1]) + 1],
        known,
        coverage,
        unknown=tuple(service for service, n in lacking.items() if n == whole),
        missing_days=max((n for n in lacking.values() if n < whole), default=0),
        scanty=not good or "data" not in services,
    )


def scaled(basis: Basis, percent: int) -> Basis:
    """The same habits at more or less of the volume. Prepaid credit is taken to keep up."""
    if percent == 100:
        return basis
    balances = tuple(each for each in basis.contract.balances if each.kind != "credit")
    opening = basis.opening
    return replace(
        basis,
        percent=percent,
        opening=opening and replace(opening, account=replace(opening.account, credit_sure=False)),
        contract=replace(basis.contract, balances=balances),
        records=list(_scaled(basis.records, Decimal(percent) / 100)),
    )


def _scaled(records: Iterable[Record], factor: Decimal) -> Iterator[Record]:
    owed = Decimal("0.5")  # messages come whole, so each hands its fraction on to the next
    for record in records:
        billed = record.billed and record.billed * factor
        if record.service in MESSAGES:
            count, owed = divmod(owed + record.count * factor, 1)
            if count:
                billed = record.billed and record.billed * count / record.count
                yield replace(record, count=int(count), billed=billed)
        elif record.service in USAGE:
            seconds = record.seconds and max(1, round(record.seconds * factor))
            kb = record.kb and record.kb * factor
            yield replace(record, seconds=seconds, kb=kb, billed=billed)
        elif record.service != "credit":
            yield record
