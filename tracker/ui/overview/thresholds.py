"""The marks at which the user asks to be warned."""

from collections.abc import Sequence

from PySide6.QtWidgets import QWidget

from tracker.analysis.forecasting.meters import METERS
from tracker.model.readings import Marked, Threshold
from tracker.services.alerts import set_thresholds
from tracker.ui.overview.reading_field import FigureEdit
from tracker.ui.session import Session
from tracker.ui.widgets.boxes import add, button, column, icon_button, row
from tracker.ui.widgets.fields import Choice, FieldError
from tracker.ui.widgets.forms import FormDialog
from tracker.ui.widgets.labels import Label
from tracker.ui.widgets.tab_order import follow_layout
from tracker.wording.messages import _
from tracker.wording.readings import in_field
from tracker.wording.status import MEASURE_NAMES


class _Row(QWidget):
    def __init__(self, threshold: Threshold | None) -> None:
        super().__init__()
        choices: list[tuple[Marked, str]] = [(meter, _(MEASURE_NAMES[meter])) for meter in METERS]
        self._meter = Choice([*choices, ("bill", _("The bill"))], _("What to watch"))
        self.field = FigureEdit(threshold.meter if threshold else "data", _("Threshold"))
        self._meter.activated.connect(lambda: self.field.set_meter(self._meter.value()))
        if threshold:
            self._meter.set_value(threshold.meter)
            self.field.set_value(in_field(threshold.meter, threshold.amount))
        remove = icon_button("close", _("Remove this threshold"), self.hide)
        self.setLayout(row(self._meter, Label(_("warn at"), wrap=False), self.field, remove, None))

    def value(self) -> Threshold | None:
        if self.isHidden() or not self.field.text().strip():
            return None
        if not (amount := self.field.figure()):
            raise FieldError(self.field, "threshold-zero")
        return Threshold(self._meter.value(), amount)


class ThresholdsDialog(FormDialog):
    def __init__(self, session: Session, thresholds: Sequence[Threshold]) -> None:
        intro = _(
            "You are warned when a period is expected to reach one of these, and when it has."
        )
        super().__init__(session.window, _("Your thresholds"), intro=intro)
        self._session, self._before = session, thresholds
        self._rows = [_Row(each) for each in thresholds] or [_Row(None)]
        self._list = column(*self._rows, gap=6)
        add(self.body, self._list, row(button(_("Add a threshold"), self._add, "link"), None), None)

    def _add(self) -> None:
        self._rows.append(new := _Row(None))
        self._list.addWidget(new)
        new.show()
        follow_layout(self)
        new.field.setFocus()

    def submit(self) -> None:
        chosen = [threshold for each in self._rows if (threshold := each.value())]
        workspace, line, before = self._session.workspace, self._session.line, self._before
        self.store(
            self._session,
            lambda: set_thresholds(workspace, line, chosen),
            message=_("Your thresholds were saved."),
            undo=lambda _none: set_thresholds(workspace, line, before),
        )
