"""The allowances as bars, beside the chart of the chosen one."""

from functools import partial

from PySide6.QtCore import QRectF, QSize, Qt
from PySide6.QtGui import QBrush, QColor, QPainter, QPainterPath, QPaintEvent
from PySide6.QtWidgets import QAbstractButton, QSizePolicy, QWidget

from tracker.analysis.forecasting.gauges import Gauge
from tracker.analysis.status import Status
from tracker.ui.overview.course import course_of
from tracker.ui.session import Session
from tracker.ui.theme import colours, tint
from tracker.ui.widgets.boxes import Card, add, clear, column, holder, row
from tracker.ui.widgets.chart import ChartView
from tracker.ui.widgets.labels import Label, tooltip
from tracker.wording import status as words
from tracker.wording.messages import _

_BAR = 10
_WIDTH = 250


class Bar(QWidget):
    """Solid for what is used, hatched for what is expected, and a stroke where the limit is."""

    def __init__(self, gauge: Gauge, size: float) -> None:
        super().__init__()
        self._used, self._size = gauge.so_far[-1], size
        self._expected = gauge.expected[-1]
        self.setFixedHeight(_BAR + 6)

    def paintEvent(self, _event: QPaintEvent) -> None:
        c, scale = colours(), self.width() / max(self._size, self._expected)
        track, limit = QPainterPath(), self._size * scale
        track.addRoundedRect(QRectF(0, 3, self.width(), _BAR), 4, 4)
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setClipPath(track)
            painter.fillRect(self.rect(), QColor(c.line))
            for start, end, colour in ((0.0, limit, c.accent), (limit, self.width(), c.warning)):
                ahead, used = (
                    QRectF(start, 3, max(0, min(end, amount * scale) - start), _BAR)
                    for amount in (self._expected, self._used)
                )
                painter.fillRect(ahead, QColor(tint(colour, 0.25)))
                painter.fillRect(ahead, QBrush(QColor(colour), Qt.BrushStyle.BDiagPattern))
                painter.fillRect(used, QColor(colour))
            painter.setClipping(False)
            if self._expected > self._size:
                painter.fillRect(QRectF(limit - 1, 0, 2, self.height()), QColor(c.text))


class Tile(QAbstractButton):
    """One gauge. Choosing it shows its chart."""

    def __init__(self, gauge: Gauge) -> None:
        super().__init__()
        name, state, outlook = (
            words.gauge_name(gauge),
            words.gauge_state(gauge),
            words.gauge_outlook(gauge),
        )
        self.setCheckable(True)
        self.setAutoExclusive(True)
        self.setAccessibleName(name)
        self.setAccessibleDescription(f"{state}, {outlook}")
        if gauge.measure in ("minutes", "units"):
            self.setToolTip(tooltip(_("Each call is rounded up as your tariff counts it.")))
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        self._lines = column(
            row(Label(name, "strong", False), None, Label(state, wrap=False)), gap=2
        )
        self._lines.setContentsMargins(10, 7, 10, 7)
        if gauge.size:
            self._lines.addWidget(Bar(gauge, gauge.size))
        if outlook and not gauge.flat:
            self._lines.addWidget(Label(outlook, "muted"))
        self.setLayout(self._lines)
        self.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Minimum)
        for child in self.findChildren(QWidget):
            child.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)

    def sizeHint(self) -> QSize:
        return QSize(_WIDTH, self._lines.minimumSize().height())

    def paintEvent(self, _event: QPaintEvent) -> None:
        c = colours()
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            edge = c.accent if self.hasFocus() else c.line if self.isChecked() else c.surface
            painter.setPen(QColor(edge))
            painter.setBrush(QColor(tint(c.text, 0.035) if self.isChecked() else c.surface))
            painter.drawRoundedRect(QRectF(self.rect()).adjusted(0.5, 0.5, -0.5, -0.5), 6, 6)


class GaugeCard(Card):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._chosen = ""
        self._tiles = column(gap=2)
        self.chart = ChartView(_("Use through the period"), least_height=190)
        self.chart.clicked.connect(lambda focus: session.show_page("usage", **focus))
        tiles = holder(self._tiles)
        tiles.setFixedWidth(max(_WIDTH, self.fontMetrics().horizontalAdvance("m") * 21))
        self.body.addLayout(row(tiles, self.chart, gap=12))
        self.body.setContentsMargins(10, 10, 12, 8)

    def show_status(self, status: Status) -> None:
        clear(self._tiles)
        gauges = status.gauges
        chosen = next((each for each in gauges if words.gauge_name(each) == self._chosen), None)
        chosen = chosen or next((each for each in gauges if each.expected[-1]), gauges[0])
        for gauge in gauges:
            self._tiles.addWidget(tile := Tile(gauge))
            tile.setChecked(gauge is chosen)
            tile.toggled.connect(partial(self._choose, status, gauge))
        add(self._tiles, None)
        self.chart.show_chart(course_of(status, chosen).draw)

    def _choose(self, status: Status, gauge: Gauge, checked: bool) -> None:
        if checked:
            self._chosen = words.gauge_name(gauge)
            self.chart.show_chart(course_of(status, gauge).draw)
