"""What a new user sees: three ways to begin."""

from collections.abc import Callable

from PySide6.QtCore import Qt
from PySide6.QtGui import QIcon
from PySide6.QtWidgets import QWidget

from tracker.bundle import ICON
from tracker.services.workspace import Workspace
from tracker.ui.progress import Tick, run_with_progress
from tracker.ui.session import Session
from tracker.ui.widgets.boxes import Card, button, column, holder, row, scrolling
from tracker.ui.widgets.labels import Label
from tracker.wording.language import NATIVE_NAMES, language
from tracker.wording.messages import _


class FirstStart(QWidget):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        logo = Label()
        logo.setPixmap(QIcon(str(ICON)).pixmap(64, 64))
        promise = _("Know before your mobile tariff costs extra, and what to do about it.")
        head = row(logo, gap=16)
        head.addLayout(
            column(Label(_("Tariff Tracker"), "title"), Label(promise, "lead"), gap=2), 1
        )
        after = _(
            "After that, drop in a bill or type what your phone shows. "
            "Everything stays on this computer."
        )
        middle = holder(column(head, *self._ways(), Label(after, "muted"), gap=16))
        middle.setFixedWidth(720)
        other = next(code for code in NATIVE_NAMES if code != language())
        switch = button(NATIVE_NAMES[other], lambda: session.remember("language", other), "link")
        page = column(None, row(None, middle, None), None, row(None, switch), margin=16)
        self.setLayout(column(scrolling(holder(page))))

    def _ways(self) -> list[Card]:
        own = _("Copy a few figures from your contract. It takes about two minutes.")
        listed = _("A few German and Austrian price lists come with the program.")
        demo = _("See a made-up history. It never mixes with your own.")
        return [
            _way(_("Start with your tariff"), own, _("Enter my tariff…"), self._enter, True),
            _way(_("Or pick a listed one"), listed, _("Choose a tariff…"), self._choose),
            _way(_("Just looking?"), demo, _("Open the demo"), lambda: open_demo(self._session)),
        ]

    def _enter(self) -> None:
        from tracker.ui.tariff_form import enter_tariff

        enter_tariff(self._session, self._choose)

    def _choose(self, tariff: str = "") -> None:
        from tracker.ui.contract.dialog import open_new_line

        open_new_line(self._session, tariff)


def _way(
    heading: str, text: str, verb: str, action: Callable[[], object], first: bool = False
) -> Card:
    go = button(verb, action, "primary" if first else "")
    go.setMinimumWidth(200)
    line = row(gap=24, margin=4)
    line.addLayout(column(Label(heading, "heading"), Label(text, "muted"), gap=2), 1)
    line.addWidget(go, 0, Qt.AlignmentFlag.AlignVCenter)
    return Card(line)


def open_demo(session: Session) -> None:
    today, fixed = session.today, session.workspace.fixed_today is not None

    def make(_tick: Tick) -> Workspace:
        from tracker.services.demo import make_demo

        return make_demo(today, fixed)

    run_with_progress(session.window, _("Making up a history…"), make, session.switch_to)
