from datetime import date, datetime, timedelta

import pytest
from msgspec.structs import replace

from tests.histories import content, line_with_calls, refused_as, row_count, scribble
from tests.importing import new_line
from tracker.services import backups
from tracker.services.lines import all_lines
from tracker.services.workspace import Workspace, default_history


@pytest.fixture
def line(workspace):
    return line_with_calls(workspace)


@pytest.fixture
def back_up_on(workspace, monkeypatch):
    def change_and_back_up(moment):
        monkeypatch.setattr("tracker.store.shelf._now", lambda: moment)
        workspace.remember("changed", str(moment))
        return backups.back_up_if_changed(workspace)

    return change_and_back_up


def days_kept(workspace):
    return [backup.made.date() for backup in backups.all_backups(workspace)]


def test_a_backup_is_made_only_after_a_change(workspace):
    assert backups.back_up_if_changed(workspace) is None
    workspace.remember("page", "usage")
    assert backups.back_up_if_changed(workspace) is None
    line = line_with_calls(workspace)
    assert backups.back_up_if_changed(replace(workspace, demo=True)) is None
    assert content(backups.back_up_if_changed(workspace).path) == content(workspace.path)
    with workspace.open() as history:
        history.cache.put(f"{line.id}:opening", "no change")
    assert backups.back_up_if_changed(workspace) is None


def test_seven_days_and_six_months_are_kept(workspace, line, back_up_on):
    for day in range(0, 240, 5):  # 1 January to 24 August
        back_up_on(datetime(2025, 1, 1, 9) + timedelta(days=day))
    last = back_up_on(datetime(2025, 8, 24, 18))
    days = [(8, 24), (8, 19), (8, 14), (8, 9), (8, 4), (7, 30), (7, 25)]
    months = [(6, 30), (5, 31), (4, 26), (3, 27)]
    assert days_kept(workspace) == [date(2025, *day) for day in days + months]
    assert backups.all_backups(workspace)[0] == last


def test_the_last_backup_before_damage_outlives_a_fresh_start(workspace, line, back_up_on):
    good = back_up_on(datetime(2025, 1, 1, 9))
    backups.start_afresh(workspace)
    new_line(workspace, "Tablet")
    for day in range(300)[::20]:
        back_up_on(datetime(2025, 1, 1, 10) + timedelta(days=day))
    assert good in backups.restorable(workspace)


def test_a_clock_set_back_does_not_cost_the_new_backup(workspace, line, back_up_on):
    for month in range(1, 10):
        back_up_on(datetime(2030, month, 1))
    assert back_up_on(datetime(2025, 1, 1)).path.exists()


def test_a_restore_brings_all_back_and_can_be_undone(workspace, line, tmp_path):
    saved, before = tmp_path / "saved.sqlite", content(workspace.path)
    backups.save_backup(workspace, saved)
    new_line(workspace, "Tablet")
    after = content(workspace.path)
    kept = backups.restore(workspace, saved)
    assert content(workspace.path) == before
    backups.restore(workspace, kept.path)
    assert content(workspace.path) == after


def test_a_restore_works_on_a_new_computer(workspace, line, tmp_path):
    backups.save_backup(workspace, tmp_path / "saved.sqlite")
    elsewhere = Workspace(tmp_path / "new" / "history.sqlite")
    assert backups.restore(elsewhere, tmp_path / "saved.sqlite") is None
    assert content(elsewhere.path) == content(workspace.path)


def test_a_backup_has_what_is_still_in_the_log(workspace, line, tmp_path):
    with workspace.open() as history:
        history.lines.rename(line.id, "Renamed")
        backups.save_backup(workspace, tmp_path / "saved.sqlite")
    assert [each.name for each in all_lines(Workspace(tmp_path / "saved.sqlite"))] == ["Renamed"]


def test_nothing_is_overwritten_or_restored_by_mistake(workspace, line, tmp_path):
    saved, before = tmp_path / "saved.sqlite", content(workspace.path)
    with refused_as("backup-missing"):
        backups.restore(workspace, saved)
    backups.save_backup(workspace, saved)
    with refused_as("backup-exists"):
        backups.save_backup(workspace, saved)
    with refused_as("backup-is-history"):
        backups.save_backup(workspace, workspace.path, overwrite=True)
    with refused_as("history-unusable"):
        backups.save_backup(workspace, tmp_path / "nowhere" / "saved.sqlite")
    scribble(saved)
    with refused_as("backup-damaged"):
        backups.restore(workspace, saved)
    saved.write_bytes(b"")
    with refused_as("history-foreign"):
        backups.restore(workspace, saved)
    assert content(workspace.path) == before


DAMAGES = {
    "a page": scribble,
    "cut off": lambda path: path.write_bytes(path.read_bytes()[:20_000]),
    "emptied": lambda path: path.write_bytes(b""),
    "the header": lambda path: path.write_bytes(bytes(100) + path.read_bytes()[100:]),
}


@pytest.mark.parametrize("damage", DAMAGES)
def test_damage_is_noticed_kept_and_mended(workspace, line, damage):
    before, good = content(workspace.path), backups.back_up_if_changed(workspace)
    workspace.remember("page", "usage")
    assert not backups.is_damaged(workspace)
    DAMAGES[damage](workspace.path)
    broken = workspace.path.read_bytes()

    assert backups.is_damaged(workspace)
    with refused_as("history-damaged"):
        backups.back_up_if_changed(workspace)
    used, kept = backups.restore_newest(workspace)
    assert (used, kept.occasion, kept.path.read_bytes()) == (good, "damaged", broken)
    assert content(workspace.path) == before


def test_a_damaged_backup_is_passed_over(workspace, line, back_up_on):
    with refused_as("no-backups"):
        backups.restore_newest(workspace)
    older, newer = back_up_on(datetime(2025, 1, 1)), back_up_on(datetime(2025, 1, 2))
    scribble(newer.path)
    assert backups.restore_newest(workspace)[0] == older
    assert row_count(workspace, line) == 300


def test_starting_afresh_keeps_the_damaged_file():
    workspace = Workspace(default_history())
    workspace.path.parent.mkdir()
    workspace.path.write_text("what the disk made of it" * 50)
    assert backups.is_damaged(workspace)
    assert backups.start_afresh(workspace).path.read_text().startswith("what the disk")
    assert all_lines(workspace) == []
