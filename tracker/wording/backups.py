"""Backups, deleting and unexpected errors, in words that both front ends use."""

from collections.abc import Sequence
from pathlib import Path

from tracker.model.backups import Backup, Occasion
from tracker.wording.messages import N_, _, ngettext

_OCCASIONS: dict[Occasion, str] = {
    "automatic": N_("automatic"),
    "upgrade": N_("before an upgrade"),
    "restore": N_("before a restore"),
    "damaged": N_("damaged, set aside"),
}


def occasion_of(backup: Backup) -> str:
    return _(_OCCASIONS[backup.occasion])


def describe_kept(kept: Backup) -> str:
    if kept.occasion == "damaged":
        return _("The damaged file is kept as {file}.", file=kept.path)
    return _("What it held before is kept among the backups, so you can go back.")


def describe_remains(remains: Sequence[Backup]) -> str:
    """What is left of deleted data."""
    own = _("Backups and exports that you saved yourself are not touched.")
    if not remains:
        return _("Nothing remains in the automatic backups.") + f" {own}"
    left = ngettext(
        "The data remains in one backup in {folder}.",
        "The data remains in {n} backups in {folder}.",
        len(remains),
        folder=remains[0].path.parent,
    )
    return f"{left} {own}"


def describe_backup_failure(reason: str) -> str:
    return _("No automatic backup could be made. {reason}", reason=reason)


def describe_log(log: Path | None) -> str:
    if log is None:
        return _("The details could not be written to the log.")
    return _("The details are in {file}, with no phone numbers in them.", file=log)


def describe_mishap() -> str:
    return _("Something went wrong in Tariff Tracker. What you had saved is safe.")
