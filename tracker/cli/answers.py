"""The flags that settle what a file leaves open."""

from argparse import ArgumentParser, ArgumentTypeError, Namespace
from collections.abc import Callable, Sequence

from tracker.importers import choices
from tracker.importers.cells.places import place_of
from tracker.importers.cells.words import fold
from tracker.wording.messages import _

_SINGLE = (
    *("dates", "decimal", "durations", "duration-unit", "volume-unit", "amounts", "year"),
    *("roaming-country", "complete", "interface"),
)


def add_answers(parser: ArgumentParser) -> None:
    add = parser.add_argument_group(_("reading the files")).add_argument
    add("--skip-bad-rows", action="store_true", help=_("go on without rows that cannot be read"))
    for key, words in (
        ("dates", _("how to read 03/04/2026")),
        ("decimal", _("the decimal mark")),
        ("durations", _("how to read 1:35")),
        ("duration-unit", _("the unit of durations that have none")),
        ("volume-unit", _("the unit of volumes that have none")),
        ("amounts", _("what amounts are that have no label")),
        ("complete", _("whether a bill lists flat-rate use too")),
    ):
        add(f"--{key}", choices=choices.ANSWERS[key], type=str.lower, help=words)
    years = range(2000, 2100)
    add("--year", type=int, choices=years, metavar="N", help=_("the year of dates that have none"))
    add(
        "--roaming-country", type=_country, metavar="CC", help=_("where unnamed roaming took place")
    )
    add("--interface", metavar=_("NAME"), help=_("the mobile interface in vnStat’s output"))
    for key, check, shape, words in (
        ("number", str, "N", _("this line’s number, on a bill for several")),
        ("sim", str, "N", _("this line’s SIM, on a phone with two")),
        ("column", _pair(choices.MEANINGS), _("HEADER=MEANING"), _("what a column holds")),
        ("word", _pair(choices.WORDS), _("WORD=SERVICE"), _("what a word stands for")),
        ("place", _pair(()), _("WORD=CC"), _("which country a word stands for")),
    ):
        add(f"--{key}", type=check, action="append", default=[], metavar=shape, help=words)


def answers_of(options: Namespace) -> dict[str, str]:
    given = {key: getattr(options, key.replace("-", "_")) for key in _SINGLE}
    given |= {key: ",".join(getattr(options, key)) for key in ("number", "sim")}
    for key in ("column", "word", "place"):
        given |= {f"{key}:{subject}": value for subject, value in getattr(options, key)}
    return {key: str(value) for key, value in given.items() if value}


def _country(text: str) -> str:
    if text != choices.UNKNOWN and not place_of(text):
        raise ArgumentTypeError(_("“{text}” is not a country like ES", text=text))
    return place_of(text) or text


def _pair(allowed: Sequence[str]) -> Callable[[str], tuple[str, str]]:
    """With nothing `allowed`, the value is a country."""

    def read(text: str) -> tuple[str, str]:
        subject, _equals, value = text.rpartition("=")
        if not subject or (allowed and value not in allowed):
            endings = [f"={each}" for each in allowed or ("ES",)]
            message = _("“{text}” has to end like {endings:either}", text=text, endings=endings)
            raise ArgumentTypeError(message)
        return fold(subject), value if allowed else _country(value)

    return read
