"""Times whole processes, in alternating pairs so that a busy moment hits both sides."""

import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from statistics import median
from typing import NamedTuple

ROOT = Path(__file__).resolve().parent.parent
_RSS_UNIT = 1 if sys.platform == "darwin" else 1024


class Cost(NamedTuple):
    seconds: float
    megabytes: float


class Comparison(NamedTuple):
    """Each figure is a median: of one side's runs, or of the pairs' ratios."""

    subject: Cost
    base: Cost
    time_ratio: float
    memory_ratio: float


Run = Callable[[], Cost]


def python(*arguments: object, status: int = 0, output: Path | None = None) -> Cost:
    command = [sys.executable, *map(str, arguments)]
    with (output or Path(os.devnull)).open("wb") as sink, tempfile.TemporaryFile() as errors:
        start = time.perf_counter()
        process = subprocess.Popen(command, cwd=ROOT, stdout=sink, stderr=errors)
        _pid, ending, usage = os.wait4(process.pid, 0)  # only this gives one child's peak memory
        seconds = time.perf_counter() - start
        process.returncode = os.waitstatus_to_exitcode(ending)
        errors.seek(0)
        complaint = errors.read().decode(errors="replace")
    if process.returncode != status or "Something went wrong" in complaint:
        sys.exit(f"{' '.join(command)} ended with {process.returncode}:\n{complaint}")
    return Cost(seconds, usage.ru_maxrss * _RSS_UNIT / 1e6)


def compare(subject: Run, base: Run, pairs: int) -> Comparison:
    runs = []
    for pair in range(pairs):
        order = -1 if pair % 2 else 1
        runs.append([run() for run in (subject, base)[::order]][::order])
    subjects, bases = zip(*runs, strict=True)
    return Comparison(
        Cost(*map(median, zip(*subjects, strict=True))),
        Cost(*map(median, zip(*bases, strict=True))),
        median(ours.seconds / theirs.seconds for ours, theirs in runs),
        median(ours.megabytes / theirs.megabytes for ours, theirs in runs),
    )
