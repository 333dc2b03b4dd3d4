"""Settles what each column holds: by the user's word, else by its header and its values."""

import re
from collections.abc import Sequence

from msgspec import Struct

from tracker.importers import choices
from tracker.importers.cells import moments
from tracker.importers.cells.parties import dialled, number_within
from tracker.importers.cells.quantities import Dimension, Unit, units_in
from tracker.importers.cells.words import NO, YES, fold, is_blank
from tracker.importers.extract import Answers
from tracker.importers.tables import headers
from tracker.importers.tables.kinds import said_by
from tracker.importers.tables.sections import Section
from tracker.importers.tables.shapes import shape_of_column

_SAMPLE_ROWS = 400
_BY_SHAPE = {
    "date": "date",
    "seconds": "duration",
    "kb": "volume",
    "count": "count",
    "euros": "amount",
    "phone": "number",
    "unit": "unit",
    "words": "type",
}
# Only these tell themselves by their values well enough to be taken under an unknown header.
_SURE_SHAPES = ("date", "clock", "seconds", "kb", "euros", "phone", "words", "unit")
# The header's meanings, the values' shapes, what the header has to contain, and the true meaning.
_DESPITE_THE_HEADER = (
    ("caller number upload download volume", "date", "", ""),
    ("caller number", "clock", "", ""),
    ("volume", "clock", "", "quantity"),
    ("number", "whole decimal", "^n[ro]$", "ignore"),
    ("destination", "phone apn", "^(?!.*net)", "number"),
    ("own", "whole", "^(line|anschluss)$", "ignore"),
    ("caller", "place", "", "country"),
    ("quantity count", "words", "", "type"),
    ("quantity", "euros", "", "amount"),
    ("unit", "whole decimal mixed seconds clock", "", "quantity"),
    ("type", "unit", "unit|einheit", "unit"),
    ("type", "whole decimal", "zone", "ignore"),
    ("date", "text place", "^(tag|day)$", "ignore"),
)
_BASES = frozenset({"netto", "brutto", "net", "gross", "n", "b", "ja", "nein", "yes", "no"})
_SUMS_OF_ANYTHING = ("amount", "billed", "berechnet", "verrechnet")
_SAYS_OWN = re.compile(
    r"^(ruf|mobil|handy|telefon|phone|mobile)? ?(nummer|nr|number|no)$|^teilnehmer"
)
_SAYS_BOOKED = re.compile(r"buchung|rechnung|gebucht|valuta|export|bill|post(ed|ing)|booked|rated")
_SAYS_LOCATION = re.compile(r"aufenthalt|standort|location|roaming|visited|origin|ursprung|herk")


class Field(Struct):
    """A column of one section."""

    at: int
    header: str
    name: str  # by which the user corrects it
    meaning: str
    values: list[str]  # a sample, without blanks
    shape: str
    chosen: bool = False
    has_numbers: bool = False  # beside the words that are its meaning

    @property
    def units(self) -> dict[Dimension, Unit]:
        return units_in(headers.words_of(self.header))

    @property
    def is_location(self) -> bool:
        """A bare "Land" may also be where the other party was."""
        return self.chosen or bool(_SAYS_LOCATION.search(fold(self.header)))


