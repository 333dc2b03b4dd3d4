"""A tariff or a contract in plain words."""

from datetime import date

from msgspec import Struct

from tracker.model.contracts import Contract, Line
from tracker.model.usage import Record
from tracker.services.by_hand import typed_by_hand
from tracker.services.own_tariffs import OwnTariff
from tracker.services.rating import Plan, plan_of
from tracker.services.tariffs import open_library
from tracker.services.workspace import Workspace
from tracker.tariffs.library import Library, shipped_law
from tracker.tariffs.schema import Tariff
from tracker.wording.messages import _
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


def describe_draft(own: OwnTariff, library: Library, today: date) -> Described:
    """While it is being typed."""
    described = describe_tariff(library.build(own.text, ""), today)
    if own.sketch and own.sketch.price is None and own.sketch.shape != "pay-as-you-go":
        price, *rest = described.topics
        return Described(described.plan, [Topic(price.heading, [_("Not entered yet.")]), *rest])
    return described
