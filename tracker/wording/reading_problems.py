"""Why a reading was not stored."""

from tracker.wording.messages import N_, Template

READING_PROBLEMS: dict[str, Template] = {
    "reading-in-future": N_("A reading cannot be from {day:date}: today is {today:date}."),
    "reading-too-early": N_("A reading cannot be from before the year 2000."),
    "reading-out-of-range": N_("This figure is far beyond real use. Please check it and its unit."),
    "reading-no-allowance": N_(
        "Your tariff has no limit to count down from. Enter how much was used instead."
    ),
    "reading-more-data": N_(
        "More cannot be left than the {size:volume} of this period. If you have saved data or"
        " booked a pack, enter that on the Contract page first."
    ),
    "reading-more-left": N_("More cannot be left than the {size:number} of this period."),
    "reading-which-unit": N_("Is that {figure} MB or {figure} GB? Type the unit after the figure."),
    "threshold-zero": N_("A threshold has to be more than zero."),
    "reading-not-prepaid": N_("On {day:date} this line has no prepaid tariff, and so no credit."),
}
