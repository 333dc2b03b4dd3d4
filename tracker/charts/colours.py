"""The colours of the window and its charts, on light and on dark."""

from msgspec import Struct


class Colours(Struct, frozen=True):
    window: str
    surface: str  # of cards, tables and charts
    text: str
    muted: str
    line: str
    accent: str
    on_accent: str
    warning: str
    danger: str
    series: tuple[str, ...]  # for the parts of a whole; neighbours differ in lightness too


LIGHT = Colours(
    window="#f4f6f6",
    surface="#ffffff",
    text="#1b2423",
    muted="#5a6866",
    line="#d9dfde",
    accent="#0f766e",
    on_accent="#ffffff",
    warning="#a85a00",
    danger="#b42318",
    series=("#0f766e", "#e8a33d", "#41597a", "#8fcfc7", "#a3485e", "#aab4b2"),
)
DARK = Colours(
    window="#181c1c",
    surface="#222828",
    text="#e7edec",
    muted="#a1aeac",
    line="#394241",
    accent="#3fc1b3",
    on_accent="#08201d",
    warning="#f0b055",
    danger="#ff8a7d",
    series=("#2fa89b", "#f0b055", "#7593bf", "#b5e3dd", "#d9788f", "#707c7a"),
)
