"""Runs work in another thread, and hands its result to the window's."""

import sys
from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor
from functools import cache
from typing import Any, TypeVar

from msgspec import Struct
from PySide6.QtCore import QObject, Qt, Signal
from PySide6.QtWidgets import QWidget
from shiboken6 import isValid

from tracker.model.notes import RefusedError
from tracker.ui.garbage import Collector
from tracker.ui.widgets.notices import show_refusal

T = TypeVar("T")
Failed = Callable[[RefusedError], object]
_SWITCH_SECONDS = 0.0002  # the window waits this long for each call into Python while work runs


class _Job(Struct, eq=False):
    owner: QObject
    key: str | None
    done: Callable[[Any], object] | None
    failed: Failed | None
    future: Future[Any]
    wanted: bool = True


class _Runner(QObject):
    finished = Signal(object)

    def __init__(self) -> None:
        super().__init__()
        self.readers, self.writer = ThreadPoolExecutor(3), ThreadPoolExecutor(1)
        self.jobs: dict[Future[Any], _Job] = {}
        self.finished.connect(self._deliver, Qt.ConnectionType.QueuedConnection)
        self._collector = Collector(self)
        sys.setswitchinterval(_SWITCH_SECONDS)

    def start(self, work: Callable[[], object], writes: bool) -> Future[Any]:
        if not self.jobs:
            self._collector.work_starts()
        return (self.writer if writes else self.readers).submit(work)

    def _deliver(self, future: Future[Any]) -> None:
        job = self.jobs.pop(future)
        if not self.jobs:
            self._collector.work_ends()
        if job.wanted and isValid(job.owner):
            _hand_over(job)


def _hand_over(job: _Job) -> None:
    try:
        result = job.future.result()
    except RefusedError as error:
        if job.failed:
            job.failed(error)
        else:
            show_refusal(job.owner if isinstance(job.owner, QWidget) else None, error)
    else:
        if job.done:
            job.done(result)


@cache
def _runner() -> _Runner:
    return _Runner()


def run(
    owner: QObject,
    work: Callable[[], T],
    done: Callable[[T], object] | None = None,
    failed: Failed | None = None,
    *,
    key: str | None = None,
    writes: bool = False,
) -> None:
    """`work` may touch no widget. Jobs that write run one after another.

    The result is dropped if the owner is gone, or has started a later job under the same key.
    """
    runner = _runner()
    for job in list(runner.jobs.values()):
        if key and job.owner is owner and job.key == key:
            job.wanted = False
            job.future.cancel()
    future = runner.start(work, writes)
    runner.jobs[future] = _Job(owner, key, done, failed, future)
    future.add_done_callback(runner.finished.emit)


def forget(parent: QObject) -> None:
    """Drops the results for all that is inside it. Qt deletes a widget only some time later."""
    for job in _runner().jobs.values():
        if isValid(job.owner) and _is_inside(job.owner, parent):
            job.wanted = False


def _is_inside(inner: QObject | None, outer: QObject) -> bool:
    while inner is not None and inner is not outer:
        inner = inner.parent()
    return inner is outer


def is_busy() -> bool:
    return bool(_runner().jobs)
