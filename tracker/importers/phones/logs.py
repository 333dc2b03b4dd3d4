"""What the apps that export a table of their own have in common."""

from collections.abc import Callable, Iterator, Sequence
from functools import cache

from tracker.importers.cells import moments
from tracker.importers.cells.words import fold
from tracker.importers.extract import Extract, Row, UnreadableError
from tracker.importers.tables.signs import is_sum
from tracker.model.notes import note
from tracker.model.usage import Record

Cells = dict[str, str]  # by folded header
# iMazing's headers follow the computer's language.
_GERMAN = {
    "call type": "anruftyp|anrufart|art des anrufs",
    "date": "datum",
    "duration": "dauer",
    "number": "nummer",
    "contact": "kontakt",
    "service": "dienst",
    "type": "typ|art",
    "chat session": "chat sitzung|chatsitzung",
    "message date": "nachrichtendatum|datum der nachricht",
    "sender id": "absender id",
    "attachment": "anhang",
}
_IN_ENGLISH = {name: english for english, names in _GERMAN.items() for name in names.split("|")}


def names_of(header: Sequence[str]) -> list[str]:
    return [_IN_ENGLISH.get(name, name) for name in map(fold, header)]


def named(rows: Sequence[Row]) -> Iterator[tuple[int, Cells]]:
    """The rows under the first, which is the header."""
    names = names_of(rows[0][1])
    for line, cells in rows[1:]:
        if names_of(cells[:2]) != names[:2] and len(cells) - list(cells).count("") > 1:
            yield line, dict.fromkeys(names, "") | dict(zip(names, cells, strict=False))


def read_log(
    rows: Sequence[Row], extract: Extract, read: Callable[[Cells, int], Record | str]
) -> None:
    """`read` gives a row's record, or the reason why it is none."""
    extract.kind = "phone"
    for line, cells in named(rows):
        extract.context.tick()
        try:
            result = read(cells, line)
        except UnreadableError as error:
            if not is_sum(list(cells.values())[:1]):
                extract.reject(line, error)
                continue
            result = "text"
        if isinstance(result, str):
            extract.skipped[result] += 1
        else:
            extract.records.append(result)


def clock_for(rows: Sequence[Row], column: str, extract: Extract) -> Callable[[str], int]:
    """Reads the column's times, also after a spreadsheet has respelt them."""

    @cache
    def order() -> str:
        orders, sample = moments.orders_possible(cells[column] for _line, cells in named(rows))
        if len(orders) == 1:
            return orders[0]
        return extract.ask("dates", note("ask-dates", value=sample), orders)

    return lambda text: moments.moment_of(moments.spelt_out(text), order())
