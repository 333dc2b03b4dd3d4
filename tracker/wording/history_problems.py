"""Why the history could not be opened or changed."""

from tracker.wording.messages import N_, Template

HISTORY_PROBLEMS: dict[str, Template] = {
    "history-foreign": N_("This is not a Tariff Tracker history. It was left untouched."),
    "history-newer": N_(
        "A newer version of Tariff Tracker wrote this history. Update the program to open it."
    ),
    "history-damaged": N_("The history is damaged. It was left untouched."),
    "history-disk-full": N_("The disk is full. The history is as it was before."),
    "history-busy": N_("Another program is writing to the history. Try again in a moment."),
    "history-unusable": N_("The history cannot be used: {reason}"),
    "no-lines": N_("There is no line “{name}”. Add it first with the command “line add”."),
    "unknown-line": N_("There is no line “{name}”. Your lines: {known:list}."),
}
