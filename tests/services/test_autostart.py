import plistlib
import sys
from contextlib import nullcontext
from types import SimpleNamespace

import pytest

from tracker.model.notes import RefusedError
from tracker.services import autostart
from tracker.services.autostart import login_command, set_start_at_login, starts_at_login
from tracker.services.workspace import Workspace, default_history


@pytest.fixture
def system(monkeypatch, tmp_path):
    """Makes the program a built app on that system, with a home folder of its own."""
    monkeypatch.setenv("XDG_CONFIG_HOME", str(tmp_path / "config"))
    monkeypatch.setattr("pathlib.Path.home", lambda: tmp_path)

    def be(platform, program="/opt/app"):
        fake = SimpleNamespace(platform=platform, frozen=True, executable=program)
        monkeypatch.setattr(autostart, "sys", fake)

    return be


@pytest.fixture
def registry(monkeypatch):
    values = {}

    def query(key, name):
        if (key, name) not in values:
            raise FileNotFoundError

    fake = SimpleNamespace(
        HKEY_CURRENT_USER="user",
        REG_SZ=1,
        OpenKey=lambda *key: nullcontext(key),
        CreateKey=lambda *key: nullcontext(key),
        QueryValueEx=query,
        SetValueEx=lambda key, name, _reserved, _kind, value: values.update({(key, name): value}),
        DeleteValue=lambda key, name: values.pop((key, name)),
    )
    monkeypatch.setitem(sys.modules, "winreg", fake)
    return values


@pytest.mark.parametrize("platform", ["linux", "darwin", "win32"])
def test_it_can_be_switched_on_and_off(system, registry, workspace, platform):
    system(platform)
    for wanted in (False, True, True, False):
        set_start_at_login(workspace, wanted)
        assert starts_at_login() == wanted


def test_the_desktop_entry_quotes_its_command(system, tmp_path):
    system("linux", '/my apps/100% "$x"/app')
    set_start_at_login(Workspace(default_history()), True)
    lines = (tmp_path / "config/autostart/tariff-tracker.desktop").read_text().splitlines()
    assert lines[-1] == r'Exec="/my apps/100%% \\"\\$x\\"/app" "--background"'


def test_the_launch_agent_names_another_history(system, workspace, tmp_path):
    system("darwin")
    set_start_at_login(workspace, True)
    agent = plistlib.loads((tmp_path / "Library/LaunchAgents/tariff-tracker.plist").read_bytes())
    assert agent["ProgramArguments"] == ["/opt/app", "--background", "--db", str(workspace.path)]


def test_the_run_key_is_the_users_own(system, registry):
    system("win32", "C:/Program Files/app.exe")
    set_start_at_login(Workspace(default_history()), True)
    key = ("user", r"Software\Microsoft\Windows\CurrentVersion\Run")
    assert registry == {(key, "tariff-tracker"): '"C:/Program Files/app.exe" --background'}


def test_a_checkout_starts_from_any_folder(workspace, request):
    assert login_command(workspace)[1] == str(request.config.rootpath / "main.py")


def test_a_failure_is_a_refusal(system, workspace, tmp_path):
    system("linux")
    (tmp_path / "config").write_text("not a folder")
    with pytest.raises(RefusedError):
        set_start_at_login(workspace, True)
