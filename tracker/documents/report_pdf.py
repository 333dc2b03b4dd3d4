"""A period, or a run of periods such as a year, as a PDF with its charts."""

import io
from collections.abc import Collection, Iterator, Sequence
from datetime import date

from reportlab.lib.colors import HexColor
from reportlab.lib.enums import TA_RIGHT
from reportlab.lib.units import mm
from reportlab.platypus import CondPageBreak, Flowable, Image, Spacer, Table

from tracker.analysis.audit.results import Audit, Finding
from tracker.analysis.spending import Purpose, Spending, summed
from tracker.charts import bills as charts
from tracker.charts.bars import Bars
from tracker.charts.canvas import Look, render
from tracker.charts.colours import LIGHT
from tracker.documents.pdf import BOLD, GREY, REGULAR, WIDTH, build, paragraph, style
from tracker.model.times import Days
from tracker.wording import audits, checks, formats, spending
from tracker.wording.charges import explain
from tracker.wording.import_rows import row_cells
from tracker.wording.language import language
from tracker.wording.messages import _, ngettext
from tracker.wording.periods import events
from tracker.wording.tariff_names import tariff_name

_CHART = Look(660, 210, scale=3, points=8.5)
_MOST_ROWS = 200


def report_pdf(name: str, periods: Sequence[Spending], audit: Audit, today: date) -> bytes:
    """`name` is the line's. There is at least one period."""
    days = Days(periods[0].days.first, periods[-1].days.last)
    title = f"{_('Mobile costs')}, {formats.days(days)}"
    tariffs = dict.fromkeys(tariff_name(each.tariff) for each in periods)
    content = [
        paragraph(formats.days(days), style(16, BOLD, textColor=HexColor(LIGHT.accent))),
        paragraph(
            " · ".join([_("Mobile costs"), name, *tariffs]),
            style(textColor=GREY, spaceAfter=5 * mm),
        ),
        paragraph(spending.cost_summary(periods), style(11, spaceAfter=2 * mm)),
        *(_one_period(periods[0]) if len(periods) == 1 else _several(periods)),
        *_audit(audit),
    ]
    footer = _("Computed by Tariff Tracker on {day:date}. This is not an invoice.", day=today)
    return build(content, title, footer, language())


def _one_period(period: Spending) -> Iterator[Flowable]:
    use = [spending.usage_summary(period)] if period.period.has_data else []
    yield _text(" ".join([*use, *events(period.period), *spending.all_caveats(period)]))
    yield from _heading(_("What for"))
    rows = [*spending.breakdown(period), (_("Total"), period.period.total)]
    cells = [[name, formats.money(amount)] for name, amount in rows]
    yield _table([_("Item"), _("Computed")], cells, (4, 1), (1,), summed_up=True)
    if period.period.extra:
        yield from _chart(_("Costs beyond the fixed fees, by day"), charts.costs_by_day(period))
    if period.kb:
        yield from _chart(_("Data by day"), charts.data_by_day(period))
    yield from _charged(period)


def _charged(period: Spending) -> Iterator[Flowable]:
    charges = [each for each in period.period.charges if each.cost is None or each.cost]
    if not charges:
        return
    dearest = sorted(charges, key=lambda each: -(each.cost or 0))[:_MOST_ROWS]
    rows = []
    for charge in sorted(dearest, key=lambda each: each.record.at):
        time, *what = row_cells(charge.record)[:3]
        cost = _("No price") if charge.cost is None else formats.price(charge.cost)
        rows.append([time, ", ".join(filter(None, what)), explain(charge, period.tariff), cost])
    yield from _heading(_("Records that cost extra"))
    header = [_("Time"), _("Service"), _("Calculation"), _("Computed")]
    yield _table(header, rows, (3.6, 4, 7, 2.4), (3,))
    yield from _left_out(len(charges))


def _several(periods: Sequence[Spending]) -> Iterator[Flowable]:
    yield from _chart(_("Costs by period"), charts.costs_by_period(periods))
    yield Spacer(0, 3 * mm)
    sums = summed(periods)
    header = [_("Period"), *map(spending.purpose_name, sums), _("Total")]
    rows = [
        [
            "\n".join(filter(None, [spending.period_name(each.days), spending.state(each)])),
            *(_share(each, key) for key in sums),
            formats.money(each.period.total),
        ]
        for each in periods
    ]
    rows.append([_("Total"), *map(formats.money, (*sums.values(), sum(sums.values())))])
    amounts = range(1, len(header))
    yield _table(header, rows, (2.3, *(1 for _each in amounts)), amounts, summed_up=True)
    if any(each.kb for each in periods):
        yield from _chart(_("Data by period"), charts.data_by_period(periods))


