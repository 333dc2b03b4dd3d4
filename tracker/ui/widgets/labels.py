"""Text that stays text. Qt's own labels and tooltips take anything like HTML for HTML."""

import html
from typing import Literal

from PySide6.QtCore import QSize, Qt
from PySide6.QtWidgets import QLabel

Role = Literal["", "title", "heading", "lead", "figure", "strong", "muted", "error"]
_LONGEST_WORD = 300  # pixels


class Label(QLabel):
    def __init__(self, text: str = "", role: Role = "", wrap: bool = True) -> None:
        super().__init__()
        self.setTextFormat(Qt.TextFormat.PlainText)
        self.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setProperty("role", role)
        self.setWordWrap(wrap)
        self.setText(text)

    def minimumSizeHint(self) -> QSize:
        """One endless word, such as a file's name, must not widen the whole page."""
        size = super().minimumSizeHint()
        return QSize(min(size.width(), _LONGEST_WORD), size.height()) if self.wordWrap() else size

    def show_text(self, text: str) -> None:
        """An empty label takes no room."""
        self.setText(text)
        self.setHidden(not text)


def tooltip(text: str) -> str:
    wrapping = "pre-wrap" if max(map(len, text.splitlines()), default=0) > 60 else "pre"
    return f"<p style='white-space: {wrapping}'>{html.escape(text)}</p>" if text else ""


def literal(text: str) -> str:
    """For a button, a tab or a menu, where "&" would mark a shortcut."""
    return text.replace("&", "&&")


def breakable(text: str) -> str:
    """Lets a long file name wrap at its underscores."""
    return text.replace("_", "_\u200b")
