"""Why a trip, a provider's notice or a background setting was refused."""

from tracker.wording.messages import N_, Template

TRIP_PROBLEMS: dict[str, Template] = {
    "trip-ends-first": N_("The trip ends before it begins."),
    "trip-too-long": N_("A trip can last up to {most:number} days."),
    "trip-too-late": N_("A trip has to end by {day:date}."),
    "trip-no-country": N_(
        "“{name}” is not a country. Give its name, a code such as CH, “ship” or “plane”."
    ),
    "notice-in-future": N_("{day:date} is still to come. Enter the day on which the warning came."),
}
BACKGROUND_PROBLEMS: dict[str, Template] = {
    "no-autostart": N_("Starting at login could not be changed: {reason}"),
    "folder-unreadable": N_("The folder cannot be read: {reason}"),
    "folder-taken": N_("This folder is already watched for “{name}”. Each line needs its own."),
}
