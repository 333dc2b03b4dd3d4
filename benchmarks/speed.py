"""Measures every speed and memory target in one run: python -m benchmarks.speed"""

import argparse
import json
import os
import platform
import shutil
import sys
import tempfile
from collections.abc import Iterator
from datetime import timedelta
from functools import cached_property, partial
from pathlib import Path
from statistics import median
from typing import NamedTuple

from benchmarks import inputs
from benchmarks.processes import Comparison, Cost, compare, python

TODAY = (inputs.END - timedelta(days=1)).date()
LINE = ("--line", "Phone")


class Figure(NamedTuple):
    what: str
    value: float
    most: float | None
    unit: str
    detail: str = ""

    @property
    def missed(self) -> bool:
        return self.most is not None and self.value > self.most

    def __str__(self) -> str:
        most = "" if self.most is None else f"{self.most:g} {self.unit}"
        value = f"{self.value:.{2 if self.unit in '×s' else 0}f} {self.unit}"
        mark = " **missed**" if self.missed else ""
        return f"| {self.what} | {value}{mark} | {most} | {self.detail} |"


class Sample:
    """A CSV of so many records, and the histories made from it."""

    def __init__(self, folder: Path, records: int, tariff: str) -> None:
        self.name, self.folder = f"{records:,}", folder / str(records)
        self.folder.mkdir()
        self.csv = inputs.usage_csv(self.folder / "usage.csv", records)
        self._contract = ("--tariff", tariff, "--start", inputs.first_day(records).date())

    @cached_property
    def empty(self) -> Path:
        path = self.folder / "empty.sqlite"
        self._command(path, "line", "add", "Phone", *self._contract)
        return path

    @cached_property
    def imported(self) -> Path:
        self.run_import()
        return shutil.copy(self._scratch(), self.folder / "imported.sqlite")

    @cached_property
    def used(self) -> Path:
        """With the cache that a first `status` leaves."""
        path = shutil.copy(self.imported, self.folder / "used.sqlite")
        self._command(path, "status", *LINE)
        return path

    def copy_of(self, history: Path | None) -> Path:
        shutil.rmtree(self._scratch().parent, ignore_errors=True)
        self._scratch().parent.mkdir()
        return shutil.copy(history, self._scratch()) if history else self._scratch()

    def run_floor(self) -> Cost:
        return python("benchmarks/floor.py", self.csv, self.copy_of(None))

    def run_import(self, file: Path | None = None) -> Cost:
        return self._command(self.copy_of(self.empty), "import", file or self.csv, *LINE)

    def run_rate(self) -> Cost:
        return self._command(self.copy_of(None), "rate", self.csv, *self._contract)

    def run_first_status(self) -> Cost:
        return self._command(self.copy_of(self.imported), "status", *LINE)

    def run_status(self) -> Cost:
        return self._command(self.used, "status", *LINE)

    def run_window(self) -> Cost:
        return python("-m", "benchmarks.first_paint", "--db", self.used, "--today", TODAY)

    def _scratch(self) -> Path:
        return self.folder / "scratch" / "history.sqlite"

    def _command(self, history: Path, *arguments: object) -> Cost:
        return python("main.py", *arguments, "--json", "--db", history, "--today", TODAY)


def _ratio(what: str, found: Comparison, most: float | None) -> Figure:
    detail = f"{found.subject.seconds:.2f} s against {found.base.seconds:.2f} s"
    return Figure(what, found.time_ratio, most, "×", detail)


