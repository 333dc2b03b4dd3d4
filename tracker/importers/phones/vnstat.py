"""The output of `vnstat --json`, from an LTE router or a laptop: a sum for each day."""

from datetime import date
from decimal import Decimal

from tracker.importers import limits
from tracker.importers.cells import figures, moments
from tracker.importers.extract import Extract, UnreadableError
from tracker.importers.holders.objects import Object
from tracker.model.notes import note, refusal
from tracker.model.times import start_of
from tracker.model.usage import Record


def is_vnstat(first: Object) -> bool:
    return "interfaces" in first and bool(first.keys() & {"vnstatversion", "jsonversion"})


def read_vnstat(document: Object, extract: Extract) -> None:
    extract.format, extract.kind = "vnstat", "phone"
    try:
        traffic = _traffic(document["interfaces"], extract)
        in_bytes = "day" in traffic  # the first version has "days", in KiB
        days = traffic.get("day") or traffic.get("days") or []
    except (LookupError, TypeError, AttributeError):
        raise refusal("damaged") from None
    if not days or not isinstance(days, list):
        raise refusal("vnstat-no-days")
    for line, day in enumerate(days, 1):
        try:
            at, kb = _start(day), _figure(day, "rx") + _figure(day, "tx")
            kb = figures.within(kb / 1024 if in_bytes else kb, 0, limits.KB, str(kb))
            extract.records.append(
                Record(at, "data", kb=kb, span="day", line=line, file=extract.name)
            )
        except UnreadableError as error:
            extract.reject(line, error)


def _traffic(interfaces: list[Object], extract: Extract) -> Object:
    by_name = {str(each.get("name") or each.get("id")): each["traffic"] for each in interfaces}
    name, *others = by_name or [""]
    if others:
        extract.use_layouts([f"vnstat {' '.join(sorted(by_name))}"])
        name = extract.ask("interface", note("ask-interface"), tuple(by_name))
    return dict(by_name[name])


def _start(day: Object) -> int:
    try:
        when = date(*(int(float(day["date"][part])) for part in ("year", "month", "day")))
        return moments.checked(start_of(when), str(when))
    except (LookupError, TypeError, ValueError, OverflowError):
        raise UnreadableError("bad-time", str(day)) from None


def _figure(day: Object, key: str) -> Decimal:
    text = str(day.get(key, ""))
    return figures.within(figures.decimal_of(text, "point", "bad-volume"), 0, 10**15, text)
