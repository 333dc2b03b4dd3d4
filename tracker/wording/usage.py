"""What a list of records comes to, and where one came from."""

from decimal import Decimal

from tracker.model.sources import Coverage
from tracker.model.times import Days
from tracker.model.usage import Record, Service
from tracker.wording import formats
from tracker.wording.messages import N_, _, ngettext

_MAIN: dict[Service, str] = {"data": N_("data"), "call": N_("calls"), "sms": N_("SMS")}


def describe_use(count: int, kb: Decimal, seconds: int, sms: int) -> str:
    if not count:
        return _("No records.")
    minutes = -(-seconds // 60)
    amounts = [
        *[_("{size:volume} of data", size=kb)] * bool(kb),
        *[ngettext("{n:number} minute of calls", "{n:number} minutes of calls", minutes)]
        * bool(minutes),
        *[_("{count:number} SMS", count=sms)] * bool(sms),
    ]
    records = ngettext("One record", "{n:number} records", count)
    return f"{records}: {formats.listed(amounts)}." if amounts else f"{records}."


def describe_cost(cost: Decimal, unpriced: int, has_fees: bool) -> str:
    if not has_fees:
        words = _("That costs {cost:money}.", cost=cost) if cost or not unpriced else ""
    elif cost:
        words = _("On top of the fixed fees, that costs {cost:money}.", cost=cost)
    else:
        words = "" if unpriced else _("Nothing is charged on top of the fixed fees.")
    missing = ngettext("One has no price.", "{n:number} have no price.", unpriced)
    return f"{words} {missing}".strip() if unpriced else words


def describe_unknown(coverage: Coverage, days: Days) -> str:
    """What no import covers."""
    by_days: dict[int, list[str]] = {}
    for service, name in _MAIN.items():
        if missing := sum(map(len, coverage.gaps(service, days))) if days else 0:
            by_days.setdefault(missing, []).append(_(name))
    return " ".join(
        ngettext(
            "For one day, nothing is known about {services:list}.",
            "For {n:number} days, nothing is known about {services:list}.",
            missing,
            services=services,
        )
        for missing, services in by_days.items()
    )


def describe_origin(record: Record) -> str:
    where = _("From {file}, line {line}.", file=record.file, line=record.line)
    words = [where if record.line else f"{record.file}."]
    if record.billed is not None and record.service != "credit":
        net = _("Billed: {amount:price} net.", amount=record.billed)
        words.append(net if record.net else _("Billed: {amount:price}.", amount=record.billed))
    return " ".join(words)
