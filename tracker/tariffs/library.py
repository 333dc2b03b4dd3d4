"""Finds tariffs by id, among the shipped ones and the user's own, and builds them."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from functools import cache

from msgspec.structs import replace

from tracker.bundle import RESOURCES
from tracker.model.notes import RefusedError, refusal
from tracker.tariffs.check import check_tariff
from tracker.tariffs.convert import convert
from tracker.tariffs.law import Law
from tracker.tariffs.parse import Table, extend, parse
from tracker.tariffs.schema import Tariff

_LONGEST_CHAIN = 10


@cache
def shipped_texts() -> Mapping[str, str]:
    files = sorted((RESOURCES / "tariffs").glob("*.toml"))
    return {file.stem: file.read_text("utf-8") for file in files}


@cache
def shipped_law() -> Law:
    return convert(parse((RESOURCES / "law.toml").read_text("utf-8")), Law)


@contextmanager
def in_file(file: str) -> Iterator[None]:
    """Names the file in any problem that does not name one yet."""
    try:
        yield
    except RefusedError as error:
        named = (replace(problem, file=problem.file or file) for problem in error.problems)
        raise RefusedError(*named) from None


class Library:
    def __init__(self, own: Mapping[str, str] | None = None) -> None:
        """`own` has the text of each of the user's tariffs by id. It hides a shipped one."""
        self.own = dict(own or {})
        self._texts = {**shipped_texts(), **self.own}
        self._built: dict[str, tuple[Table, Tariff]] = {}

    @property
    def ids(self) -> list[str]:
        return list(self._texts)

    def text(self, tariff_id: str) -> str:
        if tariff_id not in self._texts:
            raise refusal("unknown-tariff", name=tariff_id, known=tuple(self._texts))
        return self._texts[tariff_id]

    def get(self, tariff_id: str) -> Tariff:
        return self._find(tariff_id, ())[1]

    def built(self) -> "Library":
        """With every tariff ready, so that no later call takes time."""
        for tariff_id in self._texts:
            self.get(tariff_id)
        return self

    def table(self, tariff_id: str) -> Table:
        """With all that it inherits."""
        return self._find(tariff_id, ())[0]

    def build(self, text: str, tariff_id: str, file: str = "") -> Tariff:
        """A tariff that need not be in the library, though it may extend one that is."""
        with in_file(file):
            return self._build(text, tariff_id, ())[1]

    def _find(self, tariff_id: str, children: tuple[str, ...]) -> tuple[Table, Tariff]:
        if tariff_id not in self._built:
            text = self.text(tariff_id)
            with in_file(f"{tariff_id}.toml"):
                self._built[tariff_id] = self._build(text, tariff_id, (*children, tariff_id))
        return self._built[tariff_id]

    def _build(self, text: str, tariff_id: str, chain: tuple[str, ...]) -> tuple[Table, Tariff]:
        table = parse(text)
        if "extends" in table:
            parent = str(table["extends"]).strip().casefold()
            if parent not in self._texts:
                raise refusal(
                    "tariff-not-choice", key="extends", value=parent, allowed=(*self.ids,)
                )
            if parent in chain or len(chain) > _LONGEST_CHAIN:
                raise refusal("tariff-circle", key="extends", value=parent, limit=_LONGEST_CHAIN)
            inherited, base = self._find(parent, chain)
            table = extend(inherited, table)
            if str(table.get("country")).strip().upper() != base.country:
                value, allowed = table.get("country"), (base.country,)
                raise refusal("tariff-not-choice", key="country", value=value, allowed=allowed)
        elif "numbers" not in table:
            raise refusal("tariff-no-base")
        tariff = replace(convert(table, Tariff), id=tariff_id)
        check_tariff(tariff)
        return table, tariff
