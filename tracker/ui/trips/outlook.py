"""What a trip would cost: the answer, the billing periods and the traps."""

from PySide6.QtWidgets import QWidget

from tracker.analysis.trips.outlook import TripOutlook
from tracker.ui.theme import Tone
from tracker.ui.widgets.boxes import Banner, Card, add, clear, column
from tracker.ui.widgets.labels import Label
from tracker.ui.widgets.table import Table
from tracker.ui.widgets.table_model import Column
from tracker.wording import trips as words
from tracker.wording.messages import _

_MOST_ROWS = 13


class OutlookView(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self._body = column()
        self.setLayout(self._body)

    def show_hint(self) -> None:
        lead = Label(_("Where are you going?"), "lead")
        how = _(
            "Choose a country and the dates to see what the trip costs and what to look out for."
        )
        self._replace(Banner("notice", lead, how))

    def show_problem(self, problem: str) -> None:
        self._replace(Banner("warning", problem))

    def show_outlook(self, outlook: TripOutlook) -> None:
        lead = Label(words.headline(outlook), "lead")
        parts: list[QWidget] = [
            Banner(_tone(outlook), lead, *words.warning_sentences(outlook.warnings))
        ]
        if len(outlook.legs) > 1 and not outlook.unusable:
            parts.append(_periods(outlook))
        if traps := words.trap_sentences(outlook):
            parts.append(Card(Label(_("Good to know"), "strong"), *map(Label, traps), gap=4))
        if not outlook.unusable:
            parts.append(Label(words.line_basis(), "muted"))
        self._replace(*parts)

    def _replace(self, *parts: QWidget) -> None:
        clear(self._body)
        add(self._body, *parts)


def _tone(outlook: TripOutlook) -> Tone:
    if outlook.count("blocked"):
        return "danger"
    return "warning" if outlook.warnings or outlook.extra_cost else "good"


def _periods(outlook: TripOutlook) -> Table[int]:
    columns = [
        Column(name, texts.__getitem__, values.__getitem__, right=n > 0, stretch=n == 0)
        for n, (name, texts, values) in enumerate(words.period_columns(outlook))
    ]
    table = Table(_("The trip by billing period"), columns, _MOST_ROWS)
    table.set_rows(range(len(outlook.legs)))
    return table
