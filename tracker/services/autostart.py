"""Starting the program at login, for this user only, in each system's own way."""

import plistlib
import re
import subprocess
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import Any, Protocol

import tracker
from tracker.model.notes import refusal
from tracker.services.workspace import Workspace, default_history

_NAME = "tariff-tracker"
_RUN_KEY = r"Software\Microsoft\Windows\CurrentVersion\Run"


class _LoginItem(Protocol):
    def exists(self) -> bool: ...
    def write(self, command: Sequence[str]) -> None: ...
    def remove(self) -> None: ...


def starts_at_login() -> bool:
    return _login_item().exists()


def set_start_at_login(workspace: Workspace, wanted: bool) -> None:
    item = _login_item()
    try:
        if wanted:
            item.write(login_command(workspace))
        elif item.exists():
            item.remove()
    except OSError as error:
        raise refusal("no-autostart", reason=error.strerror) from None


def login_command(workspace: Workspace) -> list[str]:
    path = workspace.path.absolute()
    history = [] if path == default_history() else ["--db", str(path)]
    return [*_program(), "--background", *history]


def _program() -> list[str]:
    if getattr(sys, "frozen", False):
        return [sys.executable]
    windowed = Path(sys.executable).with_name("pythonw.exe")  # opens no console
    python = str(windowed) if windowed.exists() else sys.executable
    script = Path(tracker.__file__).resolve().parent.with_name("main.py")
    in_checkout = script.with_name("pyproject.toml").exists()
    return [python, str(script)] if in_checkout else [python, "-m", "tracker"]


def _login_item() -> _LoginItem:
    systems: dict[str, type[_LoginItem]] = {"win32": _RunKey, "darwin": _LaunchAgent}
    return systems.get(sys.platform, _DesktopEntry)()


class _File:
    path: Path

    def exists(self) -> bool:
        return self.path.exists()

    def remove(self) -> None:
        self.path.unlink()

    def _put(self, content: bytes) -> None:
        self.path.parent.mkdir(parents=True, exist_ok=True)
        self.path.write_bytes(content)


class _DesktopEntry(_File):
    def __init__(self) -> None:
        from platformdirs.unix import Unix

        self.path = Unix().user_config_path / "autostart" / f"{_NAME}.desktop"

    def write(self, command: Sequence[str]) -> None:
        lines = [
            "[Desktop Entry]",
            "Type=Application",
            "Name=Tariff Tracker",
            "Name[de]=Tarif-Tracker",
            f"Icon={_NAME}",
            f"Exec={' '.join(map(_exec_argument, command))}",
        ]
        self._put("".join(f"{line}\n" for line in lines).encode(errors="surrogateescape"))


def _exec_argument(word: str) -> str:
    """A desktop entry escapes twice: once inside the quotes, and once as a string."""
    quoted = re.sub(r'["`$\\]', r"\\\g<0>", word).replace("%", "%%")
    return '"' + quoted.replace("\\", "\\\\").replace("\n", "\\n") + '"'


class _LaunchAgent(_File):
    def __init__(self) -> None:
        self.path = Path.home() / "Library" / "LaunchAgents" / f"{_NAME}.plist"

    def write(self, command: Sequence[str]) -> None:
        agent = {"Label": _NAME, "ProgramArguments": list(command), "RunAtLoad": True}
        self._put(plistlib.dumps(agent))


class _RunKey:
    def __init__(self) -> None:
        import winreg

        self._registry: Any = winreg  # its stubs are empty on other systems

    def exists(self) -> bool:
        try:
            with self._registry.OpenKey(self._registry.HKEY_CURRENT_USER, _RUN_KEY) as key:
                self._registry.QueryValueEx(key, _NAME)
        except OSError:
            return False
        return True

    def write(self, command: Sequence[str]) -> None:
        line = subprocess.list2cmdline(command)
        with self._registry.CreateKey(self._registry.HKEY_CURRENT_USER, _RUN_KEY) as key:
            self._registry.SetValueEx(key, _NAME, 0, self._registry.REG_SZ, line)

    def remove(self) -> None:
        with self._registry.CreateKey(self._registry.HKEY_CURRENT_USER, _RUN_KEY) as key:
            self._registry.DeleteValue(key, _NAME)
