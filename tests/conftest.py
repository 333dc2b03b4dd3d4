import json
import os

import pytest
from hypothesis import settings

from tracker.app import main
from tracker.services.workspace import Workspace
from tracker.wording.language import LANGUAGES, use_language

os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def _private_english_home(monkeypatch, tmp_path):
    """No test sees the real user's data or language."""
    monkeypatch.setattr("platformdirs.user_data_path", lambda *_a, **_k: tmp_path / "data")
    monkeypatch.setenv("XDG_DATA_HOME", str(tmp_path / "data"))
    monkeypatch.setenv("LANGUAGE", "en")
    use_language("en")


@pytest.fixture(params=LANGUAGES)
def language(request):
    use_language(request.param)
    return request.param


@pytest.fixture
def workspace(tmp_path):
    return Workspace(tmp_path / "history.sqlite")


@pytest.fixture
def command(capsys, workspace):
    """Runs the command line on the test's history, and returns (exit status, output, errors)."""

    def run(*arguments):
        try:
            status = main([*map(str, arguments), "--db", str(workspace.path)])
        except SystemExit as stop:
            status = stop.code
        return (status, *capsys.readouterr())

    return run


@pytest.fixture
def answer(command):
    """Runs a command that has to succeed, and returns its JSON."""

    def run(*arguments):
        status, output, errors = command(*arguments, "--json")
        assert (status, errors) == (0, "")
        return json.loads(output)

    return run
