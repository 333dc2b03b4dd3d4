"""What the contract brings on a known day: a new price, a yearly fee, the last day for notice."""

from collections.abc import Iterator
from datetime import date, timedelta
from decimal import Decimal
from itertools import count, takewhile

from tracker.analysis.alerts.events import sentences, urgency_of
from tracker.analysis.leaving.notice import end_if_missed, next_deadline, ordinary_notice
from tracker.model.alerts import Alert
from tracker.model.contracts import Contract
from tracker.model.money import ZERO
from tracker.model.notes import Note, note
from tracker.model.times import DAY, Days, add_months
from tracker.rating.fees import price_on, prices_over_time
from tracker.tariffs.law import Law
from tracker.tariffs.schema import Tariff

AHEAD = timedelta(weeks=6)


def deadline_alerts(
    contract: Contract, tariff: Tariff, law: Law, today: date, ahead: timedelta = AHEAD
) -> list[Alert]:
    days = Days(max(today, contract.start + DAY), today + ahead) & contract.days
    leave = _leaving(contract, tariff, law, today)
    return [
        *_price_changes(contract, tariff, days, today, leave),
        *_yearly_fees(contract, tariff, days, today, leave),
        *_notice(contract, tariff, law, Days(today, today + ahead)),
    ]


def _leaving(contract: Contract, tariff: Tariff, law: Law, today: date) -> Note:
    notice = ordinary_notice(contract, tariff, law, today)
    if contract.days.last <= notice.ends_on:
        return note("ends-anyway", end=contract.days.last)
    if notice.at == "any-time":
        return note("compare-or-leave", end=notice.ends_on)
    return note("compare-or-leave-by", by=notice.notice_by, end=notice.ends_on)


def _period_price(contract: Contract, tariff: Tariff, day: date) -> Decimal:
    return sum(
        (
            (price_on(day, key, fee, contract) or ZERO) * (-1 if fee.kind == "discount" else 1)
            for key, fee in tariff.fees.items()
            if fee.every == "period"
        ),
        ZERO,
    )


def _price_changes(
    contract: Contract, tariff: Tariff, days: Days, today: date, leave: Note
) -> Iterator[Alert]:
    runs = (
        run for key, fee in tariff.fees.items() for run, _ in prices_over_time(key, fee, contract)
    )
    for day in sorted(
        {edge for run in runs for edge in (run.first, run.last + DAY) if edge in days}
    ):
        old, new = _period_price(contract, tariff, day - DAY), _period_price(contract, tariff, day)
        if new != old:
            length = tariff.period.days
            per = note("per-days", n=length) if length else note("per-month")
            kind = "price-rises" if new > old else "price-falls"
            yield Alert(
                "price-change",
                "warning" if new > old and urgency_of(day, today) != "notice" else "notice",
                note(kind, day=day, old=old, new=new, per=per),
                leave if new > old else note("check-next-bill"),
                day,
                new - old,
                str(day),
            )


def _yearly_fees(
    contract: Contract, tariff: Tariff, days: Days, today: date, leave: Note
) -> Iterator[Alert]:
    for key, fee in tariff.fees.items():
        if fee.every != "year" or fee.kind == "discount":
            continue
        due = (add_months(contract.start, fee.from_month - 1 + 12 * year) for year in count())
        for day in takewhile(lambda day: day <= days.last, due):
            if day in days and (price := price_on(day, key, fee, contract)):
                renews = fee.kind == "package"
                yield Alert(
                    "renewal",
                    urgency_of(day, today) if renews else "notice",
                    note("yearly-renewal" if renews else "yearly-fee", day=day, price=price),
                    leave if renews else note("check-next-bill"),
                    day,
                    price,
                    f"{day}:{key}",
                )


def _notice(contract: Contract, tariff: Tariff, law: Law, days: Days) -> Iterator[Alert]:
    notice = next_deadline(contract, tariff, law, days.first)
    if notice is None or notice.notice_by not in days:
        return
    later = end_if_missed(contract, tariff, law, notice)
    what = note("notice-by", by=notice.notice_by, end=notice.ends_on)
    bound = (later - notice.ends_on).days > 3  # more than a short month makes up
    price = _period_price(contract, tariff, notice.ends_on + DAY)
    periods = round((later - notice.ends_on).days / (tariff.period.days or 365 / 12))
    then: Note | None = note("notice-missed", end=later) if bound else note("notice-any-time")
    if tariff.term.early_exit in ("refund", "free"):
        then = None  # leaving early costs nothing, so nobody is bound
    yield Alert(
        "notice-deadline",
        urgency_of(notice.notice_by, days.first) if bound else "notice",
        sentences(what, then, note("notice-assumed") if notice.assumed else None) or what,
        note("give-notice"),
        notice.notice_by,
        price * periods if bound and price else None,
        str(notice.ends_on),
    )
