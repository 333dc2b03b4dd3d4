"""A tariff or a contract in plain words."""

from datetime import date

from msgspec import Struct

from tracker.model.contracts import Contract, Line
from tracker.model.usage import Record
from tracker.services.by_hand import typed_by_hand
from tracker.services.rating import Plan, plan_of
from tracker.services.tariffs import open_library
from tracker.services.workspace import Workspace
from tracker.tariffs.library import shipped_law
from tracker.tariffs.schema import Tariff
from tracker.wording.tariff_summary import Topic, summary


class Described(Struct, frozen=True):
    plan: Plan
    topics: list[Topic]


class Signed(Struct, frozen=True):
    described: Described
    own: bool  # the tariff is the user's, so it can be edited
    typed: list[Record]


def describe_signed(workspace: Workspace, line: Line, contract: Contract) -> Signed:
    library = open_library(workspace)
    described = describe(plan_of(library, contract), workspace.today)
    typed = [
        row for row in typed_by_hand(workspace, line) if line.contract_near(row.day) == contract
    ]
    return Signed(described, contract.tariff in library.own, typed)


def describe(plan: Plan, today: date) -> Described:
    return Described(plan, summary(plan.contract, plan.tariff, plan.law, today))


def describe_tariff(tariff: Tariff, today: date) -> Described:
    """As on a contract that began with this month."""
    return describe(Plan(Contract(tariff.id, today.replace(day=1)), tariff, shipped_law()), today)
