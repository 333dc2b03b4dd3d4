"""Settles what each column holds: by the user's word, else by its header and its values."""

import re
from collections import Counter
from collections.abc import Sequence
from functools import lru_cache

from msgspec import Struct

from tracker.importers import choices
from tracker.importers.cells import moments
from tracker.importers.cells.parties import dialled, is_access_point
from tracker.importers.cells.places import place_of
from tracker.importers.cells.quantities import UNITS, Dimension, Unit, parts_of, units_in
from tracker.importers.cells.words import fold, is_blank
from tracker.importers.extract import Answers
from tracker.importers.tables import headers
from tracker.importers.tables.kinds import said_by
from tracker.importers.tables.sections import Section, is_date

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
_SURE_SHAPES = ("date", "clock", "seconds", "kb", "euros", "phone", "words")
_SAYS_OWN = re.compile(r"^(ruf|mobil|handy|telefon|phone|mobile)? ?(nummer|nr|number|no)$")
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
        shape = _shape_of_column(values)
        field = Field(at, header, name, _by_header(header, shape, values), values, shape)
        if (choice := answers.get(f"column:{fold(name)}")) in choices.MEANINGS:
            field.meaning, field.chosen = str(choice), True
        fields.append(field)
    _fill_by_values(fields)
    _settle_times(fields)
    _settle_numbers(fields)
    _settle_amounts(fields)
    return fields


def _shape_of_column(values: Sequence[str]) -> str:
    """What most cells are; "mixed" for quantities of several kinds."""
    shapes = Counter(map(_shape, values))
    if not shapes:
        return ""
    measured = [shape for shape in ("clock", "seconds", "kb", "count") if shapes[shape]]
    figures = sum(shapes[each] for each in (*measured, "whole"))
    if measured and (len(measured) > 1 or shapes["whole"]) and 2 * figures > len(values):
        return "seconds" if set(measured) == {"clock", "seconds"} else "mixed"
    if shapes["phone"] and 2 * (shapes["phone"] + shapes["whole"] + shapes["apn"]) >= len(values):
        return "phone"
    if shapes["words"] and shapes["words"] + shapes["unit"] + shapes["place"] >= shapes["text"]:
        shapes["words"] += shapes["text"] + (
            shapes["unit"] if shapes["unit"] < shapes["words"] else 0
        )
    return max(shapes, key=lambda shape: (shapes[shape], shape == "words"))


@lru_cache(maxsize=1 << 12, typed=True)
def _shape(cell: str) -> str:
    if is_date(cell) and not re.fullmatch(r"\d{8}|\d\d?\.\d\d?", cell):
        return "date"
    if ":" in cell and moments.clock_of(cell) and not cell.endswith("h"):
        return "clock"
    if len(dialled(cell) or "") >= 7 and not re.search(r"[.,]", cell):
        return "phone"
    if parts := parts_of(cell):
        first = parts[0]
        bare = "whole" if first.figure.isdigit() else "decimal"
        return "seconds" if first.clock else first.unit.dimension if first.unit else bare
    return _shape_of_text(cell)


def _shape_of_text(cell: str) -> str:
    if is_access_point(cell):
        return "apn"
    if fold(cell) in UNITS and not said_by(cell).services:
        return "unit"
    if len(cell) > 1 and place_of(cell):
        return "place"
    return "words" if said_by(cell) else "text"


def _by_header(header: str, shape: str, values: Sequence[str]) -> str:
    """The header's meaning, unless the values plainly say otherwise. "" is not known yet."""
    meaning, words = headers.meaning_of(header) or "", headers.words_of(header)
    if meaning in ("caller", "number", "volume", "upload", "download") and shape in headers.TIMES:
        return "" if meaning != "volume" or shape == "date" else "quantity"
    if meaning == "number" and words in ("nr", "no") and shape != "phone":
        return "ignore"
    if meaning == "destination" and shape in ("phone", "apn") and not re.search("netz|net", words):
        return "number"
    if meaning == "caller" and shape == "place":
        return "country"
    if meaning in ("quantity", "count", "number") and shape == "words":
        return "type" if meaning != "number" else meaning
    if meaning == "amount" and not re.search("eur|betrag|preis|kost|cost|charge", words):
        return "quantity" if shape in ("mixed", "seconds", "kb", "clock", "whole") else meaning
    if meaning == "unit" and any(map(parts_of, values)) and shape not in ("unit", "kb"):
        return "quantity"
    return (
        "ignore"
        if meaning == "type" and shape in ("whole", "decimal") and "zone" in words
        else meaning
    )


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
        has_times = any(each in taken for each in ("clock",))
        return "duration" if has_times or _like_durations(field.values) else "clock"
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
    short = sum(value.startswith(("00:", "0:")) for value in values)
    return 2 * short > len(values) and any(value.strip("0:") for value in values)


def _has_clock(field: Field) -> bool:
    dates = filter(None, map(moments.written_date, field.values))
    return any(written.rest.strip("0:") for written in dates)


def _settle_times(fields: list[Field]) -> None:
    """One column gives the day. "Zeit" may be the day, the time of day, or a duration."""
    times = [field for field in fields if field.meaning in headers.TIMES]
    dated = [f for f in times if (f.meaning == "date" if f.chosen else f.shape == "date")]
    dated = dated or [field for field in times if field.meaning == "date" and field.values]
    dated = dated or [f for f in times if f.shape in ("whole", "decimal", "phone")]
    day = max(dated, key=lambda field: (field.chosen, _has_clock(field)), default=None)
    has_clock = day is not None and _has_clock(day)
    for field in times:
        if field.chosen or field is day:
            field.meaning = "date" if field is day else field.meaning
        elif field.shape in ("date", "text", "words", "place"):
            field.meaning = "ignore"
        elif has_clock or field.shape in ("seconds", "mixed"):
            lacking = not any(each.meaning in ("duration", "quantity") for each in fields)
            repeats = day is not None and field.values[:1] and field.values[0] in day.values[0]
            field.meaning = "duration" if lacking and not repeats else "ignore"
        else:
            field.meaning, has_clock = "clock", True


def _settle_numbers(fields: list[Field]) -> None:
    """Beside a "Zielrufnummer", a plain "Rufnummer" is the user's own."""
    numbers = [field for field in fields if field.meaning == "number" and not field.chosen]
    plain = [field for field in numbers if _SAYS_OWN.match(headers.words_of(field.header))]
    others = [
        field
        for field in numbers
        if field not in plain and (field.shape == "phone" or "nummer" in fold(field.header))
    ]
    for field in plain if others else ():
        if len(field.values) >= max(len(other.values) for other in others):
            field.meaning = "own"
    if not any(field.meaning == "number" for field in fields):
        for field in fields:
            varies = len(set(field.values)) > max(1, len(field.values) // 2)
            if field.meaning == "caller" and varies and not field.chosen:
                field.meaning = "number"


def _settle_amounts(fields: list[Field]) -> None:
    """A bare "Amount" beside a "Cost" is a quantity."""
    amounts = [field for field in fields if field.meaning in headers.AMOUNTS]
    for field in amounts if len(amounts) > 1 else ():
        bare = headers.words_of(field.header) == "amount" and field.shape != "euros"
        if bare and not field.chosen and not any(f.meaning in headers.MEASURES for f in fields):
            field.meaning = "quantity"
