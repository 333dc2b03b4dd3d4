import os
import signal
import sqlite3
from contextlib import ExitStack, suppress

import pytest

from tests.histories import (
    calls,
    content,
    finished,
    line_with_calls,
    program,
    refused_as,
    row_count,
    unfinished_import,
)
from tracker.services.backups import restore, save_backup
from tracker.services.lines import all_lines

unix_only = pytest.mark.skipif(os.name != "posix", reason="needs Unix's signals and limits")


@pytest.fixture
def line(workspace):
    return line_with_calls(workspace)


def log_size(workspace):
    with suppress(FileNotFoundError):
        return workspace.path.with_name("history.sqlite-wal").stat().st_size
    return 0


def room_for(size):
    """No file of the process can grow past this."""
    return f"import resource; resource.setrlimit(resource.RLIMIT_FSIZE, ({size}, {size}))"


def test_an_import_killed_before_its_commit_leaves_nothing(workspace, line):
    before = content(workspace.path)
    with unfinished_import(workspace) as process:
        assert log_size(workspace) > 100_000
        process.kill()
    assert row_count(workspace, line) == 300
    assert content(workspace.path) == before


@pytest.mark.parametrize("written", [1, 2_000_000])
def test_an_import_killed_in_full_flight_is_whole_or_absent(workspace, line, tmp_path, written):
    with program(workspace, "import", calls(tmp_path, 25_000), "--line", "Phone") as process:
        while process.poll() is None and log_size(workspace) < written:
            pass
    with workspace.open() as history:
        stored = len(history.imports.sources(line.id)), len(history.imports.rows(line.id))
    assert stored in ((1, 300), (2, 25_300))
    assert content(workspace.path)


@unix_only
def test_a_cancelled_import_leaves_nothing_and_no_traceback(workspace, line):
    before = content(workspace.path)
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)  # a runner may ignore it
    with unfinished_import(workspace) as process:
        signal.signal(signal.SIGINT, previous)
        process.send_signal(signal.SIGINT)
        assert process.wait(60) != 0
        assert process.stderr.read() == ""
    assert content(workspace.path) == before


@unix_only
def test_an_import_that_runs_out_of_room_says_so_and_leaves_nothing(workspace, line, tmp_path):
    before = content(workspace.path)
    arguments = ("import", calls(tmp_path, 5000), "--line", "Phone")
    status, _output, errors = finished(workspace, *arguments, prelude=room_for(200_000))
    assert (status, errors.count("\n")) == (1, 1)
    assert "The disk is full" in errors
    assert content(workspace.path) == before


@unix_only
def test_the_history_can_be_read_with_no_room_at_all(workspace, line):
    status, output, _errors = finished(workspace, "export", "--line", "Phone", prelude=room_for(0))
    assert (status, len(output.splitlines())) == (0, 301)


def test_a_full_database_undoes_the_earlier_steps_too(workspace, line):
    before = content(workspace.path)

    def overfill():
        with workspace.open() as history, history.writing():
            history._db.execute("PRAGMA max_page_count = 1")  # as many as it has
            history.lines.rename(line.id, "Other")
            history.settings.put("large", "x" * 100_000)

    with refused_as("history-disk-full"):
        overfill()
    assert content(workspace.path) == before


def test_reading_does_not_wait_for_another_process(workspace, line, monkeypatch):
    monkeypatch.setattr("tracker.store.connection.WAIT_SECONDS", 0)
    with unfinished_import(workspace) as process:
        assert row_count(workspace, line) == 300
        with refused_as("history-busy"):
            workspace.remember("page", "usage")
        assert not workspace.outside_change()
        process.communicate("\n")
    assert row_count(workspace, line) == 3300
    workspace.remember("page", "usage")
    assert workspace.outside_change()


def test_an_open_history_does_not_change_under_its_reader(workspace, line):
    with unfinished_import(workspace) as process, workspace.open() as history:
        assert len(history.imports.sources(line.id)) == 1
        process.stdin.write("\n")
        process.stdin.flush()
        assert "3,000" in process.stdout.readline()
        assert len(history.imports.rows(line.id)) == 300
        history.settings.put("page", "usage")
        assert len(history.imports.rows(line.id)) == 3300


def test_a_restore_gives_way_to_a_running_import(workspace, line, tmp_path, monkeypatch):
    monkeypatch.setattr("tracker.store.connection.WAIT_SECONDS", 0)
    save_backup(workspace, tmp_path / "copy.sqlite")
    with unfinished_import(workspace), refused_as("history-busy"):
        restore(workspace, tmp_path / "copy.sqlite")


def test_the_cache_neither_waits_nor_keeps_what_is_stale(workspace, line):
    key = f"{line.id}:opening"
    with unfinished_import(workspace), workspace.open() as history:
        history.cache.put(key, "busy")
    with workspace.open() as history:
        assert history.cache.all() == {}
        history.cache.put(key, "stale")
        workspace.remember("page", "usage")
    with workspace.open() as history:
        assert history.cache.all() == {}
        history.cache.put(key, "fresh")
        history.cache.put("99:opening", "of no line")
    with workspace.open() as history:
        assert history.cache.all() == {key: "fresh"}
        history.lines.remove(line.id)
        assert history.cache.all() == {}


def test_processes_that_start_together_make_one_history(workspace):
    contract = ("--tariff", "de-allnet-6gb", "--start", "2025-01-01")
    with ExitStack() as stack:
        started = [
            stack.enter_context(program(workspace, "line", "add", n, *contract)) for n in "abc"
        ]
        assert [process.communicate()[1] for process in started] == ["", "", ""]
    assert sorted(line.name for line in all_lines(workspace)) == ["a", "b", "c"]


def test_our_own_mistakes_are_not_blamed_on_the_file(workspace, line):
    with pytest.raises(sqlite3.IntegrityError), workspace.open() as history:
        history.lines.add(line.name, line.contracts[0])
