"""The warnings of all lines, putting them away, and the user's own thresholds."""

from collections.abc import Collection, Iterable
from decimal import Decimal

from msgspec import Struct

from tracker.analysis.alerts.stories import dismissal_of, still_holds, stories
from tracker.analysis.status import Status
from tracker.model.alerts import Alert
from tracker.model.contracts import Line
from tracker.model.money import ZERO
from tracker.model.readings import Dismissal, Threshold
from tracker.services.lines import all_lines
from tracker.services.status import status_of
from tracker.services.workspace import Workspace


class AllLines(Struct, frozen=True):
    """The totals are of the periods that hold today."""

    statuses: list[tuple[Line, Status]]

    @property
    def running(self) -> list[Status]:
        return [status for _line, status in self.statuses if status.situation.current]

    @property
    def so_far(self) -> Decimal:
        return sum((status.forecast.so_far.total for status in self.running), ZERO)

    @property
    def expected(self) -> Decimal:
        return sum((status.forecast.expected.total for status in self.running), ZERO)

    @property
    def warnings(self) -> int:
        return sum(len(stories(status.alerts)) for _line, status in self.statuses)

    def worst_first(self) -> list[tuple[Line, Status]]:
        def worst(pair: tuple[Line, Status]) -> int:
            return max((alert.rank for alert in pair[1].alerts), default=-1)

        return sorted(self.statuses, key=worst, reverse=True)

    @property
    def unknown(self) -> int:
        """How many lines count with their fixed fees only."""
        return sum(status.forecast.basis.kind == "nothing" for status in self.running)


def all_statuses(workspace: Workspace) -> AllLines:
    return AllLines([(line, status_of(workspace, line)) for line in all_lines(workspace)])


def dismiss(workspace: Workspace, line: Line, alerts: Collection[Alert]) -> None:
    """Until they get worse."""
    _set_dismissals(workspace, line, alerts, [dismissal_of(a, workspace.today) for a in alerts])


def show_again(workspace: Workspace, line: Line, alerts: Collection[Alert]) -> None:
    _set_dismissals(workspace, line, alerts, [])


def _set_dismissals(
    workspace: Workspace, line: Line, alerts: Collection[Alert], new: Iterable[Dismissal]
) -> None:
    keys = {alert.key for alert in alerts}
    with workspace.open() as history, history.writing():
        for entry_id, old in history.entries.find(Dismissal, line.id).items():
            if old.key in keys or not still_holds(old, workspace.today):
                history.entries.remove(entry_id)
        for dismissal in new:
            history.entries.add(dismissal, line.id)


def set_thresholds(workspace: Workspace, line: Line, thresholds: Iterable[Threshold]) -> None:
    with workspace.open() as history, history.writing():
        history.entries.clear(Threshold, line.id)
        for threshold in dict.fromkeys(thresholds):
            history.entries.add(threshold, line.id)
