"""The icon as a bitmap. PyInstaller makes the formats of Windows and macOS from it."""

from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtGui import QImage, QPainter
from PySide6.QtSvg import QSvgRenderer

from tracker.bundle import ICON

_SIZE = 1024


def render_icon(target: Path) -> Path:
    image = QImage(_SIZE, _SIZE, QImage.Format.Format_ARGB32)
    image.fill(Qt.GlobalColor.transparent)
    with QPainter(image) as painter:
        QSvgRenderer(str(ICON)).render(painter)
    if not image.save(str(target)):
        raise OSError(f"cannot write {target}")
    return target
