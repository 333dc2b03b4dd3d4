"""A copy of the history in the folder of backups."""

from datetime import datetime
from pathlib import Path
from typing import Literal

from msgspec import Struct

# After a day's changes, before an upgrade, before a restore; or a damaged history, as it was.
Occasion = Literal["automatic", "upgrade", "restore", "damaged"]


class Backup(Struct, frozen=True):
    path: Path
    made: datetime  # by the computer's clock
    occasion: Occasion
