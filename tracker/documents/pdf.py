"""What all PDFs share: the font, text that is never markup, and the page with its footer."""

import io
from collections.abc import Sequence
from functools import cache
from pathlib import Path
from typing import Any
from xml.sax.saxutils import escape

from reportlab.lib.colors import HexColor
from reportlab.lib.pagesizes import A4
from reportlab.lib.styles import ParagraphStyle
from reportlab.lib.units import mm
from reportlab.pdfbase.pdfmetrics import registerFont
from reportlab.pdfbase.ttfonts import TTFont
from reportlab.pdfgen.canvas import Canvas
from reportlab.platypus import BaseDocTemplate, Flowable, Frame, PageTemplate, Paragraph

REGULAR, BOLD = "DejaVuSans", "DejaVuSans-Bold"
GREY = HexColor("#5f6670")
LEFT, RIGHT, TOP, BOTTOM = 25 * mm, 20 * mm, 20 * mm, 25 * mm
WIDTH = A4[0] - LEFT - RIGHT


@cache
def _load_fonts() -> None:
    """The charts' font. PDF's built-in ones cannot write a name such as Şahin or Dvořák."""
    from matplotlib import get_data_path

    for name in (REGULAR, BOLD):
        registerFont(TTFont(name, Path(get_data_path(), "fonts", "ttf", f"{name}.ttf")))


def style(size: float = 9.5, font: str = REGULAR, **more: Any) -> ParagraphStyle:
    _load_fonts()
    return ParagraphStyle("", fontName=font, fontSize=size, leading=size * 1.4, **more)


def paragraph(text: str, look: ParagraphStyle, bullet: str | None = None) -> Paragraph:
    lines = (escape(_printable(line)) for line in text.splitlines())
    return Paragraph("<br/>".join(lines), look, bulletText=bullet)


def _printable(line: str) -> str:
    return "".join(char if char.isprintable() or char == "\u00a0" else " " for char in line)


def build(content: Sequence[Flowable], title: str, footer: str, language: str) -> bytes:
    def finish_page(canvas: Canvas, _document: object) -> None:
        look = style(7.5, textColor=GREY)
        words = paragraph(footer, look)
        _width, height = words.wrap(WIDTH - 12 * mm, BOTTOM)
        words.drawOn(canvas, LEFT, 19 * mm - height)
        canvas.setFont(REGULAR, look.fontSize)
        canvas.setFillColor(GREY)
        canvas.drawRightString(LEFT + WIDTH, 19 * mm - look.fontSize, str(canvas.getPageNumber()))

    file = io.BytesIO()
    frame = Frame(LEFT, BOTTOM, WIDTH, A4[1] - TOP - BOTTOM, 0, 0, 0, 0)
    page = PageTemplate(frames=[frame], onPageEnd=finish_page)
    document = BaseDocTemplate(
        file, pagesize=A4, pageTemplates=[page], lang=language, title=title, author="", subject=""
    )
    document.build(list(content))
    return file.getvalue()
