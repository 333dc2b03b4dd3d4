"""The window's look: the system's font and scheme, and one accent colour."""

from typing import Literal

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QFont, QFontMetrics, QPalette
from PySide6.QtWidgets import QApplication

from tracker.bundle import RESOURCES
from tracker.charts.colours import DARK, LIGHT, Colours

Tone = Literal["", "good", "notice", "warning", "danger"]
GAP, MARGIN = 12, 24

_current = LIGHT


def colours() -> Colours:
    return _current


def tone_colour(tone: Tone) -> str:
    c = _current
    return {"good": c.accent, "warning": c.warning, "danger": c.danger}.get(tone, c.muted)


def tint(colour: str, share: float, ground: str | None = None) -> str:
    """That share of the colour, on the surface."""
    top, below = QColor(colour), QColor(ground or _current.surface)
    pairs = ((top.red(), below.red()), (top.green(), below.green()), (top.blue(), below.blue()))
    return "#" + "".join(f"{round(a * share + b * (1 - share)):02x}" for a, b in pairs)


def apply_theme(scheme: str = "system") -> None:
    global _current
    app = QApplication.instance()
    assert isinstance(app, QApplication)
    system_dark = app.styleHints().colorScheme() == Qt.ColorScheme.Dark
    chosen = DARK if scheme == "dark" or (scheme != "light" and system_dark) else LIGHT
    if chosen is _current and app.styleSheet():
        return
    if not app.styleSheet():
        app.setStyle("Fusion")
    _current = chosen
    app.setPalette(_palette(chosen))
    app.setStyleSheet(_style_sheet(chosen, app.font()))


def _palette(c: Colours) -> QPalette:
    role, palette = QPalette.ColorRole, QPalette(QColor(c.surface), QColor(c.window))
    texts = (role.WindowText, role.Text, role.ButtonText, role.ToolTipText)
    for roles, colour in (
        (texts, c.text),
        ((role.Base, role.ToolTipBase), c.surface),
        ((role.AlternateBase,), tint(c.text, 0.03)),
        ((role.Highlight, role.Accent, role.Link, role.LinkVisited), c.accent),
        ((role.HighlightedText,), c.on_accent),
        ((role.PlaceholderText,), tint(c.muted, 0.8)),
    ):
        for each in roles:
            palette.setColor(each, QColor(colour))
    for each in texts:
        palette.setColor(QPalette.ColorGroup.Disabled, each, QColor(tint(c.muted, 0.6)))
    return palette


def _picture(name: str) -> str:
    """A style sheet takes pictures only from files."""
    return f'url("{(RESOURCES / "icons" / name).as_posix()}.svg")'


def _fields_style(c: Colours, height: int) -> str:
    """One height, edge and focus ring for every kind of field."""
    edge, faint = tint(c.muted, 0.5), tint(c.muted, 0.6)
    tick = _picture("tick-dark" if c is DARK else "tick-light")
    return f"""
    QLineEdit, QComboBox, QDateTimeEdit, QPlainTextEdit {{ background: {c.surface};
        border: 1px solid {edge}; border-radius: 5px; }}
    QLineEdit, QComboBox, QDateTimeEdit {{ min-height: {height}px; padding: 0 4px; }}
    QDateTimeEdit {{ min-height: {height - 3}px; }}
    QComboBox {{ padding-left: 7px; combobox-popup: 0; }}
    QComboBox QAbstractItemView {{ background: {c.surface}; border: 1px solid {edge}; }}
    QComboBox::drop-down, QDateTimeEdit::drop-down {{ border: none; width: 22px;
        subcontrol-origin: padding; subcontrol-position: center right; }}
    QComboBox::down-arrow, QDateTimeEdit::down-arrow {{ image: {_picture("arrow")};
        width: 14px; height: 14px; }}
    QLineEdit:focus, QComboBox:focus, QDateTimeEdit:focus, QPlainTextEdit:focus {{
        border-color: {c.accent}; background: {tint(c.accent, 0.06)}; }}
    QLineEdit:disabled, QComboBox:disabled, QDateTimeEdit:disabled {{ background: transparent;
        border-color: {c.line}; }}
    QAbstractSpinBox QLineEdit, QComboBox QLineEdit {{ border: none; min-height: 0; padding: 0; }}
    QCheckBox::indicator, QTableView::indicator {{ background: {c.surface};
        border: 1px solid {c.muted}; border-radius: 3px; width: 13px; height: 13px; }}
    QCheckBox::indicator:checked, QTableView::indicator:checked {{ background: {c.accent};
        border-color: {c.accent}; image: {tick}; }}
    QCheckBox::indicator:disabled {{ background: transparent; border-color: {c.line}; }}
    QCheckBox::indicator:checked:disabled {{ background: {faint}; }}
    QCalendarWidget {{ min-width: {height * 11}px; min-height: {height * 8}px; }}
    QCalendarWidget #qt_calendar_navigationbar {{ background: {tint(c.accent, 0.3)}; }}
    QCalendarWidget QToolButton {{ color: {c.text}; }}
    QSlider {{ min-height: 20px; }}
    QSlider::groove {{ background: {edge}; height: 4px; border-radius: 2px; }}
    QSlider::handle {{ background: {c.accent}; border: 2px solid {c.window}; width: 14px;
        margin: -7px 0; border-radius: 9px; }}
    QSlider::handle:focus {{ border-color: {c.text}; }}
    """


