"""When a contract ends on ordinary notice, by its terms and the law of the day."""

from datetime import date, timedelta
from itertools import count
from typing import Literal

from msgspec import Struct
from msgspec.structs import replace

from tracker.model.contracts import Contract
from tracker.model.times import DAY, add_months
from tracker.tariffs.law import Deadline, Law
from tracker.tariffs.schema import Tariff


class Notice(Struct, frozen=True):
    """Notice that reaches the provider by `notice_by` makes `ends_on` the last day."""

    ends_on: date
    notice_by: date
    # The end of the minimum term, the end of a renewal, or simply the end of the notice period.
    at: Literal["minimum-term", "renewal", "any-time"]
    law: str = ""  # the statute, where it is kinder than the contract
    contract_by: date | None = None  # the contract's own, earlier day for the same end
    assumed: bool = False  # the tariff states no notice period


def term_end(contract: Contract, tariff: Tariff) -> date:
    """The minimum term's last day; the day before the start if there is none."""
    return add_months(contract.start, tariff.term.months) - DAY


def ordinary_notice(contract: Contract, tariff: Tariff, law: Law, day: date) -> Notice:
    """The earliest end for notice that arrives on `day`. An end already entered is ignored."""
    longest = law.on(day, tariff.country).notice
    agreed = _by_contract(contract, tariff, longest, day)
    if longest is None:
        return agreed
    legal = _any_time_after(term_end(contract, tariff), longest, day)
    if legal.ends_on < agreed.ends_on:
        return replace(legal, law=longest.source)
    if legal.ends_on == agreed.ends_on and legal.notice_by > agreed.notice_by:
        return replace(legal, law=longest.source, contract_by=agreed.notice_by)
    return agreed


def next_deadline(contract: Contract, tariff: Tariff, law: Law, today: date) -> Notice | None:
    """The next last day for notice that is worth a reminder. It is never before today.

    There is none once a contract can be ended at any time, unless a yearly fee falls due again,
    and none if the contract is known to end by then.
    """
    notice = ordinary_notice(contract, tariff, law, today)
    if notice.at == "any-time" and any(fee.every == "year" for fee in tariff.fees.values()):
        notice = _by_contract(contract, tariff, law.on(today, tariff.country).notice, today)
    if notice.at == "any-time" or contract.days.last <= notice.ends_on:
        return None
    return notice


def end_if_missed(contract: Contract, tariff: Tariff, law: Law, notice: Notice) -> date:
    """The last day if notice comes one day late."""
    return ordinary_notice(contract, tariff, law, notice.notice_by + DAY).ends_on


def _by_contract(contract: Contract, tariff: Tariff, longest: Deadline | None, day: date) -> Notice:
    term = tariff.term
    free_to_go = tariff.prepaid or term.early_exit in ("refund", "free")
    assumed = term.notice_months is None and not free_to_go
    period = longest if assumed and longest else Deadline(months=term.notice_months)
    if not term.renews_months:
        return replace(_any_time_after(term_end(contract, tariff), period, day), assumed=assumed)
    ends = (add_months(contract.start, n) - DAY for n in count(term.months, term.renews_months))
    end = next(end for end in ends if end >= max(_after(day, period), contract.start))
    first = end == term_end(contract, tariff)
    return Notice(
        end, _last_day_for(end, period), "minimum-term" if first else "renewal", assumed=assumed
    )


def _any_time_after(bound_until: date, period: Deadline, day: date) -> Notice:
    end = max(bound_until, _after(day, period))
    at_term = end == bound_until
    return Notice(end, _last_day_for(end, period), "minimum-term" if at_term else "any-time")


def _after(day: date, period: Deadline) -> date:
    return add_months(day, period.months or 0) + timedelta(weeks=period.weeks or 0)


def _last_day_for(end: date, period: Deadline) -> date:
    """A month from 29, 30 or 31 January ends on the same day, so counting back is not enough."""
    day = add_months(end - timedelta(weeks=period.weeks or 0), -(period.months or 0))
    while _after(day + DAY, period) <= end:
        day += DAY
    return day
