"""All that there is to know about leaving a contract on one day."""

from datetime import date

from msgspec import Struct

from tracker.analysis.leaving.early import EarlyExit, early_exit
from tracker.analysis.leaving.notice import Notice, end_if_missed, ordinary_notice, term_end
from tracker.model.contracts import Contract
from tracker.model.notes import refusal
from tracker.rating.options import check_contract
from tracker.tariffs.law import Law
from tracker.tariffs.schema import Tariff


class WayOut(Struct, frozen=True):
    contract: Contract
    tariff: Tariff
    day: date  # on which notice arrives, or which is the last on leaving early
    notice: Notice
    if_missed: date  # the end if notice comes a day late
    early: EarlyExit | None
    free_porting: bool

    @property
    def ends_on(self) -> date:
        return self.contract.days.last if self.ends_anyway else self.notice.ends_on

    @property
    def ends_anyway(self) -> bool:
        """The contract has its end entered, and notice would bring no earlier one."""
        return self.contract.end is not None and self.contract.end <= self.notice.ends_on

    @property
    def bound(self) -> bool:
        """The minimum term is running, and goes on after `day`."""
        return self.contract.start <= self.day < term_end(self.contract, self.tariff)

    @property
    def can_leave_early(self) -> bool:
        """Paying off the minimum term is no way around the notice period that follows it."""
        pays_off = self.tariff.term.early_exit == "remaining-fees"
        return self.early is not None and self.day < self.ends_on and (self.bound or not pays_off)


def way_out(contract: Contract, tariff: Tariff, law: Law, day: date) -> WayOut:
    check_contract(contract, tariff)
    if day > contract.days.last:
        raise refusal("notice-after-end", day=day, end=contract.days.last)
    notice = ordinary_notice(contract, tariff, law, day)
    return WayOut(
        contract,
        tariff,
        day,
        notice,
        if_missed=end_if_missed(contract, tariff, law, notice),
        early=early_exit(contract, tariff, day),
        free_porting=law.on(notice.ends_on, tariff.country).free_porting,
    )
