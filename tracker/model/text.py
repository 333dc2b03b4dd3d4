"""Words that come from a data file rather than from the catalogue."""

from msgspec import Struct


class Text(Struct, frozen=True):
    de: str
    en: str

    def __bool__(self) -> bool:
        return bool(self.en or self.de)


NO_TEXT = Text("", "")
