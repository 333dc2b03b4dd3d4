"""What is wrong with something typed into a form, or with saving a file."""

from tracker.wording.messages import N_, Template

FORM_PROBLEMS: dict[str, Template] = {
    "typed-ambiguous": N_("“{text}” can be read in two ways. Leave out any thousands mark."),
    "typed-not-number": N_("“{text}” is not a number such as {example:number}."),
    "typed-not-whole": N_("“{text}” is not a whole number from {least:number} to {most:number}."),
    "typed-too-large": N_("“{text}” is too large. The most is {most:number}."),
    "typed-no-country": N_(
        "“{text}” is not a country that is known here. Try its ISO code, such as US."
    ),
    "typed-nothing": N_("Please fill this in."),
    "file-unusable": N_("The file cannot be used: {reason}"),
    "output-failed": N_("The command was carried out, but its output is incomplete: {reason}"),
    "not-saved": N_("The file could not be saved: {reason}"),
}
