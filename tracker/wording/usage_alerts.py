"""The sentences of the warnings about use and its cost."""

from tracker.wording.messages import N_, NN_, Template

PHRASE_ALERTS: dict[str, Template] = {
    "on": N_("on {day:day}"),
    "around": N_("around {day:day}"),
    "amount-data": "{amount:volume}",
    "amount-minutes": NN_("{n:number} minute", "{n:number} minutes"),
    "amount-sms": NN_("{n:number} SMS", "{n:number} SMS"),
    "amount-units": NN_("{n:number} minute or SMS", "{n:number} minutes or SMS"),
}

ALLOWANCE_ALERTS: dict[str, Template] = {
    "allowance-ahead": N_("Your {allowance} will run out {when}."),
    "allowance-probably": N_("Your {allowance} probably ran out {when}."),
    "allowance-past": N_("Your {allowance} ran out {when}."),
    "then-packs": N_("Packs at {price:money} then start by themselves."),
    "then-packs-up-to": NN_(
        "A pack at {price:money} then starts by itself.",
        "Up to {n} packs at {price:money} then start by themselves.",
    ),
    "then-booked": N_("Your booked pack “{name:text}” then takes over."),
    "then-price-kb": N_("Each further MB costs {price:price}."),
    "then-price-seconds": N_("Each further minute costs {price:price}."),
    "then-price-messages": N_("Each further SMS costs {price:price}."),
    "then-blocked": N_("Further use is blocked until {last:day}."),
    "then-unpriced": N_("Your tariff gives no price for further use, so it may cost extra."),
    "extra-ahead": N_("Expect {cost:money} extra by the end of the period."),
    "extra-past": N_("That cost {cost:money} extra."),
    "packs-ahead": NN_(
        "Expect one automatic pack {when}, for {cost:money}.",
        "Expect {n:number} automatic packs for {cost:money} in all, the first {when}.",
    ),
    "packs-past": NN_(
        "One automatic pack started {when}, for {cost:money}.",
        "{n:number} automatic packs started for {cost:money} in all, the first {when}.",
    ),
    "packs-ahead-next": NN_(
        "Expect one pack, for {cost:money}.", "Expect {n:number} packs, for {cost:money} in all."
    ),
    "packs-past-next": NN_(
        "One automatic pack followed, for {cost:money}.",
        "{n:number} automatic packs followed, for {cost:money} in all.",
    ),
    "packs-more": NN_(
        "Expect one more, for {cost:money}.", "Expect {n:number} more, for {cost:money}."
    ),
    "throttle-ahead": N_("From about {day:day} your data will be throttled, until {last:day}."),
    "throttle-past": N_("Your data was throttled {when}."),
    "throttle-ends": N_("Full speed returns on {day:day}."),
    "budget": N_("Stay under {amount} a day."),
    "budget-rest": N_("Use no more than {amount} until {last:day}."),
    "budget-throttle": N_("To avoid the throttle, stay under {amount} a day."),
    "budget-rest-throttle": N_(
        "To avoid the throttle, use no more than {amount} until {last:day}."
    ),
    "check-now": N_("Check what your phone or your provider’s app shows now."),
    "save-data": N_("Use Wi-Fi where you can: new data comes on {day:day}."),
    "save-data-now": N_("Use Wi-Fi, or switch mobile data off, when you do not need a pack."),
    "save-calls": N_("Call and write over the internet where you can, until {day:day}."),
    "switch-off": N_(
        "Have the automatic packs (Datenautomatik) switched off by {by:day}, and none will start"
        " from {day:day}."
    ),
    "switch-off-later": N_(
        "Have the automatic packs (Datenautomatik) switched off for later periods."
    ),
    "book-pack": N_("For more at full speed, book “{name:text}”: {size:volume} for {price:money}."),
    "book-pass": N_("For unlimited data, book “{name:text}” for {price:money}."),
}

