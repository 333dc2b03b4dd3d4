"""One window for each history. A second start leaves its files in an inbox for the first.

A folder and not a socket: it is as private as the history, and needs no network library.
"""

import hashlib
import json
import os
import time
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

from PySide6.QtCore import QFileSystemWatcher, QLockFile, QObject, QTimer, Signal

from tracker.services.workspace import data_folder

_PATIENCE_SECONDS = 5
_STALE_SECONDS = 60
_POLL_MS = 500


class Instance(QObject):
    """`called` brings the files of a later start, which may be none."""

    called = Signal(list)

    def __init__(self, history: Path) -> None:
        super().__init__()
        name = hashlib.sha256(os.fsencode(os.path.realpath(history))).hexdigest()[:12]
        self._inbox = data_folder() / f"window-{name}"
        self._lock = QLockFile(str(self._inbox / "lock"))
        self._lock.setStaleLockTime(0)  # only a dead process's lock is stale

    def claim(self, files: Sequence[Path] | None) -> bool:
        """True if this start is to open the window. If not, the other one has the files.

        With None in their place, the other window is not disturbed.
        """
        try:
            for folder in (data_folder(), self._inbox):
                folder.mkdir(mode=0o700, parents=True, exist_ok=True)
            if self._is_first():
                self._discard_stale()
                return True
            return files is not None and self._hand_over(files)
        except OSError:
            return True  # two windows are better than none, and the history can bear it

    def listen(self) -> None:
        watcher = QFileSystemWatcher(self)
        watcher.directoryChanged.connect(self._collect)
        if not watcher.addPath(str(self._inbox)):
            timer = QTimer(self)
            timer.timeout.connect(self._collect)
            timer.start(_POLL_MS)
        QTimer.singleShot(0, self, self._collect)

    def release(self) -> None:
        self._lock.unlock()
        with suppress(OSError):
            self._inbox.rmdir()

    def _is_first(self) -> bool:
        return self._lock.tryLock(0) or self._lock.error() != QLockFile.LockError.LockFailedError

    def _hand_over(self, files: Sequence[Path]) -> bool:
        """Waits for the call to be taken, since the other window may be just closing."""
        draft = self._inbox / f"{time.time_ns()}-{os.getpid()}.draft"
        draft.write_text(json.dumps([str(file.absolute()) for file in files]), "ascii")
        call = draft.replace(draft.with_suffix(".call"))
        deadline = time.monotonic() + _PATIENCE_SECONDS
        while call.exists() and time.monotonic() < deadline:
            if self._is_first():
                call.unlink(missing_ok=True)
                return True
            time.sleep(0.05)
        return False

    def _discard_stale(self) -> None:
        for call in self._inbox.glob("*.call"):
            if call.stat().st_mtime < time.time() - _STALE_SECONDS:
                call.unlink()

    def _collect(self) -> None:
        calls = sorted(self._inbox.glob("*.call"))
        files: list[Path] = []
        for call in calls:
            with suppress(OSError, ValueError):
                text = call.read_text("ascii")
                call.unlink()
                files += map(Path, json.loads(text))
        if calls:
            self.called.emit(files)
