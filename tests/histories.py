"""Helpers for the tests that treat a history as a file, and the program as a process."""

import sqlite3
import subprocess
import sys
from contextlib import closing, contextmanager
from datetime import datetime, timedelta
from pathlib import Path

import pytest

from tests.importing import new_line
from tracker.model.notes import RefusedError
from tracker.services.importing import import_files

ROOT = Path(__file__).parent.parent
NUMBER = "01715550123"


def calls(folder, count, first="2025-01-01", number=NUMBER):
    """A plain CSV with a call every ten minutes."""
    start = datetime.fromisoformat(f"{first}T00:00+00:00")
    rows = (f"{start + timedelta(minutes=10 * n)},call,{number},60\n" for n in range(count))
    path = folder / f"calls-{first}-{count}.csv"
    path.write_text("time,service,number,seconds\n" + "".join(rows))
    return path


def line_with_calls(workspace, name="Phone", number=NUMBER, count=300):
    line = new_line(workspace, name)
    import_files(workspace, line, [calls(workspace.path.parent, count, "2024-06-01", number)])
    return line


def content(path):
    """All that the user would miss."""
    with closing(sqlite3.connect(path)) as connection:
        assert connection.execute("PRAGMA integrity_check").fetchone() == ("ok",)
        dump = list(connection.iterdump())
    return [
        row for row in dump if not row.startswith(('INSERT INTO "revision', 'INSERT INTO "cache'))
    ]


def row_count(workspace, line):
    with workspace.open() as history:
        return len(history.imports.rows(line.id))


def scribble(path):
    """Overwrites the last page, which holds rows or their index."""
    path.write_bytes(path.read_bytes()[:-4096] + b"\xa5" * 4096)


@contextmanager
def refused_as(kind):
    with pytest.raises(RefusedError) as caught:
        yield
    assert caught.value.problems[0].cause.kind == kind


@contextmanager
def program(workspace, *arguments, prelude=""):
    """The real program in a process of its own, after some Python of the test's."""
    code = f"{prelude}\nimport runpy\nrunpy.run_path('main.py', run_name='__main__')"
    call = [sys.executable, "-c", code, *map(str, arguments), "--db", str(workspace.path)]
    pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
    with subprocess.Popen(call, cwd=ROOT, text=True, **pipes) as process:
        try:
            yield process
        finally:
            process.kill()


def finished(workspace, *arguments, prelude=""):
    """(exit status, output, errors)"""
    with program(workspace, *arguments, prelude=prelude) as process:
        output, errors = process.communicate(timeout=120)
    return process.returncode, output, errors


_PAUSE_BEFORE_COMMIT = """
from tracker.store.imports import Imports
add = Imports.add
def add_and_wait(self, *arguments):
    self._db.execute("PRAGMA cache_size = 5")  # so that the rows reach the disk
    added = add(self, *arguments)
    print("written", flush=True)
    input()
    return added
Imports.add = add_and_wait
"""


@contextmanager
def unfinished_import(workspace, count=3000):
    """A process that has written its rows, and commits when it is sent a line."""
    arguments = ("import", calls(workspace.path.parent, count), "--line", "Phone")
    with program(workspace, *arguments, prelude=_PAUSE_BEFORE_COMMIT) as process:
        assert process.stdout.readline() == "written\n"
        yield process
