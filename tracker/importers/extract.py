"""What an importer is given, and what it hands back."""

from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from datetime import date

from msgspec import Struct, field

from tracker.importers import limits
from tracker.importers.cells.words import fold
from tracker.importers.choices import UNKNOWN
from tracker.model.amendments import Stay
from tracker.model.invoices import Invoice
from tracker.model.notes import Note, Problem, note, refusal
from tracker.model.sources import Cover, SourceKind
from tracker.model.times import Days
from tracker.model.usage import Home, Record

SIM = "SIM "  # starts an owner that is a phone's name for a SIM, and not a number

# By a question's key, such as "dates", or by "column:", "unit:", "word:" or "place:" and a text.
Answers = Mapping[str, str]
# A row of a table: its line in the file, and its cells.
Row = tuple[int, Sequence[str]]


class Context(Struct, frozen=True):
    home: Home
    today: date
    answers: Answers = {}  # for every file
    by_layout: Mapping[str, Answers] = {}
    by_file: Mapping[str, Answers] = {}
    stays: Sequence[Stay] = ()
    keeps_rows: bool = False  # for an anonymised copy
    tick: Callable[[], None] = lambda: None  # called often, and raises to cancel


class Question(Struct, frozen=True):
    """Something that the file does not tell. While `answer` is None, nothing can be stored."""

    key: str
    cause: Note
    choices: tuple[str, ...]
    answer: str | None
    assumed: bool = False  # the answer is the usual one, and not the user's


class Column(Struct, frozen=True):
    header: str
    meaning: str
    sample: str
    units: tuple[str, ...] = ()  # that the user can choose for its bare figures

    @property
    def key(self) -> str:
        return fold(self.header)


class UnreadableError(Exception):
    """A cell that is not what its column holds. Its row becomes a problem."""

    def __init__(self, kind: str, value: str = "", **figures: object) -> None:
        shown = "".join(
            char if char.isprintable() else " " if char.isspace() else "�" for char in value[:60]
        )
        self.cause = note(kind, value=shown + "…" * (len(value) > 60), **figures)


class Extract(Struct):
    """All that was understood of one file, or of one number's part in it."""

    name: str
    context: Context
    format: str = "table"
    kind: SourceKind = "bill"
    layouts: tuple[str, ...] = ()  # under which the user's corrections are remembered
    answers: Answers = {}
    owner: str = ""  # the user's own number or SIM
    shared: bool = False  # its file has parts for other owners too
    rows: Sequence[Row] = ()  # as they stand in the file, if the context asks for them
    records: list[Record] = []
    owners: list[str] = []  # one for each record, until the file is split
    problems: list[Problem] = []
    doubts: list[Problem] = []  # sums that the rows do not give; they stop nothing
    notes: list[Problem] = []
    skipped: Counter[str] = field(default_factory=Counter)  # rows that are no records, by reason
    questions: dict[str, Question] = {}
    columns: list[Column] = []
    words: dict[str, tuple[str, str]] = {}  # by answer key: as written, and as it was taken
    period: Days | None = None  # where the file states one
    covers: tuple[Cover, ...] = ()
    invoice: Invoice | None = None
    refused: bool = False  # the whole file; its problem says why

    def __post_init__(self) -> None:
        self.name = self.name.encode(errors="replace").decode()  # a file's name may be no UTF-8
        self.use_layouts(self.layouts)

    def use_layouts(self, layouts: Iterable[str]) -> None:
        """What is said about this file goes before what was remembered."""
        self.layouts, context = tuple(layouts), self.context
        known = [context.by_layout.get(layout, {}) for layout in self.layouts]
        known += [context.answers, context.by_file.get(self.name, {})]
        self.answers = {key: value for answers in known for key, value in answers.items()}
        self.answers = {key: value for key, value in self.answers.items() if value}

    @property
    def open_questions(self) -> list[Question]:
        return [question for question in self.questions.values() if question.answer is None]

    def ask(self, key: str, cause: Note, choices: Sequence[str], usual: str | None = None) -> str:
        """The answer. Without one, the first choice lets the reading go on to find other gaps."""
        if key not in self.questions:
            given = self.answers.get(key)
            answer = given if given in choices or not choices else None
            self.questions[key] = Question(key, cause, tuple(choices), answer or usual, not answer)
        return self.questions[key].answer or next(iter(choices), "")

    def roaming_country(self, day: date, may_stay_open: bool = False) -> str | None:
        """For a row that says no more than "abroad". None leaves it to the line's stays."""
        if any(day in stay.days for stay in self.context.stays):
            return None
        usual = UNKNOWN if may_stay_open else None
        answer = self.ask("roaming-country", note("ask-roaming-country", day=day), (), usual)
        return None if answer in ("", UNKNOWN) else answer

    def refuse(self, problems: list[Problem]) -> None:
        self.refused, self.problems, self.records, self.notes = True, problems, [], []

    def remark(self, kind: str, /, **figures: object) -> None:
        if (remark := Problem(note(kind, **figures), self.name)) not in self.notes:
            self.notes.append(remark)

    def reject(self, line: int, error: UnreadableError) -> None:
        self.problems.append(Problem(error.cause, self.name, line))
        if len(self.problems) > limits.BAD_ROWS:
            first = self.problems[0].line
            raise refusal("too-many-bad-rows", most=limits.BAD_ROWS, first=first)
