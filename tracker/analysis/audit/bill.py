"""Checks one bill: its lines, its fees and its total."""

from collections.abc import Iterator, Sequence

from msgspec.structs import replace

from tracker.analysis.audit.deadlines import deadline_of
from tracker.analysis.audit.doubts import (
    Tally,
    depends_on_tariff,
    lacks_country,
    lacks_earlier_use,
    tally,
)
from tracker.analysis.audit.invoices import check_total, fees_of, usage_is_known
from tracker.analysis.audit.lines import check_lines
from tracker.analysis.audit.names import Meaning, meaning_of
from tracker.analysis.audit.positions import Positions, is_position, name_of
from tracker.analysis.audit.results import Bill, Check
from tracker.analysis.audit.setting import Setting
from tracker.analysis.audit.unordered import Suspect, suspect_fee
from tracker.model.invoices import Invoice
from tracker.model.money import CENT
from tracker.model.notes import Note, note
from tracker.model.times import Days
from tracker.rating.results import RatedPeriod


class BillCheck:
    """A bill is one period, unless its invoice covers several."""

    def __init__(
        self,
        periods: Sequence[RatedPeriod],
        invoice: Invoice | None,
        shifted: bool,
        setting: Setting,
    ) -> None:
        self._periods, self._invoice, self._setting = periods, invoice, setting
        self._days = Days(periods[0].days.first, periods[-1].days.last)
        self._shifted = shifted
        self._doubts: list[Note] = []
        self._lines: list[Check] = []
        rows: list[Check] = []
        for period in periods:
            for check in check_lines(period.charges, setting):
                if is_position(check):
                    rows.append(check)
                else:
                    self._lines.append(self._if_known(check, period.days))
        fees = Positions(periods, setting)
        self._positions = fees.check([*rows, *self._listed(rows)])
        self._unlisted = fees.unlisted
        self.tally = tally(self._lines)

    def result(self, overall: Tally) -> Bill:
        """A bill with too few lines to tell goes by all those of its contract."""
        checks = [*self._lines, *self._fees_and_total()]
        counted = self.tally if self.tally.telling else overall
        if counted.wrong_tariff and (self.tally.differing or _any_finding(checks)):
            self._doubts = [note("wrong-tariff")]
            checks = [_held_back(each) if depends_on_tariff(each) else each for each in checks]
        tariff, invoice = self._setting.tariff, self._invoice
        deadline = deadline_of(self._days, invoice, self._setting.law, tariff.country)
        doubts = tuple(dict.fromkeys(self._doubts))
        return Bill(self._days, tariff, invoice, checks, doubts, deadline)

    def suspects(self) -> Iterator[Suspect]:
        for check, meaning in self._positions:
            if check.expected is None:
                day = check.charge.record.day if check.charge else None
                days = Days(day, day) if day else self._days
                yield from suspect_fee(name_of(check), meaning, days, check.gross(check.billed))

    def _if_known(self, check: Check, period: Days) -> Check:
        if check.verdict != "finding":
            return check
        if lacks_country(check):
            self._doubts.append(note("country-unknown"))
        elif lacks_earlier_use(check, period, self._setting):
            self._doubts.append(note("incomplete"))
        else:
            return check
        return _held_back(check)

    def _listed(self, rows: Sequence[Check]) -> Iterator[Check]:
        """The invoice's positions, less those that the itemised part has as well."""
        tariff, vat = self._setting.tariff, self._setting.vat(self._days.last)
        itemised = [
            (meaning_of(name_of(each), tariff), each.gross(each.billed))
            for each in (*rows, *self._lines)
            if each.charge and each.charge.record.service in ("fee", "booking")
        ]
        for fee in fees_of(self._invoice, tariff) if self._invoice else ():
            check = Check(fee.amount, None, "unpriced", fee.net, vat, name=fee.name)
            meaning, gross = meaning_of(fee.name, tariff), check.gross(fee.amount)
            same = [each for each in itemised if each[0] == meaning and abs(each[1] - gross) < CENT]
            if same:
                itemised.remove(same[0])
            else:
                yield check

    def _fees_and_total(self) -> list[Check]:
        invoice, shifted = self._invoice or Invoice(), self._shifted
        known = not shifted and usage_is_known(self._periods, invoice, self._setting)
        checks = [
            _held_back(check) if shifted or self._lacks_use(meaning) else check
            for check, meaning in self._positions
            if meaning.kind != "vat"
        ]
        if invoice.total is not None:
            parts = self._periods, self._positions, self._unlisted, self._lines
            checks.append(check_total(invoice.total, *parts, known))
        if any(check.verdict == "doubtful" for check in checks):
            self._doubts.append(note("other-period" if shifted else "use-unknown"))
        return checks

    def _lacks_use(self, meaning: Meaning) -> bool:
        """For the fees that follow from the use."""
        has_data = all(period.has_data for period in self._periods)
        if meaning.kind == "pack":
            return not (has_data and self._setting.knows("data", self._days))
        by_calls = meaning.key in ("minimum-spend", "inactivity")
        return by_calls and not (has_data and self._setting.knows("call", self._days))


def _any_finding(checks: Sequence[Check]) -> bool:
    return any(check.verdict == "finding" for check in checks)


def _held_back(check: Check) -> Check:
    return replace(check, verdict="doubtful") if check.verdict == "finding" else check
