"""Shows a chart that is drawn in the background, with its values on hover."""

from functools import partial

from PySide6.QtCore import QEvent, QPointF, QRectF, Qt, QTimer, Signal
from PySide6.QtGui import (
    QColor,
    QFocusEvent,
    QImage,
    QKeyEvent,
    QMouseEvent,
    QPainter,
    QPaintEvent,
    QResizeEvent,
    QShowEvent,
)
from PySide6.QtWidgets import QSizePolicy, QToolTip, QWidget

from tracker.charts.canvas import Draw, Look, Picture, Spot, render
from tracker.ui import background
from tracker.ui.theme import colours
from tracker.ui.widgets.labels import tooltip

_STEPS = {Qt.Key.Key_Left: -1, Qt.Key.Key_Up: -1, Qt.Key.Key_Right: 1, Qt.Key.Key_Down: 1}
_SMALLEST_WIDTH = 320


class ChartView(QWidget):
    """The arrow keys go from value to value, and Enter is a click."""

    clicked = Signal(object)  # a spot's target

    def __init__(self, name: str, least_height: int = 220) -> None:
        super().__init__()
        self.setAccessibleName(name)
        self.setMinimumSize(_SMALLEST_WIDTH, least_height)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Expanding)
        self.setMouseTracking(True)
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.spots: list[Spot] = []
        self._draw: Draw | None = None
        self._image: QImage | None = None
        self._look: Look | None = None
        self._spot: Spot | None = None
        self._later = QTimer(self, singleShot=True, interval=0)
        self._later.timeout.connect(self._render)

    def show_chart(self, draw: Draw) -> None:
        """`draw` runs in another thread."""
        self._draw, self._look = draw, None
        self._later.start()

    def area(self, spot: Spot) -> QRectF:
        (left, right), (top, bottom) = spot.x or (0, 1), spot.y or (0, 1)
        width, height = self.width(), self.height()
        return QRectF(QPointF(left * width, top * height), QPointF(right * width, bottom * height))

    def _render(self) -> None:
        font, scale = self.fontInfo(), self.devicePixelRatioF()
        points = font.pixelSize() * 0.7
        look = Look(self.width(), self.height(), scale, colours(), font.family(), points)
        if self._draw and self.isVisible() and look != self._look:
            self._look = look
            background.run(self, partial(render, self._draw, look), self._take, key="chart")

    def _take(self, picture: Picture) -> None:
        size = (picture.width, picture.height)
        self._image = QImage(picture.rgba, *size, QImage.Format.Format_RGBA8888).copy()
        self.spots, self._spot = picture.spots, None
        self.update()

    def _point_at(self, spot: Spot | None) -> None:
        if spot is self._spot:
            return
        self._spot = spot
        leads_on = spot is not None and spot.target is not None
        self.setCursor(
            Qt.CursorShape.PointingHandCursor if leads_on else Qt.CursorShape.ArrowCursor
        )
        self.setAccessibleDescription(spot.text if spot else "")
        if spot:
            place = self.mapToGlobal(self.area(spot).center().toPoint())
            QToolTip.showText(place, tooltip(spot.text), self)
        else:
            QToolTip.hideText()
        self.update()

    def _spot_at(self, point: QPointF) -> Spot | None:
        return next((spot for spot in self.spots if self.area(spot).contains(point)), None)

    def _follow(self, spot: Spot | None) -> None:
        if spot and spot.target is not None:
            self.clicked.emit(spot.target)

    def paintEvent(self, _event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            if self._image:
                painter.setRenderHint(QPainter.RenderHint.SmoothPixmapTransform)
                painter.drawImage(self.rect(), self._image)
            if self._spot:
                shade = QColor(colours().text)
                shade.setAlpha(20)
                painter.fillRect(self.area(self._spot), shade)
            if self.hasFocus():
                painter.setPen(QColor(colours().accent))
                painter.drawRect(self.rect().adjusted(0, 0, -1, -1))

    def resizeEvent(self, _event: QResizeEvent) -> None:
        self._later.start()

    def showEvent(self, _event: QShowEvent) -> None:
        self._later.start()

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        self._point_at(self._spot_at(event.position()))

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if event.button() == Qt.MouseButton.LeftButton:
            self._follow(self._spot_at(event.position()))

    def leaveEvent(self, _event: QEvent) -> None:
        self._point_at(None)

    def focusOutEvent(self, event: QFocusEvent) -> None:
        self._point_at(None)
        super().focusOutEvent(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key = Qt.Key(event.key())
        if key in _STEPS and self.spots:
            now = self.spots.index(self._spot) if self._spot else min(0, -_STEPS[key])
            self._point_at(self.spots[(now + _STEPS[key]) % len(self.spots)])
        elif key in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self._follow(self._spot)
        else:
            super().keyPressEvent(event)