def fields_of(section: Section, answers: Answers) -> list[Field]:
    rows = section.rows
    rows = rows[:: len(rows) // _SAMPLE_ROWS + 1]
    width = len(section.header) or max(map(len, rows), default=0)
    names = [*section.header, *[""] * width]
    fields = []
    for at in range(width):
        values = [row[at] for row in rows if at < len(row) and not is_blank(row[at])]
        header = " ".join(names[at].split())
        name = header if header and names.count(names[at]) == 1 else f"{header} #{at + 1}".strip()
        shape = shape_of_column(values)
        field = Field(at, header, name, _by_header(header, shape, values), values, shape)
        if (choice := answers.get(f"column:{fold(name)}")) in choices.MEANINGS:
            field.meaning, field.chosen = str(choice), True
        fields.append(field)
    _fill_by_values(fields)
    _settle_times(fields)
    _find_number(fields)
    _settle_numbers(fields)
    _settle_amounts(fields)
    _settle_quantity(fields)
    return fields


def _by_header(header: str, shape: str, values: Sequence[str]) -> str:
    """The header's meaning, unless the values plainly say otherwise. "" is not known yet."""
    meaning, words = headers.meaning_of(header) or "", headers.words_of(header)
    if meaning in headers.AMOUNTS and values and all(fold(v) in _BASES for v in values):
        return "basis"
    if not meaning and said_by(header).direction and all(fold(v) in YES | NO for v in values):
        return "direction"
    if meaning == "amount" and not re.search("eur|betrag|preis|kost|cost|charge|price", words):
        measured = shape in ("mixed", "seconds", "kb", "clock") or words in _SUMS_OF_ANYTHING
        return "quantity" if measured and shape not in ("decimal", "euros") else meaning
    for said, shapes, about, instead in _DESPITE_THE_HEADER:
        if meaning in said.split() and shape in shapes.split() and re.search(about, words):
            return instead
    return meaning


def _fill_by_values(fields: list[Field]) -> None:
    for field in fields:
        if field.meaning:
            continue
        taken = {each.meaning for each in fields}
        meaning = _by_values(field, taken)
        sure = not field.header or field.shape in _SURE_SHAPES or not taken & headers.FIGURES
        twice = meaning in taken and meaning != "type"
        twice |= meaning == "amount" and bool(taken & headers.AMOUNTS)
        field.meaning = meaning if meaning and sure and not twice else "ignore"


def _by_values(field: Field, taken: set[str]) -> str:
    if field.shape == "clock":
        return "duration" if "clock" in taken or _like_durations(field.values) else "clock"
    if field.shape == "mixed":
        return "quantity"
    if field.shape == "apn":
        return "destination" if "number" in taken else "number"
    if field.shape == "place":
        return "destination"
    if field.shape == "decimal":
        cents = all(re.search(r"[.,](\d\d|\d{4})$", value) for value in field.values)
        return "amount" if cents and not field.header else "quantity"
    if field.shape == "whole" and not taken & headers.MEASURES:
        counts_up = all(v.isdigit() for v in field.values) and field.at == 0
        return "" if counts_up else "quantity"
    return _BY_SHAPE.get(field.shape, "")


def _like_durations(values: Sequence[str]) -> bool:
    """Few people do most of their calling in the hour after midnight."""
    short = sum(bool(re.match(r"00?:|12:.*AM", value)) for value in values)
    return 2 * short > len(values) and any(value.strip("0:") for value in values)


def _has_digit(text: str) -> bool:
    return any(map(str.isdigit, text))


def _has_clock(field: Field) -> bool:
    dates = filter(None, map(moments.written_date, field.values))
    return any(written.rest.strip("0:") for written in dates)


def _all_clocks(values: Sequence[str]) -> bool:
    return bool(values) and all(v.count(".") == 2 and moments.clock_of(v) for v in values)


def _day_rank(field: Field) -> tuple[bool, ...]:
    """The day of use goes before the day on which it was booked."""
    of_use = not _SAYS_BOOKED.search(fold(field.header))
    return field.chosen, of_use, _has_clock(field), field.meaning == "date"


def _settle_times(fields: list[Field]) -> None:
    """One column gives the day. "Zeit" may be the day, the time of day, or a duration."""
    times = [field for field in fields if field.meaning in headers.TIMES]
    dated = [f for f in times if (f.meaning == "date" if f.chosen else f.shape == "date")]
    dated = dated or [field for field in times if field.meaning == "date" and field.values]
    dated = dated or [f for f in times if f.shape in ("whole", "decimal", "phone")]
    day = max(dated, key=_day_rank, default=None)
    has_clock = day is not None and _has_clock(day)
    for field in times:
        lacking = not any(each.meaning in ("duration", "quantity") for each in fields)
        if field.chosen or field is day:
            field.meaning = "date" if field is day else field.meaning
        elif not has_clock and field.meaning == "clock" and _all_clocks(field.values):
            has_clock = True  # though 08.10.02 looks like a date
        elif field.shape in ("date", "words", "place") or not any(map(_has_digit, field.values)):
            field.meaning = "ignore"
        elif has_clock or (lacking and field.shape in ("seconds", "mixed")):
            repeats = day is not None and field.values[:1] and field.values[0] in day.values[0]
            field.meaning = "duration" if lacking and not repeats else "ignore"
        else:
            field.meaning, has_clock = "clock", True
    for field in fields if not has_clock else ():
        either = field.meaning == "duration" and fold(field.header).endswith("zeit")
        if (
            either
            and field.shape == "clock"
            and not (field.chosen or _like_durations(field.values))
        ):
            field.meaning = "clock"  # as "Verbindungszeit" may be


def _find_number(fields: list[Field]) -> None:
    """Under "Details", "Ziel" or "Kontakt", numbers may stand among other words."""
    if not any(field.meaning in ("number", "caller") for field in fields):
        texts = [f for f in fields if f.meaning in ("type", "destination", "tariff")]
        texts += [f for f in fields if fold(f.header) in ("kontakt", "contact")]
        texts = [field for field in texts if not field.chosen]
        counts = [sum(len(number_within(value)) > 7 for value in f.values) for f in texts]
        if any(counts):
            texts[counts.index(max(counts))].has_numbers = True


def _settle_numbers(fields: list[Field]) -> None:
    """Beside a "Zielrufnummer", a plain "Rufnummer" or one that never changes is the user's."""
    numbers = [field for field in fields if field.meaning == "number" and not field.chosen]
    plain = [field for field in numbers if _SAYS_OWN.match(headers.words_of(field.header))]
    plain = plain or [
        f for f in numbers if f.shape == "phone" and len(set(f.values)) == 1 < len(f.values)
    ]
    others = [f for f in numbers if f not in plain and any(map(dialled, f.values))]
    others += [f for f in numbers if f not in plain and "ziel" in fold(f.header)]
    for field in plain if others else ():
        if len(field.values) >= max(len(other.values) for other in others):
            field.meaning = "own"
    if not any(field.meaning == "number" for field in fields):
        for field in filter(_has_other_parties, fields):
            field.meaning = "number"


def _has_other_parties(field: Field) -> bool:
    """Nobody's own number is masked, and few have more than a handful."""
    different = set(field.values)
    masked = any(value.endswith(("xx", "XX", "**")) for value in different)
    many = len(different) > (1 if field.meaning == "caller" else 8)
    return field.meaning in ("caller", "own") and not field.chosen and (masked or many)


def _settle_quantity(fields: list[Field]) -> None:
    """A lone "Volumen" holds seconds too, if the column of units says so."""
    units = (value for field in fields if field.meaning == "unit" for value in field.values)
    measures = [field for field in fields if field.meaning in headers.MEASURES]
    if (
        len(measures) == 1
        and not (measures[0].chosen or measures[0].units)
        and any(map(units_in, units))
    ):
        measures[0].meaning = "quantity"


def _settle_amounts(fields: list[Field]) -> None:
    """A bare "Amount" beside a "Cost" is a quantity."""
    amounts = [field for field in fields if field.meaning in headers.AMOUNTS]
    for field in amounts if len(amounts) > 1 else ():
        bare = headers.words_of(field.header) == "amount" and field.shape != "euros"
        if bare and not field.chosen and not any(f.meaning in headers.MEASURES for f in fields):
            field.meaning = "quantity"
