"""Why the history could not be opened or changed."""

from tracker.wording.messages import N_, Template

HISTORY_PROBLEMS: dict[str, Template] = {
    "history-foreign": N_("This is not a Tariff Tracker history. It was left untouched."),
    "history-newer": N_(
        "A newer version of Tariff Tracker wrote this history. Update the program to open it."
    ),
    "history-damaged": N_(
        "The history is damaged. It was left untouched. To go back to a backup, choose"
        " “Restore a backup” in the File menu, or use the command “backup restore”."
    ),
    "history-disk-failed": N_("The disk is full or has failed. The history is as it was before."),
    "history-read-only": N_("Nothing can be saved here: the disk is write-protected or full."),
    "history-disk-full": N_("The disk is full. The history is as it was before."),
    "history-busy": N_("Another program is writing to the history. Try again in a moment."),
    "history-unusable": N_("The history cannot be used: {reason}"),
    "history-not-yours": N_("You are not allowed to read this file. Is it another user’s?"),
    "history-missing": N_("There is no history here yet."),
    "backup-missing": N_("There is no such file."),
    "backup-damaged": N_("This backup is damaged. The history is as it was before."),
    "backup-exists": N_("This file exists already. Choose another name."),
    "backup-is-history": N_("This is the history itself. Choose another file."),
    "no-backups": N_("There is no automatic backup that can be restored."),
    "delete-unconfirmed": N_("This cannot be undone. To go ahead, add --yes."),
    "no-lines": N_("There is no line “{name}”. Add it first with the command “line add”."),
    "unknown-line": N_("There is no line “{name}”. Your lines: {known:list}."),
}
