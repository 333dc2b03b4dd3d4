import os
import shutil
import sqlite3
from contextlib import closing

import pytest

from tests.histories import content, line_with_calls, refused_as, row_count
from tracker.services.backups import all_backups, back_up_if_changed, restore, save_backup
from tracker.services.error_log import log_error
from tracker.services.lines import all_lines
from tracker.services.workspace import Workspace
from tracker.store import migrations
from tracker.store.files import companions


def run_sql(path, script):
    with closing(sqlite3.connect(path)) as connection:
        connection.executescript(script)


def files_in(folder):
    return {path.name: (path.read_bytes(), path.stat().st_mode) for path in folder.iterdir()}


def newer(path):
    Workspace(path).remember("page", "usage")
    run_sql(path, f"PRAGMA user_version = {migrations.FORMAT_VERSION + 1}")


def crashed_foreign(path):
    """Another program's database, with changes that lie in its log."""
    live = path.with_name("live")
    with closing(sqlite3.connect(live)) as connection:
        connection.executescript("PRAGMA journal_mode = WAL; CREATE TABLE notes (text)")
        shutil.copy(live, path)
        shutil.copy(f"{live}-wal", f"{path}-wal")


@pytest.mark.parametrize(
    ("make", "kind"),
    [
        (lambda path: run_sql(path, "CREATE TABLE lines (id)"), "history-foreign"),
        (lambda path: run_sql(path, "PRAGMA application_id = 7"), "history-foreign"),
        (lambda path: path.write_text("time,service\n" * 50), "history-foreign"),
        (lambda path: path.write_text("x"), "history-foreign"),
        (crashed_foreign, "history-foreign"),
        (newer, "history-newer"),
    ],
)
def test_a_file_that_is_not_for_us_is_refused_untouched(workspace, tmp_path, make, kind):
    line_with_calls(workspace)
    ours = content(workspace.path)
    other = tmp_path / "odd #name?" / "other.sqlite"
    other.parent.mkdir()
    make(other)
    before = files_in(other.parent)
    with refused_as(kind):
        Workspace(other).remember("page", "bills")
    with refused_as(kind):
        restore(Workspace(other), workspace.path)
    with refused_as(kind):
        restore(workspace, other)
    assert files_in(other.parent) == before
    assert content(workspace.path) == ours


def test_a_folder_is_no_history(tmp_path):
    with refused_as("history-foreign"):
        all_lines(Workspace(tmp_path))


def test_garbled_content_is_damage(workspace):
    line_with_calls(workspace)
    for garbled in ("'{\"tariff\": '", "CAST(x'ff' AS TEXT)"):
        run_sql(workspace.path, f"UPDATE contracts SET terms = {garbled}")
        with refused_as("history-damaged"):
            all_lines(workspace)


@pytest.fixture
def next_format(monkeypatch):
    def add(step):
        monkeypatch.setattr(migrations, "MIGRATIONS", (*migrations.MIGRATIONS, step))
        monkeypatch.setattr(migrations, "FORMAT_VERSION", len(migrations.MIGRATIONS))

    return add


def test_a_migration_is_preceded_by_a_backup(workspace, next_format):
    line = line_with_calls(workspace)
    before = content(workspace.path)
    next_format(lambda db: db.table("lines").add_column("colour", str))
    assert row_count(workspace, line) == 300
    (backup,) = all_backups(workspace)
    assert backup.occasion == "upgrade"
    assert content(backup.path) == before != content(workspace.path)

    upgraded = content(workspace.path)
    restore(workspace, backup.path)
    assert (content(workspace.path), content(backup.path)) == (upgraded, before)


def test_a_failed_migration_changes_nothing(workspace, next_format):
    def faulty(db):
        db.table("rows").drop()
        raise RuntimeError

    line_with_calls(workspace)
    before = content(workspace.path)
    next_format(faulty)
    with pytest.raises(RuntimeError):
        all_lines(workspace)
    assert content(workspace.path) == before


def test_without_a_backup_there_is_no_migration(workspace, next_format):
    line_with_calls(workspace)
    before = content(workspace.path)
    workspace.path.with_name("history.sqlite-backups").write_text("in the way")
    next_format(lambda db: db.table("lines").add_column("colour", str))
    with refused_as("history-unusable"):
        all_lines(workspace)
    assert content(workspace.path) == before


@pytest.mark.skipif(os.name != "posix", reason="Windows has the user's profile for this")
def test_only_the_owner_can_read_what_we_write(tmp_path):
    mask = os.umask(0)
    try:
        workspace = Workspace(tmp_path / "data" / "history.sqlite")
        workspace.remember("page", "usage")
        workspace.path.chmod(0o666)  # as after a copy from a memory stick
        line_with_calls(workspace)
        back_up_if_changed(workspace)
        save_backup(workspace, tmp_path / "data" / "copy.sqlite")
        log_error(ValueError())
        with workspace.open() as history:
            history.lines.all()
            ours = [path for path in tmp_path.rglob("*") if path.suffix != ".csv"]
            modes = {path.name: path.stat().st_mode & 0o077 for path in ours}
    finally:
        os.umask(mask)
    assert {"data", "errors.log", "copy.sqlite", "history.sqlite-wal"} < set(modes)
    assert set(modes.values()) == {0}


@pytest.mark.skipif(os.name != "posix", reason="needs Unix's permissions")
def test_lifting_the_write_protection_frees_the_log_too(workspace):
    with workspace.open() as history:
        history.settings.put("page", "usage")
        log, index, _journal = companions(workspace.path)
        for each in (log, index):
            each.chmod(0o400)  # as SQLite leaves them beside a write-protected file
        workspace.remember("page", "bills")
        assert [each.stat().st_mode & 0o777 for each in (log, index)] == [0o600, 0o600]


def test_another_user_s_history_is_refused_as_such(workspace, command, monkeypatch):
    workspace.remember("page", "usage")
    monkeypatch.setattr("os.access", lambda *_arguments: False)  # root may read anything
    status, _output, errors = command("line", "list")
    assert (status, "not allowed to read" in errors) == (1, True)
