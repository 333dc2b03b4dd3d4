"""Things to tell the user, as data. `tracker.wording` makes sentences of them."""

from msgspec import Struct


class Note(Struct, frozen=True):
    """A kind, which picks the sentence, and the figures that fill it."""

    kind: str
    figures: tuple[tuple[str, object], ...] = ()

    def __getitem__(self, name: str) -> object:
        return dict(self.figures)[name]


def note(kind: str, /, **figures: object) -> Note:
    return Note(kind, tuple(figures.items()))


class Problem(Struct, frozen=True):
    """What is wrong with some input, and where."""

    cause: Note
    file: str = ""
    line: int | None = None


class RefusedError(Exception):
    """Input that cannot be used. Nothing was changed."""

    def __init__(self, *problems: Problem) -> None:
        super().__init__(*problems)
        self.problems = problems


def refusal(kind: str, /, **figures: object) -> RefusedError:
    return RefusedError(Problem(note(kind, **figures)))
