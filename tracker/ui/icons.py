"""Line icons on a grid of 24, in any colour."""

from PySide6.QtGui import QIcon, QPixmap

from tracker.ui.theme import colours

_RING = "M12 3a9 9 0 1 0 0 18a9 9 0 1 0 0-18"
_PATHS = {
    "overview": "M4.5 18a9 9 0 1 1 15 0M12 14l4-5",
    "usage": "M9 6h11M9 12h11M9 18h11M4 6h1M4 12h1M4 18h1",
    "bills": "M6 3h12v18l-3-2l-3 2l-3-2l-3 2zM9.5 8h5M9.5 12h5",
    "trips": f"{_RING}M3 12h18M12 3c-5 5-5 13 0 18c5-5 5-13 0-18",
    "compare": "M4 8h15M15 4l4 4l-4 4M20 16H5M9 12l-4 4l4 4",
    "contract": "M6 3h8l4 4v14H6zM14 3v4h4M9 12h6M9 16h4",
    "good": f"{_RING}M8 12.5l3 3l5-6",
    "notice": f"{_RING}M12 11v5M12 7.8v.2",
    "warning": "M12 3.5L21.5 20h-19zM12 10v4M12 17v.1",
    "danger": "M8.3 3h7.4L21 8.3v7.4L15.7 21H8.3L3 15.7V8.3zM12 7.5v5.5M12 16.4v.1",
    "previous": "M14.5 6l-6 6l6 6",
    "next": "M9.5 6l6 6l-6 6",
    "close": "M6 6l12 12M18 6L6 18",
}
_PIXELS = 72  # sharp up to three times the usual size


def icon(name: str, colour: str | None = None) -> QIcon:
    drawing = (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{_PIXELS}" height="{_PIXELS}"'
        f' viewBox="0 0 24 24"><path d="{_PATHS[name]}" fill="none" stroke-width="1.8"'
        f' stroke="{colour or colours().muted}" stroke-linecap="round" stroke-linejoin="round"/>'
        "</svg>"
    )
    picture = QPixmap()
    picture.loadFromData(drawing.encode())
    made = QIcon(picture)
    made.addPixmap(picture, QIcon.Mode.Selected)
    return made