def _style_sheet(c: Colours, font: QFont) -> str:
    points = font.pointSizeF()
    soft, tones = tint(c.accent, 0.14), ("good", "warning", "danger")
    cards = "".join(
        f'Card[tone="{tone}"] {{ background: {tint(colour, 0.09)};'
        f" border-color: {tint(colour, 0.4)}; }}"
        for tone, colour in zip(tones, (c.accent, c.warning, c.danger), strict=True)
    )
    return f"""
    Label[role="title"] {{ font-size: {points * 1.6}pt; font-weight: 600; }}
    Label[role="figure"] {{ font-size: {points * 1.5}pt; font-weight: 600; }}
    Label[role="lead"] {{ font-size: {points * 1.15}pt; }}
    Label[role="heading"] {{ font-size: {points * 1.1}pt; font-weight: 600; }}
    Label[role="strong"] {{ font-weight: 600; }}
    Label[role="muted"] {{ color: {c.muted}; }}
    Label[role="error"] {{ color: {c.danger}; }}
    Card {{ background: {c.surface}; border: 1px solid {c.line}; border-radius: 8px; }}
    {cards}
    {_fields_style(c, max(26, QFontMetrics(font).height() + 10))}
    QTableView::item {{ padding: 0 5px; }}
    QPushButton {{ background: {c.surface}; border: 1px solid {tint(c.muted, 0.45)};
        border-radius: 6px; padding: 5px 14px; min-height: 16px; outline: none; }}
    QPushButton:hover, QPushButton:checked {{ background: {soft}; }}
    QPushButton:focus {{ border: 2px solid {c.accent}; padding: 4px 13px; }}
    QPushButton[kind="primary"] {{ background: {c.accent}; color: {c.on_accent};
        border-color: {c.accent}; font-weight: 600; }}
    QPushButton[kind="primary"]:hover {{ background: {tint(c.accent, 0.88)}; }}
    QPushButton[kind="primary"]:focus {{ border-color: {c.text}; }}
    QPushButton[kind="link"] {{ background: transparent; color: {c.accent};
        border: 1px solid transparent; padding: 3px 5px; }}
    QPushButton[kind="link"]:hover {{ background: {soft}; }}
    QPushButton[kind="link"]:focus {{ border-color: {c.accent}; }}
    QPushButton[kind="menu"] {{ padding-right: 26px; }}
    QPushButton::menu-indicator {{ subcontrol-position: right center; right: 8px; }}
    QPushButton:disabled {{ background: transparent; color: {tint(c.muted, 0.6)};
        border-color: {c.line}; }}
    QPushButton[kind="link"]:disabled {{ border-color: transparent; }}
    QTableView {{ border: 1px solid {c.line}; selection-background-color: {tint(c.accent, 0.22)};
        selection-color: {c.text}; outline: none; }}
    QTableView:focus {{ border-color: {c.accent}; }}
    QHeaderView::section {{ background: {c.surface}; color: {c.muted}; border: none;
        border-bottom: 1px solid {c.line}; padding: 6px 8px; }}
    QScrollArea:focus {{ border: 1px solid {c.accent}; }}
    QTabWidget::pane {{ border: none; border-top: 1px solid {c.line}; }}
    QTabBar::tab {{ padding: 7px 14px; color: {c.muted}; border-bottom: 2px solid transparent; }}
    QTabBar::tab:selected {{ color: {c.text}; border-color: {c.accent}; }}
    QTabBar::tab:focus {{ background: {soft}; }}
    QScrollBar {{ background: transparent; width: 12px; height: 12px; }}
    QScrollBar::handle {{ background: {tint(c.muted, 0.45)}; border-radius: 3px; margin: 3px; }}
    QScrollBar::handle:vertical {{ min-height: 32px; }}
    QScrollBar::handle:horizontal {{ min-width: 32px; }}
    QScrollBar::handle:hover {{ background: {c.muted}; }}
    QScrollBar::add-line, QScrollBar::sub-line {{ width: 0; height: 0; }}
    QScrollBar::add-page, QScrollBar::sub-page {{ background: transparent; }}
    QToolTip {{ background: {c.surface}; color: {c.text}; border: 1px solid {c.line};
        padding: 4px; }}
    QDialog QListWidget::item {{ padding: 4px; }}
    Sidebar {{ background: {c.surface}; border-right: 1px solid {c.line}; }}
    Sidebar QListWidget {{ background: transparent; border: none; outline: none; }}
    Sidebar QListWidget::item {{ padding: 0 8px; border: 1px solid transparent;
        border-radius: 6px; }}
    Sidebar QListWidget::item:hover {{ background: {tint(c.text, 0.05)}; }}
    Sidebar QListWidget::item:selected {{ background: {soft}; color: {c.text}; }}
    Sidebar QListWidget::item:focus {{ border-color: {c.accent}; }}
    """
