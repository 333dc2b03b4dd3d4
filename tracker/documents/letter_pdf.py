"""A letter on A4, with the address where a window envelope shows it (DIN 5008, form B)."""

import re
from datetime import date

from reportlab.lib.units import mm
from reportlab.platypus import Flowable, KeepInFrame, KeepTogether, PageBreak, Spacer, Table

from tracker.documents.pdf import BOLD, GREY, TOP, WIDTH, build, paragraph, style
from tracker.model.letters import Letterhead
from tracker.model.text import Text
from tracker.wording.letters import caveat, in_both, references
from tracker.wording.messages import _

_ADDRESS_TOP, _ADDRESS_HEIGHT, _ADDRESS_WIDTH = 58 * mm, 32 * mm, 95 * mm


def letter_pdf(text: Text, head: Letterhead, day: date) -> bytes:
    """`text` is as `letter_text` gives it, or as edited. Any English gets a page of its own."""
    content = [_heading(head, day), Spacer(0, 4 * mm), *_body(text.de, head)]
    if text.en:
        remark = in_both(lambda: _("Translation of the draft, for you. Send the German letter."))
        look = style(textColor=GREY, spaceAfter=8 * mm)
        content += [PageBreak(), paragraph(remark.en, look), *_body(text.en, head)]
    footer = in_both(caveat)
    title = text.de.strip().partition("\n")[0]
    return build(content, title, f"{footer.de}\n{footer.en}" if text.en else footer.de, "de")


def _heading(head: Letterhead, day: date) -> Table:
    def block(words: str, width: float, height: float) -> Flowable:
        return KeepInFrame(width, height, [paragraph(words.strip(), style())], mode="shrink")

    above, beside = _ADDRESS_TOP - TOP, WIDTH - _ADDRESS_WIDTH
    numbers = in_both(lambda: "\n".join(references(head, day))).de
    rows: list[list[Flowable | str]] = [
        [block(head.sender, _ADDRESS_WIDTH, above), ""],
        [
            block(head.recipient, _ADDRESS_WIDTH - 10 * mm, _ADDRESS_HEIGHT),
            block(numbers, beside, _ADDRESS_HEIGHT),
        ],
    ]
    table = Table(rows, [_ADDRESS_WIDTH, beside], [above, _ADDRESS_HEIGHT])
    everywhere = (0, 0), (-1, -1)
    table.setStyle([("VALIGN", *everywhere, "TOP"), ("LEFTPADDING", *everywhere, 0)])
    return table


def _body(text: str, head: Letterhead) -> list[Flowable]:
    subject, *blocks = re.split(r"\n\s*\n", text.strip())
    *before, close = [flowable for block in blocks for flowable in _block(block)] or [Spacer(0, 0)]
    name = paragraph(head.sender.strip().partition("\n")[0], style())
    return [
        paragraph(subject, style(10.5, BOLD, spaceAfter=6 * mm)),
        *before[:-1],
        # A signature never stands alone on a page.
        KeepTogether([*before[-1:], close, Spacer(0, 14 * mm), name]),
    ]


def _block(block: str) -> list[Flowable]:
    item = style(9, leftIndent=5 * mm, spaceAfter=1.5 * mm)
    return [
        paragraph(part[2:], item, "•")
        if part.startswith("- ")
        else paragraph(part, style(spaceBefore=3.5 * mm, spaceAfter=1.5 * mm))
        for part in re.split(r"\n(?=- )", block)
    ]
