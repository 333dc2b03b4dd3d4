"""The sentences of the warnings about credit, prices and deadlines."""

from tracker.wording.messages import N_, NN_, Template

CREDIT_ALERTS: dict[str, Template] = {
    "credit-ahead": N_("Your credit will run out around {day:day}."),
    "credit-probably": N_("Your credit probably ran out around {day:day}."),
    "credit-empty": N_("Your credit ran out on {day:day}."),
    "credit-unsure": N_("Only the top-ups in your history are counted, so there may be more."),
    "top-up-by": N_("Top up {amount:money} by {by:day}, and it will last until {last:day}."),
    "top-up-now": N_("Top up {amount:money} now, and it will last until {last:day}."),
    "renewal-short": N_(
        "Your package renews on {day:day} for {price:money}, but only {credit:money} of credit"
        " will be left."
    ),
    "top-up-for-renewal": N_("Top up at least {amount:money} by {by:day}, or it will lapse."),
    "package-lapsed": N_(
        "The known credit did not cover your package, so it has lapsed and base prices apply."
    ),
    "top-up-and-book": N_("Top up at least {amount:money} and book the package again."),
    "book-package": N_("Book the package again: your credit covers it."),
    "enter-top-up": N_("If you had topped up in time, enter that top-up with its date."),
}

DEADLINE_ALERTS: dict[str, Template] = {
    "per-month": N_("a month"),
    "per-days": NN_("a day", "every {n} days"),
    "price-rises": N_("On {day:day} your price rises from {old:money} to {new:money} {per}."),
    "price-falls": N_("On {day:day} your price falls from {old:money} to {new:money} {per}."),
    "check-next-bill": N_("Check it on the next bill."),
    "yearly-renewal": N_("On {day:day} your tariff renews for a year, for {price:money}."),
    "yearly-fee": N_("On {day:day} a yearly fee of {price:money} falls due."),
    "compare-or-leave": N_(
        "The Compare page shows whether it still pays. Notice given today ends the contract on"
        " {end:date}."
    ),
    "compare-or-leave-by": N_(
        "The Compare page shows whether it still pays. Notice by {by:date} ends the contract on"
        " {end:date}."
    ),
    "ends-anyway": N_("Your contract ends on {end:date}, so there is nothing to do."),
    "notice-by": N_("To leave on {end:date}, your notice has to arrive by {by:day}."),
    "notice-missed": N_("After that you are bound until {end:date}."),
    "notice-any-time": N_("Later notice only moves the end by as many days."),
    "notice-assumed": N_("Your tariff states no notice period, so check your contract."),
    "give-notice": N_("If you want to leave, the Contract page drafts the letter."),
}