ABROAD_ALERTS: dict[str, Template] = {
    "eu-limit-ahead": N_("Expect to reach your EU data limit of {limit:volume} {when}."),
    "eu-limit-past": N_("You reached your EU data limit of {limit:volume} {when}."),
    "then-eu-blocked": N_("Data abroad then stops until {last:day}."),
    "then-eu-surcharge": N_(
        "Each further GB abroad carries a surcharge of {price:money}, which comes to"
        " {cost:money} in this period."
    ),
    "budget-eu": N_("Stay under {amount} a day abroad."),
    "budget-rest-eu": N_("Use no more than {amount} abroad until {last:day}."),
    "use-wifi-abroad": N_("Use Wi-Fi or a local SIM for the rest of the period."),
    "cut-off-near": N_("Data abroad has cost {spent:money} of the {cap:money} at which it stops."),
    "cut-off-ahead": N_(
        "Expect data abroad to reach the cut-off of {cap:money} {when}. It then stops until"
        " {last:day}."
    ),
    "cut-off-past": N_(
        "Data abroad reached the cut-off of {cap:money} {when}, which stops it until {last:day}."
    ),
    "roaming-off": N_("Switch data roaming off there, and use Wi-Fi or a local SIM."),
    "after-cut-off": N_(
        "Use Wi-Fi or a local SIM. If you have the cut-off lifted, the charges go on."
    ),
    "outside": N_("{country:country}: your EU roaming does not apply there."),
    "outside-vessel": N_("Your EU roaming does not apply to the network of a ship or a plane."),
    "outside-from": N_("You are away from {day:day}."),
    "outside-prices": N_("Data costs {data:price} an MB, and a call home {call:price} a minute."),
    "outside-price": N_("Data costs {data:price} an MB."),
    "outside-blocked": N_("Your tariff blocks data there."),
    "outside-unpriced": N_("Your tariff gives no price there, and it can be very dear."),
    "outside-paid": N_("It has cost {cost:money} so far."),
    "outside-expected": N_("Expect {cost:money} by the end of the period."),
    "outside-trip": N_("Expect the trip to cost {cost:money}."),
    "choose-network": N_(
        "Before you go there again, switch data roaming off. Near a border, choose your network"
        " by hand."
    ),
}

LIMIT_ALERTS: dict[str, Template] = {
    "spending-limit-ahead": N_(
        "Expect extra costs to reach your spending limit of {limit:money} {when}."
    ),
    "spending-limit-past": N_("Extra costs reached your spending limit of {limit:money} {when}."),
    "extras-ahead": N_("They will come to about {cost:money} in this period."),
    "extras-past": N_("They came to {cost:money}."),
    "budget-money": N_("Keep extra costs under {amount:money} a day."),
    "see-usage": N_("The Usage page shows what cost extra."),
    "bill-mark-ahead": N_("Expect the bill to reach your threshold of {mark:money} {when}."),
    "bill-mark-past": N_("The bill reached your threshold of {mark:money} {when}."),
    "bill-mark-fees": N_(
        "The fixed fees of {fees:money} alone are above your threshold of {mark:money}."
    ),
    "mark-ahead": N_("Expect to reach your threshold of {mark} {when}."),
    "mark-past": N_("You reached your threshold of {mark} {when}."),
    "eu-mark-ahead": N_("Expect to reach your threshold of {mark} in the EU {when}."),
    "eu-mark-past": N_("You reached your threshold of {mark} in the EU {when}."),
    "home-stop-near": N_("Data at home has cost {spent:money} in this period."),
    "home-stop-ahead": N_("Expect charges for data at home to reach {cap:money} {when}."),
    "home-stop-past": N_("Charges for data at home reached {cap:money} {when}."),
    "home-stop-unsure": N_(
        "An Austrian rule may stop data at {cap:money}. It is not confirmed to be in force, so"
        " the figures here do not count on it."
    ),
}

FRESHNESS_ALERTS: dict[str, Template] = {
    "nothing-known": N_("Nothing is known about your data use, so a cost could come unannounced."),
    "only-eu-known": N_("Only your data use in the EU is known, not that at home."),
    "known-only-to": NN_(
        "Your data use is known only up to {day:day}, {n:number} day ago.",
        "Your data use is known only up to {day:day}, {n:number} days ago.",
    ),
    "could-run-out": N_(
        "With heavy use since {known:day}, your data could run out as early as {day:day}."
    ),
    "could-be-out": N_("With heavy use since {known:day}, your data could have run out by now."),
    "take-reading": N_("Enter what your phone or your provider’s app shows, or import a file."),
}
