"""Compares the usage in files, or in a line's history, across tariffs."""

from collections.abc import Callable, Iterable, Sequence
from datetime import date
from typing import TYPE_CHECKING

from msgspec import Struct
from msgspec.structs import replace

from tracker.analysis.comparing.basis import (
    Basis,
    basis_of_files,
    basis_of_history,
    begun_by,
    periods_in,
    scaled,
)
from tracker.analysis.comparing.compare import Comparison, compare
from tracker.analysis.leaving.switching import Switch, plan_switch
from tracker.model.contracts import Line
from tracker.model.notes import refusal
from tracker.model.readings import Reading
from tracker.model.times import Days, add_months, day_of
from tracker.model.usage import USAGE, Record
from tracker.rating.options import check_contract
from tracker.services.rating import Plan, period_on, plan_of
from tracker.services.read_usage import with_readings
from tracker.services.records import usage_of
from tracker.services.tariffs import all_tariffs, find_tariff, library_of, tariff_file
from tracker.services.workspace import Workspace
from tracker.tariffs.library import Library, shipped_law
from tracker.tariffs.schema import Tariff

if TYPE_CHECKING:
    from tracker.store.history import History

USUAL_PERIODS = 12
_YOUNG_MONTHS = 3  # a contract younger than this is judged on the usage before it too


class WhatIf(Struct, frozen=True):
    percent: int = 100  # of the real usage
    accept_throttling: bool = False


AS_IT_WAS = WhatIf()


class Contest(Struct, frozen=True):
    """All that a comparison needs, loaded once for any number of what-ifs."""

    basis: Basis
    others: list[Tariff]
    today: date
    with_options: bool = True
    entered: frozenset[str] = frozenset()  # the ids of the tariffs that the user entered


class Advice(Struct, frozen=True):
    comparison: Comparison
    switch: Switch | None  # to the cheapest other tariff that fits


def advise(
    contest: Contest, what_if: WhatIf = AS_IT_WAS, go_on: Callable[[], None] | None = None
) -> Advice:
    basis, law = scaled(contest.basis, what_if.percent), shipped_law()
    found = compare(
        basis,
        contest.others,
        law,
        contest.today,
        with_options=contest.with_options,
        accept_throttling=what_if.accept_throttling,
        go_on=go_on,
    )
    if found.rival is None or basis.scanty:
        return Advice(found, None)
    replays = (found.own.replay, found.rival.replay)
    return Advice(found, plan_switch(basis.signed, *replays, law, contest.today))


def contest_of_files(
    records: Iterable[Record], plan: Plan, library: Library, today: date, named: Sequence[str] = ()
) -> Contest:
    """With `named` ids or files, just those compete with the contract's tariff."""
    check_contract(plan.contract, plan.tariff)
    others = _named(library, plan, named) if named else _of_country(library, plan.tariff)
    basis = basis_of_files(records, plan.contract, plan.tariff)
    if basis is None:
        raise refusal("nothing-to-compare", start=plan.contract.start)
    return Contest(basis, others, today, with_options=not named)


def contest_of_line(workspace: Workspace, line: Line, most: int = USUAL_PERIODS) -> Contest | None:
    """On the latest `most` periods with known usage. None if there are none."""
    with workspace.open() as history:
        library = library_of(history)
        plan = plan_of(library, line.contract_near(workspace.today))
        basis = _basis_of_line(history, line, plan, most, workspace.today)
    if basis is None:
        return None
    others = _of_country(library, plan.tariff)
    return Contest(basis, others, workspace.today, entered=frozenset(library.own))


def advice_for_line(workspace: Workspace, line: Line) -> Advice | None:
    """On other tariffs only, for the usage as it was."""
    contest = contest_of_line(workspace, line)
    return advise(replace(contest, with_options=False)) if contest else None


def _basis_of_line(
    history: "History", line: Line, plan: Plan, most: int, today: date
) -> Basis | None:
    signed, tariff = plan.contract, plan.tariff
    if not (extent := _extent(history, line)):
        return None
    last = min(extent.last, today, signed.days.last)
    days = Days(max(extent.first, add_months(last, -most - 1)), last)
    young = days.first < signed.start and signed.start > add_months(last, -_YOUNG_MONTHS)
    contract = begun_by(days.first, signed, tariff) if young else signed
    if not days or not (spanned := periods_in(days, contract, tariff)):
        return None
    spanned = [period for period in spanned if period.days.last <= today] or spanned
    first, opening = spanned[0].days.first, None
    if tariff.carries_over and not young:
        opening = period_on(history, line, first)[1].opening
        first = min(first, opening.start.day)
    usage = usage_of(history, line.id, Days(first, spanned[-1].days.last))
    usage = with_readings(usage, history, line, [period.days for period in spanned], today)
    records = [r for r in usage.records if r.service in USAGE or r.day >= signed.start]
    basis = basis_of_history(records, usage.coverage, spanned, most, contract, tariff)
    return basis and replace(basis, signed=signed, opening=opening)


def _extent(history: "History", line: Line) -> Days | None:
    """From the first to the last day that a record or a reading tells of."""
    days = [day_of(each.at) for each in history.entries.find(Reading, line.id).values()]
    if imported := history.imports.extent(line.id):
        days += [imported.first, imported.last]
    return Days(min(days), max(days)) if days else None


def _of_country(library: Library, own: Tariff) -> list[Tariff]:
    found = (each for each in all_tariffs(library) if each.country == own.country)
    return [each for each in found if each.id != own.id and not each.made_up]


def _named(library: Library, plan: Plan, names: Sequence[str]) -> list[Tariff]:
    """Each once. A file whose id is taken goes by its path, so that the two can be told apart."""
    found = {plan.tariff.id: plan.tariff}
    for name in names:
        tariff = find_tariff(library, name)
        if tariff.country != plan.tariff.country:
            countries = {"other": tariff.country, "home": plan.tariff.country}
            raise refusal("compare-other-country", name=name, **countries)
        if tariff.base:
            raise refusal("compare-base", name=name)
        if found.setdefault(tariff.id, tariff) != tariff:
            key = name if tariff_file(library, name) else f"{tariff.id}-2"
            found[key] = replace(tariff, id=key)
    return list(found.values())[1:]
