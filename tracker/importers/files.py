"""From a file, a folder, a ZIP or pasted text to what each file in it holds."""

import gzip
import io
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from typing import IO

from msgspec import Struct
from msgspec.structs import replace

from tracker.importers import limits
from tracker.importers.contents import read_content
from tracker.importers.covering import covers_of
from tracker.importers.extract import Context, Extract
from tracker.importers.owners import by_owner
from tracker.model.notes import Problem, RefusedError, note, refusal

# Among other files, these are just something else that was lying there.
_STRAY = (
    *("picture", "scan", "other-document", "other-archive"),
    *("unknown-layout", "empty-file", "no-rows"),
)
_CLUTTER = ("thumbs.db", "desktop.ini", "__macosx")
_BROKEN_ARCHIVE = (zipfile.BadZipFile, zlib.error, EOFError, gzip.BadGzipFile, NotImplementedError)


class Pasted(Struct, frozen=True):
    name: str
    text: str


Input = Path | Pasted


class Member(Struct, frozen=True):
    """One file, on the disk or in an archive."""

    name: str
    size: int
    open: Callable[[], IO[bytes]]


def member_of(given: Input) -> Member:
    if isinstance(given, Pasted):
        content = given.text.encode(errors="replace")
        return Member(given.name, len(content), partial(io.BytesIO, content))
    size = given.stat().st_size
    if not given.is_file():  # a pipe can be read only once
        with given.open("rb") as stream:
            content = stream.read(limits.TABLE_BYTES + 1)
        return Member(given.name, len(content), partial(io.BytesIO, content))
    return Member(given.name, size, lambda: given.open("rb"))


def extract_path(given: Input, context: Context) -> list[Extract]:
    """A file that cannot be read gives an extract too, which is `refused`."""
    whole = Extract(given.name, context)
    with _refusing(whole):
        if isinstance(given, Path) and given.is_dir():
            return _together([each for m in _in_folder(given) for each in _extract(m, context, 0)])
        return _extract(member_of(given), context, 0)
    return [whole]


@contextmanager
def _refusing(extract: Extract) -> Iterator[None]:
    try:
        yield
    except RefusedError as error:
        extract.refuse([replace(each, file=each.file or extract.name) for each in error.problems])
    except _BROKEN_ARCHIVE:
        extract.refuse([Problem(note("damaged"), extract.name)])
    except OSError as error:
        cause = note("cannot-open", reason=error.strerror) if error.strerror else note("damaged")
        extract.refuse([Problem(cause, extract.name)])


def _extract(member: Member, context: Context, depth: int) -> list[Extract]:
    extract = Extract(member.name, context)
    with _refusing(extract), member.open() as stream:
        if member.size > limits.STREAM_BYTES:
            raise limits.too_large(limits.STREAM_BYTES)
        magic = stream.read(4)
        stream.seek(0)
        if magic in (b"PK\3\4", b"PK\5\6") and (found := _unzip(stream, member, context, depth)):
            return found
        if magic.startswith(b"\x1f\x8b"):
            return _extract(_gunzipped(stream, member, depth), context, depth + 1)
        stream.seek(0)
        read_content(stream, member.size, extract)
        if not (extract.records or extract.problems or extract.invoice):
            extract.remark("no-records" if extract.skipped.total() else "no-rows")
        parts = by_owner(extract)
        for part in parts:
            part.covers = covers_of(part)
        return parts
    return [extract]


def _gunzipped(stream: IO[bytes], member: Member, depth: int) -> Member:
    _check_depth(depth)
    with gzip.open(stream) as unpacked:
        content = unpacked.read(limits.TABLE_BYTES + 1)
    if len(content) > limits.TABLE_BYTES:
        raise limits.too_large(limits.TABLE_BYTES)
    return Member(member.name, len(content), partial(io.BytesIO, content))


def _check_depth(depth: int) -> None:
    if depth >= limits.ARCHIVE_NESTING:
        raise refusal("too-deep", most=limits.ARCHIVE_NESTING)


def _unzip(stream: IO[bytes], member: Member, context: Context, depth: int) -> list[Extract]:
    """Nothing for a workbook, which is a ZIP too."""
    from tracker.importers.holders import sheets

    if depth:  # finding its parts would unpack the outer archive again and again
        if member.size > limits.TABLE_BYTES:
            raise limits.too_large(limits.TABLE_BYTES)
        stream = io.BytesIO(stream.read())
    try:
        archive = zipfile.ZipFile(stream)
    except ValueError:
        raise refusal("damaged") from None
    with archive:
        if any(info.flag_bits & 1 for info in archive.infolist()):
            raise refusal("password")
        if any(info.header_offset < 0 for info in archive.infolist()):
            raise refusal("damaged")
        if sheets.is_workbook(archive):
            sheets.check_size(archive)
            return []
        _check_depth(depth)
        members = _in_archive(archive, member.name)
        return _together([part for each in members for part in _extract(each, context, depth + 1)])


def _in_archive(archive: zipfile.ZipFile, name: str) -> list[Member]:
    infos = [
        i for i in archive.infolist() if not (i.filename[-1:] in "/" or _is_clutter(i.filename))
    ]
    names = {info.filename for info in infos}
    if names & {"[Content_Types].xml", "content.xml", "Index/Document.iwa"}:
        raise refusal("other-document")
    infos = [info for info in infos if info.filename == "messages.ndjson"] or infos
    if len(infos) > limits.FILES:
        raise refusal("too-many-files", most=limits.FILES)
    unpacked, packed = (
        sum(getattr(i, size) for i in infos) for size in ("file_size", "compress_size")
    )
    if unpacked > (
        most := min(limits.STREAM_BYTES, max(limits.TABLE_BYTES, limits.PACKING * packed))
    ):
        raise limits.too_large(most)
    return [
        Member(f"{name}/{info.filename}", info.file_size, partial(_opened, archive, info))
        for info in sorted(infos, key=lambda info: info.filename)
    ]


def _opened(archive: zipfile.ZipFile, info: zipfile.ZipInfo) -> IO[bytes]:
    try:
        return archive.open(info)
    except (ValueError, RuntimeError):
        raise refusal("damaged") from None


def _in_folder(folder: Path) -> list[Member]:
    members, waiting, seen = [], [folder], 0
    while waiting:
        for path in waiting.pop().iterdir():
            inside = path.relative_to(folder)
            if (seen := seen + 1) > limits.FILES:
                raise refusal("too-many-files", most=limits.FILES)
            if len(inside.parts) > limits.NESTING:
                raise refusal("too-deep", most=limits.NESTING)
            if path.is_dir() and not path.is_symlink() and not _is_clutter(path.name):
                waiting.append(path)
            elif path.is_file() and not _is_clutter(path.name):
                members.append(replace(member_of(path), name=inside.as_posix()))
    return sorted(members, key=lambda member: member.name)


def _is_clutter(name: str) -> bool:
    parts = name.lower().split("/")
    return any((part.startswith((".", "~$")) and part != ".") or part in _CLUTTER for part in parts)


def _together(extracts: list[Extract]) -> list[Extract]:
    """Beside a file that can be read, a letter or a picture is left out with a note."""
    if not extracts:
        raise refusal("no-files")
    strays = [each for each in extracts if each.refused and each.problems[0].cause.kind in _STRAY]
    kept = [each for each in extracts if not any(each is stray for stray in strays)]
    if not kept:
        return extracts
    kept[0].notes += [Problem(note("left-out"), stray.name) for stray in strays]
    return kept
