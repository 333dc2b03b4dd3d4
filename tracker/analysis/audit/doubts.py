"""When a difference may be the history's fault or the chosen tariff's, and not the provider's."""

from collections.abc import Iterable

from msgspec import Struct

from tracker.analysis.audit.causes import GROUP_OF
from tracker.analysis.audit.results import Check
from tracker.analysis.audit.setting import Setting
from tracker.model.times import Days
from tracker.model.usage import USAGE
from tracker.rating.results import Charge
from tracker.tariffs.schema import Tariff

_LEAST_LINES = 5
# These are wrong on any tariff, or fit this tariff's own prices.
_ON_ANY_TARIFF = ("twice", "cap")
_OWN_PRICES = ("increment", "zone")


class Tally(Struct, frozen=True):
    """The lines that tell whether the tariff is the right one."""

    lines: int = 0
    differing: int = 0

    def __add__(self, other: "Tally") -> "Tally":
        return Tally(self.lines + other.lines, self.differing + other.differing)

    @property
    def telling(self) -> bool:
        return self.lines >= _LEAST_LINES

    @property
    def wrong_tariff(self) -> bool:
        return self.differing >= _LEAST_LINES and 5 * self.differing >= 4 * self.lines


def tally(checks: Iterable[Check]) -> Tally:
    lines = differing = 0
    for check in checks:
        charge = check.charge
        if charge is None or charge.record.service not in USAGE or _is_always_free(check, charge):
            continue
        if check.verdict == "unpriced" or lacks_country(check):
            continue
        if _group(check) not in (*_ON_ANY_TARIFF, *_OWN_PRICES):
            lines, differing = lines + 1, differing + (check.verdict != "agrees")
    return Tally(lines, differing)


def _is_always_free(check: Check, charge: Charge) -> bool:
    nothing = charge.record.direction == "in" or charge.parts[0].kind == "nothing"
    return nothing and not check.billed and not charge.cost


def _group(check: Check) -> str:
    return GROUP_OF[check.cause.kind] if check.cause else ""


def depends_on_tariff(check: Check) -> bool:
    return _group(check) not in _ON_ANY_TARIFF


def lacks_country(check: Check) -> bool:
    """Roaming somewhere unknown is rated at home prices, which the provider need not share."""
    return bool(check.charge and check.charge.record.somewhere_abroad) and _group(check) != "twice"


def lacks_earlier_use(check: Check, period: Days, setting: Setting) -> bool:
    """Use that the history does not know could have emptied the allowance."""
    charge = check.charge
    if charge is None or _group(check) == "twice" or not draws_on_allowance(charge, setting.tariff):
        return False
    record = charge.record
    return not setting.knows(record.service, Days(period.first, record.day))


def draws_on_allowance(charge: Charge, tariff: Tariff) -> bool:
    if charge.record.service == "data" and charge.terms and charge.terms.in_eu:
        return True  # the EU limit is one too
    return any(
        part.kind in ("saved", "pack")
        or (part.kind == "pool" and not tariff.pools[part.name].size.unlimited)
        for part in charge.parts
    )