class Benchmark:
    """Each method is a part that can be run alone. The targets hold for the large sample."""

    def __init__(self, folder: Path, records: int, tariff: str, pairs: int) -> None:
        self._folder, self._records, self._pairs = folder, records, pairs
        self._small, self._large, self._four_months = (
            Sample(folder, records // share, tariff) for share in (10, 1, 30)
        )

    def _against(self, what: str, run, base, most: float) -> Iterator[Figure]:
        for sample, limit in ((self._small, None), (self._large, most)):
            found = compare(partial(run, sample), partial(base, sample), self._pairs)
            yield _ratio(f"{what}, {sample.name} records", found, limit)

    def files(self) -> Iterator[Figure]:
        yield from self._against("`import` ÷ floor", Sample.run_import, Sample.run_floor, 6)
        yield from self._against("`rate` ÷ floor", Sample.run_rate, Sample.run_floor, 8)

    def status(self) -> Iterator[Figure]:
        for what, run in (("", Sample.run_status), ("first ", Sample.run_first_status)):
            name = f"{what}`status` ÷ the same on four months"
            yield from self._against(name, run, lambda _, run=run: run(self._four_months), 2)

    def start(self) -> Iterator[Figure]:
        def empty_window(_sample: Sample) -> Cost:
            return python("-m", "benchmarks.first_paint")

        yield from self._against("first paint ÷ empty window", Sample.run_window, empty_window, 2.5)

    def stalls(self) -> Iterator[Figure]:
        for sample in (self._small, self._large):
            output, runs = sample.folder / "stalls.json", []
            for _ in range(self._pairs):
                history = sample.copy_of(sample.empty)
                cost = python("-m", "benchmarks.stalls", history, sample.csv, TODAY, output=output)
                runs.append((json.loads(output.read_text()), cost.megabytes))
            for doing in runs[0][0]:
                longest = [stalls[doing] for stalls, _memory in runs]
                what = f"longest stall while {doing}, {sample.name} records"
                yield Figure(what, median(longest), 100, "ms", f"worst run {max(longest):.0f} ms")
            peak = median(memory for _stalls, memory in runs)
            yield Figure(f"peak memory of the window, {sample.name} records", peak, 500, "MB")

    def growth(self) -> Iterator[Figure]:
        runs = {"import": Sample.run_import, "rate": Sample.run_rate, "status": Sample.run_status}
        for name, run in runs.items():
            found = compare(partial(run, self._large), partial(run, self._small), self._pairs)
            yield _ratio(f"time of `{name}` at ten times the size", found, 12)
            yield Figure(f"memory of `{name}` at ten times the size", found.memory_ratio, 12, "×")
            what = f"peak memory of `{name}`, {self._large.name} records"
            yield Figure(what, found.subject.megabytes, 500, "MB")

    def limits(self) -> Iterator[Figure]:
        size = self._records * 5000
        backup = inputs.message_backup(self._folder / "messages.xml", size)
        cost = self._small.run_import(backup)
        backup.unlink()
        what = f"peak memory, a message backup of {size / 1e9:g} GB"
        yield Figure(what, cost.megabytes, 200, "MB", f"{cost.seconds:.1f} s")
        for file in inputs.past_the_limits(self._folder):
            cost = python("main.py", "read", file, status=1)
            yield Figure(f"time to refuse {file.name}", cost.seconds, 10, "s")
            yield Figure(f"memory to refuse {file.name}", cost.megabytes, 1500, "MB")


PARTS = ("files", "status", "start", "stalls", "growth", "limits")


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", choices=PARTS, nargs="+", default=PARTS)
    parser.add_argument("--pairs", type=int, default=5)
    parser.add_argument("--records", type=int, default=200_000, help="of the large sample")
    parser.add_argument("--tariff", default="de-allnet-6gb")
    options = parser.parse_args()
    if sys.platform == "linux" and not {"DISPLAY", "WAYLAND_DISPLAY"} & set(os.environ):
        os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
    print(f"{platform.platform()}, {os.cpu_count()} cores, Python {platform.python_version()}\n")
    print("| what | measured | at most | |\n|---|---|---|---|")
    python("-m", "compileall", "tracker", "benchmarks")  # as an installed program is
    missed = False
    with tempfile.TemporaryDirectory() as folder:
        os.environ |= {"XDG_DATA_HOME": folder, "LANGUAGE": "en"}
        benchmark = Benchmark(Path(folder), options.records, options.tariff, options.pairs)
        for part in options.only:
            for figure in getattr(benchmark, part)():
                print(figure, flush=True)
                missed |= figure.missed
    return int(missed)


if __name__ == "__main__":
    sys.exit(main())
