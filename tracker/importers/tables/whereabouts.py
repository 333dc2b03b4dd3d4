"""Where the phone was, from a row's columns, its words and the headings above it."""

import re
from collections.abc import Sequence

from msgspec import Struct

from tracker.importers.cells.places import place_of
from tracker.importers.cells.words import NO, YES, fold, is_blank
from tracker.importers.extract import Extract
from tracker.importers.tables.columns import Field
from tracker.importers.tables.kinds import Said, said_by
from tracker.model.notes import note

SOMEWHERE = "?"  # abroad, in a country that the row does not name
_ZONES = ("eu", "ewr", "eea", "zone", "welt", "world", "europa", "europe", "laendergruppe")


class Hints(Struct, frozen=True):
    own: Sequence[Said]  # the row's words about itself
    headings: Sequence[Said]
    destinations: Sequence[Said]
    to_abroad: bool  # a call or message that may go abroad, so a country may be the other party's


class Whereabouts:
    def __init__(self, fields: Sequence[Field], extract: Extract) -> None:
        self._extract, self._home = extract, extract.context.home
        self._fields = [field for field in fields if field.meaning in ("country", "roaming")]

    def of(self, row: Sequence[str], hints: Hints) -> str | None:
        """A country's code, "" for at home, SOMEWHERE, or None if nothing says."""
        if any(f.meaning == "roaming" and fold(row[f.at]) in NO for f in self._fields):
            return ""
        places = [self._in_column(field, row[field.at], hints) for field in self._fields]
        if named := next((place for place in places if place and place != SOMEWHERE), None):
            return named
        saids = (*hints.own, *hints.headings)
        if within := next((said.within for said in saids if said.within), None):
            return "" if within == self._home else within
        if SOMEWHERE in places or self._is_roaming(hints):
            return self._named(hints) or SOMEWHERE
        if not hints.to_abroad and (named := self._named_for_use(hints)):
            return named
        return "" if "" in places or any(s.at_home or s.foreign for s in saids) else None

    def _in_column(self, field: Field, text: str, hints: Hints) -> str | None:
        words = fold(text)
        if is_blank(text):
            return ""
        if field.meaning == "roaming" and words in YES:
            return SOMEWHERE
        place = self._place(text, field)
        if place == self._home:
            return ""
        theirs = hints.to_abroad and not self._is_roaming(hints)
        if theirs and field.meaning == "country" and not field.is_location:
            return "" if any(s.foreign for s in (*hints.own, *hints.headings)) else place
        return place

    def _place(self, text: str, field: Field) -> str | None:
        key, said = f"place:{fold(text)}", said_by(text)
        if key not in self._extract.answers:
            if (place := place_of(text)) is not None or (place := said.within or said.named):
                return place
            if field.meaning == "roaming" and (code := re.search(r"\b[A-Z]{2,3}\b\)?$", text)):
                return place_of(code[0]) or SOMEWHERE
            if said.at_home:
                return ""
            if said.roaming or said.foreign or fold(text).startswith(_ZONES):
                return SOMEWHERE
            if field.meaning == "roaming" or not _lists_countries(field):
                return None
        return place_of(self._extract.ask(key, note("ask-place", value=text[:60]), ()))

    def _is_roaming(self, hints: Hints) -> bool:
        """The nearest words that say anything about it hold."""
        for saids in (hints.own, *((said,) for said in hints.headings)):
            if any(said.roaming for said in saids):
                return True
            if any(said.at_home for said in saids):
                return False
        if any(said.roaming for said in hints.destinations):
            return True
        foreign = any(said.foreign for said in (*hints.own, *hints.headings))
        return foreign and not hints.to_abroad

    def _named(self, hints: Hints) -> str | None:
        """While roaming, a country is the phone's if it cannot be the other party's."""
        roaming = [said for said in (*hints.own, *hints.destinations) if said.roaming]
        others = [said for said in hints.destinations if not hints.to_abroad or said.within]
        for said in (*roaming, *hints.headings, *hints.own, *others):
            if (place := said.within or said.named) and place != self._home:
                return place
        return None

    def _named_for_use(self, hints: Hints) -> str | None:
        """ "Daten Schweiz" can only be data used there."""
        saids = (*hints.own, *hints.headings)
        if any("data" in said.services for said in saids):
            return self._named(hints)
        return next((s.named for s in saids if s.named and s.named != self._home), None)


def _lists_countries(field: Field) -> bool:
    """Not towns, as a column named "Ort" may."""
    known = sum(place_of(value) is not None for value in field.values)
    return (
        field.chosen
        or 2 * known >= len(field.values)
        or bool(re.search("land|country", fold(field.header)))
    )
