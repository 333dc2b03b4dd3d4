"""When and at what price a contract can be left."""

from datetime import date

from tracker.analysis.leaving.way_out import WayOut, way_out
from tracker.model.contracts import Contract
from tracker.services.rating import plan_of
from tracker.services.tariffs import open_library
from tracker.services.workspace import Workspace


def way_out_of(workspace: Workspace, contract: Contract, day: date) -> WayOut:
    plan = plan_of(open_library(workspace), contract)
    return way_out(contract, plan.tariff, plan.law, day)
