"""What every use case starts from: a history file and today's date."""

from contextlib import AbstractContextManager
from datetime import date, datetime
from pathlib import Path
from typing import TYPE_CHECKING

from msgspec import Struct

from tracker.model.notes import Problem, RefusedError, note
from tracker.model.times import HOME_ZONE
from tracker.store.glance import Glance, quick_glance

if TYPE_CHECKING:
    from tracker.store.history import History


def data_folder() -> Path:
    from platformdirs import user_data_path

    return user_data_path("tariff-tracker", appauthor=False)


def default_history() -> Path:
    return data_folder() / "history.sqlite"


class Workspace(Struct, frozen=True):
    """Holds no connection, so any thread may use it."""

    path: Path
    fixed_today: date | None = None
    demo: bool = False

    @property
    def today(self) -> date:
        return self.fixed_today or datetime.now(HOME_ZONE).date()

    def exists(self) -> bool:
        """A history in a folder that may not be entered is refused, and not taken for none."""
        try:
            return self.path.exists()
        except OSError as error:
            cause = note("history-unusable", reason=error.strerror)
            raise RefusedError(Problem(cause, str(self.path))) from None

    def open(self) -> AbstractContextManager["History"]:
        from tracker.store.history import open_history  # slow to load, and `rate` needs none

        return open_history(self.path)

    def last_written(self) -> int | None:
        """A hint at a change that costs nothing. It lags while the file is open elsewhere."""
        try:
            return self.path.stat().st_mtime_ns
        except OSError:
            return None

    def glance(self) -> Glance:
        if found := quick_glance(self.path):
            return found
        with self.open() as history:
            return history.glance()

    def outside_change(self) -> int:
        return self.glance().outside_change

    def setting(self, key: str) -> str | None:
        return self.glance().settings.get(key) if self.exists() else None

    def remember(self, key: str, value: str) -> None:
        with self.open() as history:
            history.settings.put(key, value)
