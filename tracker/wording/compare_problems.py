"""Why a comparison or the dates for leaving cannot be given."""

from tracker.wording.messages import N_, Template

COMPARE_PROBLEMS: dict[str, Template] = {
    "nothing-to-compare": N_(
        "There is nothing to compare: no record lies within the contract, "
        "which starts on {start:date}."
    ),
    "compare-other-country": N_(
        "“{name}” is a tariff for {other:country}, and your contract is for {home:country}. "
        "Only tariffs of one country can be compared."
    ),
    "compare-base": N_("“{name}” is only a base for tariffs, and has no prices to compare."),
    "notice-after-end": N_("The contract ends on {end:date}, before the notice of {day:date}."),
}
