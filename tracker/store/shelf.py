"""The folder beside a history that holds its backups, and which of them are kept."""

import re
import sqlite3
from datetime import datetime, timedelta
from pathlib import Path
from typing import cast

from tracker.model.backups import Backup, Occasion
from tracker.store.failures import file_failures
from tracker.store.files import PARTIAL, write_copy

DAYS_KEPT = 7
MONTHS_KEPT = 6
OTHERS_KEPT = 3  # of those before an upgrade, and of those before a restore
_STAMP = "%Y-%m-%d-%H%M%S"
_NAME = re.compile(r"(\d{4}-\d\d-\d\d-\d{6})-(automatic|upgrade|restore|damaged)\.sqlite")


def folder_of(history: Path) -> Path:
    return history.with_name(f"{history.name}-backups")


def backups_of(history: Path) -> list[Backup]:
    """Newest first."""
    found = (_backup(path) for path in folder_of(history).glob("*.sqlite"))
    return sorted(filter(None, found), key=lambda backup: backup.made, reverse=True)


def new_place(history: Path, occasion: Occasion) -> Backup:
    """No two backups share a second, so that their order is known."""
    folder = folder_of(history)
    folder.mkdir(mode=0o700, exist_ok=True)
    made, taken = _now(), {backup.made for backup in backups_of(history)}
    while any(made <= other < made + timedelta(minutes=1) for other in taken):
        made += timedelta(seconds=1)
    return Backup(folder / f"{made:{_STAMP}}-{occasion}.sqlite", made, occasion)


def shelve(source: sqlite3.Connection, history: Path, occasion: Occasion) -> Backup:
    """Old backups go only once the new one is there."""
    with file_failures(folder_of(history)):
        backup = new_place(history, occasion)
        write_copy(source, backup.path)
        for old in _outdated([each for each in backups_of(history) if each != backup], backup):
            old.path.unlink(missing_ok=True)
        _sweep(folder_of(history))
    return backup


def clear(history: Path) -> None:
    """Removes what we put into the folder, and the folder if that was all."""
    folder = folder_of(history)
    with file_failures(folder):
        for path in list(folder.glob("*")):
            if _NAME.match(path.name):
                path.unlink(missing_ok=True)
        if folder.is_dir() and not any(folder.iterdir()):
            folder.rmdir()


def _now() -> datetime:
    return datetime.now().replace(microsecond=0)


def _backup(path: Path) -> Backup | None:
    try:
        name = _NAME.fullmatch(path.name)
        return name and Backup(path, datetime.strptime(name[1], _STAMP), cast(Occasion, name[2]))
    except ValueError:
        return None


def _outdated(others: list[Backup], new: Backup) -> list[Backup]:
    alike = [new, *(backup for backup in others if backup.occasion == new.occasion)]
    if new.occasion != "automatic":
        return alike[OTHERS_KEPT:]
    kept = _last_of_each(alike, "%Y%m%d")[:DAYS_KEPT] + _last_of_each(alike, "%Y%m")[:MONTHS_KEPT]
    for damaged in (backup for backup in others if backup.occasion == "damaged"):
        kept += [backup for backup in alike if backup.made < damaged.made][:1]  # the last good one
    return [backup for backup in alike if backup not in kept]


def _last_of_each(newest_first: list[Backup], span: str) -> list[Backup]:
    last: dict[str, Backup] = {}
    for backup in newest_first:
        last.setdefault(f"{backup.made:{span}}", backup)
    return list(last.values())


def _sweep(folder: Path) -> None:
    """What a killed backup left. A young file may be another process's work."""
    yesterday = (_now() - timedelta(days=1)).timestamp()
    for path in folder.glob(f"*{PARTIAL}*"):
        if path.stat().st_mtime < yesterday:
            path.unlink(missing_ok=True)