def _share(period: Spending, purpose: Purpose) -> str:
    if amount := period.shares[purpose]:
        return formats.money(amount)
    return "–" if period.period.has_data else "?"


def _audit(audit: Audit) -> Iterator[Flowable]:
    yield from _heading(_("Was I billed correctly?"))
    yield _text(" ".join([audits.headline(audit), *audits.remarks(audit)]))
    yield from _findings(audit.open)
    if audit.open and audit.late:
        yield from _heading(_("Past the deadline"))
    yield from _findings(audit.late)
    if audit.unordered:
        yield from _heading(_("Did you order this?"))
        rows = [
            [
                f"{item.count} × {audits.unordered_name(item)}",
                audits.unordered_kind(item),
                audits.unordered_amount(item),
            ]
            for item in audit.unordered[:_MOST_ROWS]
        ]
        yield _table([_("Item"), _("Kind"), _("Amount")], rows, (3, 3, 2), (2,))
        yield from _left_out(len(audit.unordered))


def _findings(findings: Sequence[Finding]) -> Iterator[Flowable]:
    rows = [
        [
            checks.when(each.check) or spending.period_name(each.bill.days),
            f"{checks.subject(each.check)}\n{checks.cause(each.check)}",
            checks.amount(each.check, each.check.billed),
            checks.amount(each.check, each.check.expected),
        ]
        for each in findings[:_MOST_ROWS]
    ]
    if rows:
        header = [_("Time"), _("Item"), _("As billed"), _("Computed")]
        yield _table(header, rows, (3.6, 8.2, 2.6, 2.6), (2, 3))
        yield from _left_out(len(findings))


def _left_out(count: int) -> Iterator[Flowable]:
    if (more := count - _MOST_ROWS) > 0:
        yield _text(
            ngettext(
                "One smaller amount is left out.", "{n:number} smaller amounts are left out.", more
            )
        )


def _text(words: str) -> Flowable:
    return paragraph(words, style(9, spaceBefore=1 * mm, spaceAfter=2 * mm))


def _heading(words: str, room: float = 35 * mm) -> Iterator[Flowable]:
    yield CondPageBreak(room)
    yield paragraph(words, style(11, BOLD, spaceBefore=6 * mm, spaceAfter=2 * mm))


def _chart(title: str, chart: Bars) -> Iterator[Flowable]:
    from PIL.Image import frombytes

    picture, file = render(chart.draw, _CHART), io.BytesIO()
    pixels = frombytes("RGBA", (picture.width, picture.height), picture.rgba)
    pixels.convert("RGB").save(file, "PNG")
    height = WIDTH * _CHART.height / _CHART.width
    yield from _heading(title, height + 16 * mm)
    yield Image(file, WIDTH, height)


def _table(
    header: Sequence[str],
    rows: Sequence[Sequence[str]],
    widths: Sequence[float],
    right: Collection[int],
    summed_up: bool = False,
) -> Table:
    """`widths` are shares. With `summed_up`, the last row is the sum."""

    def cells(row: Sequence[str], font: str = REGULAR, **look: object) -> list[Flowable]:
        sides = [style(7.5, font, alignment=side, **look) for side in (0, TA_RIGHT)]
        return [paragraph(cell[:600], sides[place in right]) for place, cell in enumerate(row)]

    body = [cells(row) for row in rows[:-1]] + [cells(rows[-1], BOLD if summed_up else REGULAR)]
    points = [WIDTH * share / sum(widths) for share in widths]
    table = Table([cells(header, textColor=GREY), *body], points, repeatRows=1)
    everywhere = (0, 0), (-1, -1)
    table.setStyle(
        [
            ("VALIGN", *everywhere, "TOP"),
            ("VALIGN", (0, 0), (-1, 0), "BOTTOM"),
            ("LINEBELOW", *everywhere, 0.4, HexColor(LIGHT.line)),
            *((f"{side}PADDING", *everywhere, 2.5) for side in ("LEFT", "RIGHT", "TOP", "BOTTOM")),
        ]
    )
    return table
