import pytest

from tests.histories import calls, content, scribble


@pytest.fixture(autouse=True)
def _one_line(answer, tmp_path):
    answer("line", "add", "Phone", "--tariff", "de-allnet-6gb", "--start", "2025-01-01")
    answer("import", calls(tmp_path, 300), "--line", "Phone")


def test_damage_points_to_the_backup_that_the_last_command_made(command, answer, workspace):
    before = content(workspace.path)
    scribble(workspace.path)
    status, _output, errors = command("export", "--line", "Phone")
    assert status == 1
    assert "backup restore" in errors
    assert answer("backup", "restore")["kept"]["occasion"] == "damaged"
    assert content(workspace.path) == before
    assert "damaged, set aside" in command("backup", "list")[1]


def test_save_delete_and_restore(command, answer, workspace, tmp_path):
    saved, before = tmp_path / "saved.sqlite", content(workspace.path)
    assert answer("backup", "save", saved) == {"file": str(saved)}
    assert command("delete", "--everything") == (
        1,
        "",
        "This cannot be undone. To go ahead, add --yes.\n",
    )
    assert content(workspace.path) == before
    assert "remains in one backup" in command("delete", "--line", "phone", "--yes")[1]
    assert answer("delete", "--everything", "--with-backups", "--yes") == {"remains": []}
    assert answer("backup", "list") == {"backups": []}
    assert command("backup", "restore", saved)[0] == 0
    assert content(workspace.path) == before


def test_a_backup_that_fails_is_told_and_undoes_nothing(command, workspace, tmp_path):
    folder = tmp_path / "history.sqlite-backups"
    folder.rename(tmp_path / "moved")
    folder.write_text("in the way")
    status, output, errors = command("import", calls(tmp_path, 5, "2025-05-01"), "--line", "Phone")
    assert (status, output) == (0, "New records: 5. Already known: 0.\n")
    assert errors.startswith("No automatic backup could be made.")
