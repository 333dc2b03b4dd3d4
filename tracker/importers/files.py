"""From a path to what its files hold."""

from pathlib import Path

from msgspec.structs import replace

from tracker.importers import delimited, limits
from tracker.importers.covering import covers_of
from tracker.importers.extract import Context, Extract
from tracker.importers.plain import is_plain, read_plain
from tracker.model.notes import Problem, RefusedError, note, refusal


def extract_path(path: Path, context: Context) -> list[Extract]:
    extract = Extract(path.name, context)
    try:
        _read(path, extract)
        extract.covers = covers_of(extract)
    except OSError as error:
        extract.refused = True
        extract.problems = [Problem(note("cannot-open", reason=error.strerror), path.name)]
    except RefusedError as error:
        extract.refused = True
        extract.problems = [replace(problem, file=path.name) for problem in error.problems]
    return [extract]


def _read(path: Path, extract: Extract) -> None:
    if path.stat().st_size > limits.TABLE_BYTES:
        raise limits.too_large(limits.TABLE_BYTES)
    with path.open("rb") as stream:
        head = stream.read(delimited.HEAD_BYTES)
        stream.seek(0)
        separator = delimited.separator_of(delimited.head_text(head)) or ","
        with delimited.text_of(stream, head) as text:
            rows = delimited.all_rows(delimited.rows_of(text, separator))
    if not rows:
        raise refusal("empty-file")
    if not is_plain(rows[0][1]):
        raise refusal("unknown-layout")
    read_plain(rows[0], rows[1:], extract, separator)
