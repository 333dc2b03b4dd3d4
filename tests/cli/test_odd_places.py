"""Files, folders and outputs that do not behave."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

from tracker.app import main

CONTRACT = ("--tariff", "de-allnet-6gb", "--start", "2018-01-01")
on_linux = pytest.mark.skipif(sys.platform != "linux", reason="needs Linux's files")


def run(*arguments, stdout=subprocess.PIPE, **environment):
    program = [sys.executable, "-m", "tracker", *arguments]
    return subprocess.run(
        program, stdout=stdout, stderr=subprocess.PIPE, env=os.environ | environment, check=False
    )


@pytest.mark.parametrize(
    "arguments", [("", *CONTRACT), ("Phone", "--tariff", "none", "--start", "2018-01-01")]
)
def test_a_refused_first_line_leaves_no_file(command, tmp_path, arguments):
    assert command("line", "add", *arguments)[0] == 1
    assert list(tmp_path.iterdir()) == []


@on_linux
@pytest.mark.parametrize("words", ["tariffs", "status --line A", "backup list"])
def test_a_history_that_cannot_be_looked_for_is_refused(words, tmp_path, capsys):
    assert main([*words.split(), "--db", str(tmp_path / ("x" * 300))]) == 1
    assert "File name too long" in capsys.readouterr().err


@on_linux
@pytest.mark.parametrize("verb", ["save", "restore"])
def test_a_backup_that_cannot_be_looked_for_is_refused(command, tmp_path, verb):
    command("line", "add", "Phone", *CONTRACT)
    status, _output, errors = command("backup", verb, tmp_path / ("x" * 300))
    assert (status, "File name too long" in errors) == (1, True)


@on_linux
def test_a_file_name_that_is_not_utf_8_can_be_shown(command, answer, tmp_path):
    command("line", "add", "Phone", *CONTRACT)
    assert answer("backup", "save", tmp_path / "M\udce4rz")["file"].endswith("M?rz")
    assert "M?rz" in command("backup", "restore", tmp_path / "M\udce4rz")[1]


@on_linux
def test_output_to_a_full_disk_says_so():
    with Path("/dev/full").open("wb") as full:
        done = run("tariffs", stdout=full)
    assert done.returncode == 1
    assert done.stderr.endswith(b"its output is incomplete: No space left on device\n")


def test_the_help_shows_on_a_terminal_without_umlauts():
    done = run("--help", "--lang", "de", PYTHONIOENCODING="ascii")
    assert (done.returncode, done.stderr) == (0, b"")
