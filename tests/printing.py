"""Makes the PDFs and workbooks that the importers' tests read."""

import io
import zipfile
from datetime import date, datetime, time, timedelta
from xml.sax.saxutils import escape

from reportlab.lib.styles import ParagraphStyle
from reportlab.pdfgen.canvas import Canvas
from reportlab.platypus import Paragraph, SimpleDocTemplate, Table

STYLE = ParagraphStyle("cell", fontSize=8, leading=10)


def drawn(*pages, font="Helvetica", turned=False, **options):
    """A page is a list of lines, and a line a list of (x, text). A negative x is a right edge."""
    content = io.BytesIO()
    canvas = Canvas(content, **options)
    for page in pages:
        if turned:
            canvas.translate(595, 0)
            canvas.rotate(90)
        canvas.setFont(font, 7)
        for number, line in enumerate(page):
            for x, text in line:
                draw = canvas.drawString if x > 0 else canvas.drawRightString
                draw(abs(x), 560 - 10 * number, text)
        canvas.showPage()
    canvas.save()
    return content.getvalue()


def flowed(*blocks, widths, align="TOP", padding=3):
    """A block is a heading, or a table's rows, whose cells wrap."""
    content, story = io.BytesIO(), []
    for block in blocks:
        if isinstance(block, str):
            story.append(Paragraph(escape(block), STYLE))
        else:
            cells = [[Paragraph(escape(cell), STYLE) for cell in row] for row in block]
            style = [("VALIGN", (0, 0), (-1, -1), align)]
            style += [(f"{side}PADDING", (0, 0), (-1, -1), padding) for side in ("TOP", "BOTTOM")]
            story.append(
                Table(cells, widths[: len(cells[0])], style=style, repeatRows=1, hAlign="LEFT")
            )
    SimpleDocTemplate(content).build(story)
    return content.getvalue()


def zipped(members):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in members.items():
            archive.writestr(zipfile.ZipInfo(name), data, zipfile.ZIP_DEFLATED)
    return content.getvalue()


def tag(name, content="", attributes=""):
    return f"<{name} {attributes}>{content}</{name}>"


def _xlsx_cell(place, value):
    if isinstance(value, str):
        return f'<c r="{place}" t="inlineStr"><is><t>{escape(value)}</t></is></c>'
    style = {datetime: 1, date: 1, time: 2, timedelta: 3}.get(type(value), 0)
    if isinstance(value, date):
        value = datetime.fromisoformat(str(value)) - datetime(1899, 12, 30)
    elif isinstance(value, time):
        value = datetime.combine(date.min, value) - datetime.min
    number = value / timedelta(days=1) if style else value
    return f'<c r="{place}" s="{style}"><v>{number}</v></c>'


def _xlsx_sheet(rows, more):
    def cells(line, row):
        places = (f"{chr(65 + at)}{line}" for at in range(len(row)))
        return "".join(_xlsx_cell(*cell) for cell in zip(places, row, strict=True) if cell[1] != "")

    body = "".join(tag("row", cells(n, row), f'r="{n}"') for n, row in enumerate(rows, 1))
    return tag("worksheet", tag("sheetData", body + more))


def xlsx(more_rows="", **sheets):
    kinds = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"

    def link(name, kind, target):
        return tag("Relationship", "", f'Id="{name}" Type="{kinds}/{kind}" Target="{target}"')

    listed = "".join(tag("sheet", "", f'name="{name}" r:id="{name}"') for name in sheets)
    links = "".join(link(name, "worksheet", f"worksheets/{name}.xml") for name in sheets)
    styles = "".join(f'<xf numFmtId="{number}"/>' for number in (0, 22, 21, 46))
    members = {
        "_rels/.rels": tag("Relationships", link("r", "officeDocument", "xl/workbook.xml")),
        "xl/workbook.xml": tag("workbook", tag("sheets", listed), f'xmlns:r="{kinds}"'),
        "xl/_rels/workbook.xml.rels": tag("Relationships", links),
        "xl/styles.xml": tag("styleSheet", tag("cellXfs", styles)),
    }
    for name, rows in sheets.items():
        members[f"xl/worksheets/{name}.xml"] = _xlsx_sheet(rows, more_rows)
    return zipped(members)


def ods(rows, repeated=1):
    """A cell is a text, or (type, attribute, value)."""

    def cell(value):
        if isinstance(value, str):
            return tag(
                "table:table-cell", f"<text:p>{value}</text:p>", 'office:value-type="string"'
            )
        return tag("table:table-cell", "", 'office:value-type="{}" office:{}="{}"'.format(*value))

    def row(cells, times):
        return tag("table:table-row", cells, f'table:number-rows-repeated="{times}"')

    body = "".join(row("".join(map(cell, cells)), repeated) for cells in rows)
    body += row("<table:table-cell/>", 1_048_000)
    sheet = tag("office:spreadsheet", tag("table:table", body, 'table:name="EVN"'))
    return zipped(
        {
            "mimetype": "application/vnd.oasis.opendocument.spreadsheet",
            "META-INF/manifest.xml": tag("manifest:manifest"),
            "content.xml": tag("office:document-content", tag("office:body", sheet)),
        }
    )
