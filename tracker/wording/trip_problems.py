"""Why a trip or a provider's notice was refused."""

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
