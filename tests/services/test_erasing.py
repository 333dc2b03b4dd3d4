from datetime import datetime

import pytest

from tests.histories import NUMBER, line_with_calls, row_count, scribble
from tracker.services.backups import all_backups, back_up_if_changed
from tracker.services.erasing import delete_everything, delete_line
from tracker.services.error_log import log_error
from tracker.services.lines import all_lines

OTHER_NUMBER = "01605550987"


@pytest.fixture
def lines(workspace, monkeypatch):
    """Two lines, and an old backup with both."""
    both = line_with_calls(workspace, "Grandma"), line_with_calls(workspace, "Work", OTHER_NUMBER)
    with monkeypatch.context() as patch:
        patch.setattr("tracker.store.shelf._now", lambda: datetime(2025, 1, 1))
        back_up_if_changed(workspace)
    return both


def files_with(workspace, text):
    ours = [path for path in workspace.path.parent.rglob("*.sqlite*") if path.is_file()]
    return {path for path in ours if text.encode() in path.read_bytes()}


def test_a_deleted_line_remains_only_where_we_say(workspace, lines):
    (old,) = all_backups(workspace)
    assert delete_line(workspace, lines[0]) == [old]
    assert files_with(workspace, NUMBER) == files_with(workspace, "Grandma") == {old.path}
    assert row_count(workspace, lines[1]) == 300


def test_nothing_remains_in_the_log_while_the_file_is_open_elsewhere(workspace, lines):
    with workspace.open() as other:
        other.lines.rename(lines[0].id, "Granny")
        assert delete_line(workspace, lines[0], with_backups=True) == []
        assert files_with(workspace, NUMBER) == files_with(workspace, "Gran") == set()
    (fresh,) = all_backups(workspace)
    assert files_with(workspace, OTHER_NUMBER) == {workspace.path, fresh.path}


def test_deleting_everything_names_the_backups_or_takes_them_too(workspace, lines):
    workspace.remember("secret", "Musterweg")
    log = log_error(ValueError())
    (remains,) = delete_everything(workspace)
    assert all_lines(workspace) == []
    assert not log.exists()
    assert files_with(workspace, "Musterweg") == set()
    assert files_with(workspace, NUMBER) == {remains.path}

    own = remains.path.with_name("my notes.txt")
    own.write_text("not ours to delete")
    assert delete_everything(workspace, with_backups=True) == []
    assert files_with(workspace, NUMBER) == set()
    assert own.exists()


def test_a_damaged_history_can_be_deleted(workspace, lines):
    scribble(workspace.path)
    assert delete_everything(workspace, with_backups=True) == []
    assert files_with(workspace, NUMBER) == set()
