"""Why the history could not be opened or changed."""

from tracker.wording.messages import N_, Template

HISTORY_PROBLEMS: dict[str, Template] = {
    "history-foreign": N_("This is not a Tariff Tracker history. It was left untouched."),
    "history-newer": N_(
        "A newer version of Tariff Tracker wrote this history. Update the program to open it."
    ),
    "history-damaged": N_(
        "The history is damaged. It was left untouched. To go back to a backup, open the window"
        " or use the command “backup restore”."
    ),
    "history-disk-failed": N_("The disk is full or has failed. The history is as it was before."),
    "history-read-only": N_("Nothing can be saved here: the disk is write-protected or full."),
    "history-disk-full": N_("The disk is full. The history is as it was before."),
    "history-busy": N_("Another program is writing to the history. Try again in a moment."),
    "history-unusable": N_("The history cannot be used: {reason}"),
    "no-lines": N_("There is no line “{name}”. Add it first with the command “line add”."),
    "unknown-line": N_("There is no line “{name}”. Your lines: {known:list}."),
}
