"""What is wrong with a tariff file, a contract or a line's name."""

from tracker.wording.messages import N_, NN_, Template

TARIFF_PROBLEMS: dict[str, Template] = {
    "unknown-tariff": N_("There is no tariff “{name}”. Give a tariff file, or {known:either}."),
    "tariff-no-file": N_("There is no such file."),
    "tariff-unreadable": N_("The file cannot be opened: {reason}"),
    "tariff-too-large": N_("A tariff file may have at most {limit:number} kB."),
    "tariff-too-deep": N_("A tariff file may nest its tables at most {limit} deep."),
    "tariff-syntax": N_(
        "“{text}” is not valid TOML. Write key = value, with words and amounts such as "
        '"6 GB" in straight quotes, and numbers with a point.'
    ),
    "tariff-key-twice": N_("“{text}” sets a key that is already set."),
    "tariff-no-base": N_(
        "“extends” is missing. Name the tariff to build on, such as base-de or base-at."
    ),
    "tariff-circle": N_(
        "“{key}”: “{value}” leads back to this tariff, or through more than {limit} others."
    ),
    "tariff-unknown-key": N_("“{key}” is not a known key. Allowed here: {allowed:list}."),
    "tariff-missing-key": N_("“{key}” is missing."),
    "tariff-not-money": N_("“{key}”: “{value}” is not an amount in euros, such as 0.09."),
    "tariff-not-amount": N_(
        "“{key}”: “{value}” is not an amount such as “6 GB”, “500 min”, “100 SMS”, “200 units” "
        "or “unlimited data”, written without a thousands mark."
    ),
    "tariff-not-volume": N_(
        "“{key}”: “{value}” is not a volume such as “6 GB”, written without a thousands mark."
    ),
    "tariff-not-step": N_("“{key}”: “{value}” is not an increment such as “60/1” or “10 kB”."),
    "tariff-not-per": N_("“{key}”: “{value}” is not a unit such as “min”, “50 kB” or “call”."),
    "tariff-not-validity": N_(
        "“{key}”: “{value}” is not “period”, “day”, or a time such as “24 hours” or “7 days”."
    ),
    "tariff-not-text": N_("“{key}” has to be a text in quotes, or a table with “de” and “en”."),
    "tariff-not-date": N_("“{key}”: “{value}” is not a date from 2000 to 2099, like 2026-03-21."),
    "tariff-not-pattern": N_(
        "“{key}”: “{value}” is not a number in quotes, such as “333”, or its start, “0180*”."
    ),
    "tariff-not-country": N_("“{key}”: “{value}” is not a country’s ISO code, such as CH."),
    "tariff-not-name": N_("“{key}”: “{value}” is not a name made of a to z, digits and hyphens."),
    "tariff-not-place": N_(
        "“{key}”: “{value}” is not a zone, a country’s ISO code or a number such as “0180*”."
    ),
    "tariff-not-surcharge": N_("“{key}”: “{value}” is not an amount in euros or “legal-maximum”."),
    "tariff-not-whole-number": N_(
        "“{key}”: “{value}” is not a whole number from {least} to {most}."
    ),
    "tariff-not-choice": N_("“{key}”: “{value}” is not allowed. Choose {allowed:either}."),
    "tariff-not-table": N_("“{key}” has to be a table of keys, not “{value}”."),
    "tariff-not-yes-no": N_("“{key}”: “{value}” is not true or false, without quotes."),
    "tariff-not-string": N_("“{key}”: “{value}” has to be a text in quotes."),
    "tariff-wrong-unit": N_(
        "“{key}” does not fit the service “{service}”. Calls go by seconds, messages by their "
        "number and data by volume, and only data is throttled."
    ),
    "tariff-rollover-unit": N_("“{key}” has to be in the same unit as the pool’s size."),
    "tariff-name-taken": N_("“{key}”: a pack cannot be called “package” or share a pool’s name."),
    "tariff-empty-pack": N_("“{key}” has to be more than nothing."),
    "tariff-one-outcome": N_("“{key}” needs exactly one of “price”, “countries” and “then”."),
    "tariff-home-like-home": N_("“{key}”: “like-home” needs an “in” that is abroad."),
    "tariff-country-prices": N_("“{key}” needs one price, or two: fixed and mobile."),
    "tariff-unknown-place": N_(
        "“{key}”: “{value}” is not allowed. Give a country’s ISO code, or {allowed:either}."
    ),
    "tariff-undefined": N_("“{key}”: the tariff does not define “{value}”."),
    "tariff-in-use": N_("This tariff is still needed by {users:list}."),
}

CONTRACT_PROBLEMS: dict[str, Template] = {
    "contract-ends-first": N_("The contract ends on {end:date}, before it starts ({start:date})."),
    "contracts-overlap": N_("Another contract of this line is in force on {day:date}."),
    "changed-meanwhile": N_("This was changed or removed meanwhile. Please look at it again."),
    "outside-contract": N_("{day:date} is outside the contract’s dates."),
    "no-billing-day": N_(
        "This tariff’s periods last {days} days from its start, so it has no billing day."
    ),
    "unknown-option": N_("This tariff has no option “{name}”. It has {known:list}."),
    "no-options": N_("This tariff has no option “{name}”, nor any other."),
    "option-ends-first": N_("The option “{name}” ends before it starts."),
    "option-too-often": NN_(
        "The option “{name}” can run only once at a time.",
        "The option “{name}” can run only {n} times at once.",
    ),
    "line-name": N_("A line needs a name of 1 to {most} characters."),
    "line-name-taken": N_("There is already a line called “{name}”."),
}
