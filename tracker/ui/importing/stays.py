"""The form for a line's stays abroad."""

from collections.abc import Callable
from functools import partial

from PySide6.QtWidgets import QWidget

from tracker.model.amendments import Stay
from tracker.model.contracts import Line
from tracker.model.times import DAY, Days
from tracker.model.usage import VESSELS
from tracker.services.amending import set_stays, stays_of
from tracker.ui import background
from tracker.ui.session import Session
from tracker.ui.widgets.boxes import button, column, holder, icon_button, row, scrolling
from tracker.ui.widgets.dates import DateEdit
from tracker.ui.widgets.fields import Choice, FieldError, country_choices
from tracker.ui.widgets.forms import FormDialog
from tracker.ui.widgets.labels import Label
from tracker.ui.widgets.tab_order import follow_layout
from tracker.wording.import_rows import place_name
from tracker.wording.messages import _


def edit_stays(
    session: Session,
    line: Line | None = None,
    parent: QWidget | None = None,
    done: Callable[[], object] | None = None,
) -> None:
    owner, whose = parent or session.window, line or session.line
    background.run(
        owner,
        partial(stays_of, session.workspace, whose),
        lambda stays: StaysDialog(session, whose, stays, owner, done).open(),
    )


def place_choices() -> list[tuple[str, str]]:
    return [*country_choices(), *((vessel, place_name(vessel)) for vessel in VESSELS)]


class _StayRow(QWidget):
    def __init__(self, stay: Stay) -> None:
        super().__init__()
        self.country = Choice([("", _("Choose a country")), *place_choices()], _("Country"))
        self.country.set_value(stay.country)
        self._first, self._last = DateEdit(stay.days.first), DateEdit(stay.days.last)
        self._first.setAccessibleName(_("First day"))
        self._last.setAccessibleName(_("Last day"))
        remove = icon_button("close", _("Remove this stay"), self.hide)
        dash = Label("–", wrap=False)
        self.setLayout(row(self.country, self._first, dash, self._last, remove, None))

    def value(self) -> Stay | None:
        if self.isHidden() or not self.country.value():
            return None
        if not (days := Days(self._first.value(), self._last.value())):
            raise FieldError(self._last, "stay-reversed")
        return Stay(self.country.value(), days)


class StaysDialog(FormDialog):
    def __init__(
        self,
        session: Session,
        line: Line,
        stays: list[Stay],
        parent: QWidget,
        done: Callable[[], object] | None,
    ) -> None:
        intro = _(
            "A phone’s exports do not say where you were. Each stay gives its country to the"
            " records of those days that have none, also in later imports."
        )
        super().__init__(parent, _("Stays abroad"), intro=intro)
        self._session, self._line, self._before, self._done = session, line, stays, done
        self._rows: list[_StayRow] = []
        self._list = column(None, gap=6)
        self._scroller = scrolling(holder(self._list))
        self._scroller.setMinimumHeight(190)
        self.body.addWidget(self._scroller, 1)
        self.body.addLayout(row(button(_("Add a stay"), self._add_another, "link"), None))
        for stay in stays or [self._blank()]:
            self._add(stay)
        self.setMinimumWidth(self._rows[0].sizeHint().width() + 70)

    def _blank(self) -> Stay:
        return Stay("", Days(self._session.today - 7 * DAY, self._session.today))

    def _add(self, stay: Stay) -> _StayRow:
        self._rows.append(added := _StayRow(stay))
        self._list.insertWidget(self._list.count() - 1, added)
        return added

    def _add_another(self) -> None:
        added = self._add(self._blank())
        added.show()
        follow_layout(self)
        added.country.setFocus()
        bar = self._scroller.verticalScrollBar()
        bar.rangeChanged.connect(lambda _least, most: bar.setValue(most))

    def submit(self) -> None:
        stays = [stay for each in self._rows if (stay := each.value())]
        store, before = partial(set_stays, self._session.workspace, self._line), self._before
        self.store(
            self._session,
            partial(store, stays),
            lambda _none: self._done and self._done(),
            message=_("The stays abroad were saved."),
            undo=lambda _none: store(before),
        )
