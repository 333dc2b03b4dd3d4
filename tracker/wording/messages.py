"""Translates a message and fills in its figures: _("Up to {size:volume}", size=1024)."""

from collections.abc import Mapping
from functools import lru_cache
from string import Formatter

from tracker.model.notes import Note
from tracker.wording.formats import FORMATS
from tracker.wording.language import catalogue, language

# A message, or the singular and plural of one whose figure `n` picks between them.
Template = str | tuple[str, str]


def _(message: str, /, **figures: object) -> str:
    return _fill(catalogue(language()).gettext(message), figures)


def ngettext(singular: str, plural: str, n: int, /, **figures: object) -> str:
    return _fill(catalogue(language()).ngettext(singular, plural, n), {"n": n, **figures})


def N_(message: str) -> str:
    """Marks a message for the catalogue where it is translated later."""
    return message


def NN_(singular: str, plural: str) -> tuple[str, str]:
    return singular, plural


def say(templates: Mapping[str, Template], note: Note, /, **more: object) -> str:
    """A note's sentence, from a table of templates by kind."""
    template, figures = templates[note.kind], {**dict(note.figures), **more}
    if isinstance(template, str):
        return _(template, **figures)
    n = figures.pop("n")
    assert isinstance(n, int)
    singular, plural = template
    return ngettext(singular, plural, n, **figures)


@lru_cache(maxsize=4096)
def fields(message: str) -> tuple[tuple[str, str | None, str], ...]:
    """Each piece of a message as its text, the figure after it, and that figure's format."""
    return tuple((text, name, spec or "") for text, name, spec, _how in Formatter().parse(message))


def _fill(message: str, figures: Mapping[str, object]) -> str:
    filled = ""
    for text, name, spec in fields(message):
        filled += text if name is None else text + FORMATS[spec](figures[name])
    return filled
