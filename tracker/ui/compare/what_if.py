"""The slider that asks "what if I used more or less?"."""

from PySide6.QtCore import Qt, QTimer, Signal
from PySide6.QtGui import QWheelEvent
from PySide6.QtWidgets import QCheckBox, QSlider, QWidget

from tracker.services.comparing import AS_IT_WAS, WhatIf
from tracker.ui.widgets.boxes import button, column, row
from tracker.ui.widgets.labels import Label
from tracker.wording import formats
from tracker.wording.messages import _

_STEP, _LEAST, _MOST = 10, 20, 300  # per cent
_PAUSE_MS = 120


class _Slider(QSlider):
    def wheelEvent(self, event: QWheelEvent) -> None:
        event.ignore()  # scrolling the page past it must not change it


class WhatIfBar(QWidget):
    changed = Signal()

    def __init__(self) -> None:
        super().__init__()
        question = _("What if I used more or less?")
        self._slider = _Slider(Qt.Orientation.Horizontal)
        self._slider.setAccessibleName(question)
        self._slider.setRange(_LEAST // _STEP, _MOST // _STEP)
        self._slider.setPageStep(5)
        self._share = Label("", "strong", wrap=False)
        self._share.setMinimumWidth(self.fontMetrics().horizontalAdvance("0000 %"))
        self._reset = button(_("As it was"), self.reset, "link")
        self._throttling = QCheckBox(_("A tariff may throttle more than mine"))
        self._pause = QTimer(self, singleShot=True, interval=_PAUSE_MS)
        asking = row(Label(question, wrap=False), self._slider, self._share, self._reset)
        self.setLayout(column(asking, self._throttling, gap=2))
        self.reset()
        self._show_share()
        self._pause.timeout.connect(self.changed)
        self._throttling.toggled.connect(self.changed)
        self._slider.valueChanged.connect(self._moved)

    def value(self) -> WhatIf:
        return WhatIf(self._slider.value() * _STEP, self._throttling.isChecked())

    def reset(self) -> None:
        self._slider.setValue(AS_IT_WAS.percent // _STEP)

    def _moved(self) -> None:
        self._show_share()
        if self._slider.isSliderDown():
            self._pause.start()
        else:
            self.changed.emit()

    def _show_share(self) -> None:
        percent = self.value().percent
        self._share.setText(formats.percent(percent / 100))
        self._reset.setEnabled(percent != AS_IT_WAS.percent)
