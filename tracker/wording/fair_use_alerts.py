"""The sentences of the fair-use warning."""

from tracker.wording.messages import N_, NN_, Template

FAIR_USE_ALERTS: dict[str, Template] = {
    "fair-use-ahead": N_(
        "Around {day:day} you will have been mainly abroad for the last four months. "
        "Your provider may then warn you and add surcharges."
    ),
    "fair-use-ahead-costs": N_(
        "Around {day:day} you will have been mainly abroad for the last four months. "
        "Your provider may then warn you and add surcharges of about {amount:money} a month."
    ),
    "fair-use-ahead-stop": N_(
        "Around {day:day} you will have been mainly abroad for the last four months. "
        "Your provider may then warn you, and roaming may stop."
    ),
    "fair-use-failed": N_(
        "You have been mainly abroad for the last four months. "
        "Your provider may warn you any day and add surcharges."
    ),
    "fair-use-failed-costs": N_(
        "You have been mainly abroad for the last four months. "
        "Your provider may warn you any day and add surcharges of about {amount:money} a month."
    ),
    "fair-use-failed-stop": N_(
        "You have been mainly abroad for the last four months. "
        "Your provider may warn you any day, and roaming may stop."
    ),
    "fair-use-warned": N_(
        "You have until {last:day} to act on your provider’s warning. "
        "Otherwise surcharges run from {day:day}."
    ),
    "fair-use-warned-costs": N_(
        "You have until {last:day} to act on your provider’s warning. "
        "Otherwise surcharges of about {amount:money} a month run from {day:day}."
    ),
    "fair-use-warned-stop": N_(
        "You have until {last:day} to act on your provider’s warning. Otherwise roaming may stop."
    ),
    "fair-use-missed": N_(
        "The two weeks after your provider’s warning are over. Surcharges may run from {day:day}."
    ),
    "fair-use-missed-costs": N_(
        "The two weeks after your provider’s warning are over. "
        "Surcharges of about {amount:money} a month may run from {day:day}."
    ),
    "fair-use-missed-stop": N_(
        "The two weeks after your provider’s warning are over. Roaming may stop."
    ),
    "fair-use-running": N_("Fair-use surcharges are being added to all your use in the EU."),
    "fair-use-safe-days": NN_(
        "One more day abroad is safe.", "{n:number} more days abroad are safe."
    ),
    "fair-use-no-more-days": N_("No further day abroad is safe."),
    "fair-use-go-home": N_(
        "If you are at home from tomorrow, you pass the test again on {day:day}."
    ),
    "fair-use-home-days": NN_(
        "Use your phone at home on one more day until then.",
        "Use your phone at home on {n:number} more days until then.",
    ),
    "fair-use-use-at-home": N_(
        "Too few days are left to be mainly at home. Use Wi-Fi or a local SIM while abroad."
    ),
    "fair-use-changed": N_("You have been at home on enough days since."),
    "fair-use-book": N_(
        "If your bill shows them, add the fair-use option from {day:day} on the Contract page."
    ),
}
