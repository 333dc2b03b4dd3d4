"""The tariffs in their order, and the chosen one set beside the user's own."""

from collections.abc import Collection
from functools import partial

from PySide6.QtWidgets import QWidget

from tracker.analysis.comparing.compare import Candidate, Comparison
from tracker.charts.comparison import CostsByPeriod, Series
from tracker.services.own_tariffs import remove_own, save_own
from tracker.ui.session import Session
from tracker.ui.tariff_form import edit_tariff
from tracker.ui.theme import Tone
from tracker.ui.widgets.boxes import Card, button, column, holder, row
from tracker.ui.widgets.chart import ChartView
from tracker.ui.widgets.labels import Label
from tracker.ui.widgets.table import Table
from tracker.ui.widgets.table_model import Column
from tracker.wording import formats
from tracker.wording.comparing import candidate_details, candidate_name, dated_name, fit
from tracker.wording.messages import _

_MOST_ROWS = 8


class Ranking(QWidget):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self._entered: Collection[str] = ()
        self._comparison: Comparison | None = None
        self._chosen: object = None  # outlasts a new comparison
        self._table = Table(_("Tariffs compared"), _columns(), most_rows=_MOST_ROWS)
        self._table.setSelectionMode(Table.SelectionMode.SingleSelection)
        self._table.setWordWrap(True)
        self._table.verticalHeader().setDefaultSectionSize(2 * self.fontMetrics().height() + 8)
        self._table.picked.connect(self._follow_table)
        self._name, self._details = Label("", "heading"), Label()
        self._chart = ChartView(_("Cost in each period"), least_height=180)
        self._chart.clicked.connect(lambda days: session.show_page("usage", days=days))
        edit, delete = button(_("Edit…"), self._edit), button(_("Delete"), self._delete)
        self._for_offers = holder(row(edit, delete))
        head = row(self._name, self._for_offers)
        head.setStretch(0, 1)
        save = row(None, button(_("Save as CSV…"), self._table.save_csv, "link"))
        self.setLayout(column(self._table, Card(head, self._details, self._chart), save))

    def choose_tariff(self, tariff_id: str) -> None:
        self._chosen = (tariff_id, None)

    def show_comparison(self, comparison: Comparison, entered: Collection[str]) -> None:
        """The tariffs with the ids in `entered` can be changed and deleted."""
        self._comparison, self._entered = comparison, entered
        self._table.set_rows(comparison.ranked)

    def _follow_table(self) -> None:
        """New rows come without a selection, so the last choice or the advice is selected."""
        found, rows = self._comparison, self._table.rows
        if found is None or not rows:
            return
        if picked := self._table.selected():
            self._chosen = _key(picked[0])
            self._show_details(found, picked[0])
        else:
            keys = [_key(each) for each in rows]
            usual = found.best or next((e for e in found.ranked if not e.own), found.own)
            wanted = next((key for key in (self._chosen, _key(usual)) if key in keys), keys[0])
            chosen = self._chosen
            self._table.selectRow(keys.index(wanted))
            self._chosen = chosen  # only what the user picks is a choice

    def _show_details(self, comparison: Comparison, candidate: Candidate) -> None:
        self._name.setText(candidate_name(candidate))
        self._details.show_text(" ".join(candidate_details(candidate)))
        shown = [comparison.own] if candidate.own else [comparison.own, candidate]
        self._chart.show_chart(_chart(comparison, shown).draw)
        is_offer = not (candidate.own or candidate.change)
        self._for_offers.setVisible(is_offer and candidate.replay.tariff.id in self._entered)

    def _edit(self) -> None:
        for each in self._table.selected():
            edit_tariff(self._session, each.replay.tariff.id, self.choose_tariff)

    def _delete(self) -> None:
        workspace = self._session.workspace
        for each in self._table.selected():
            self._session.change(
                partial(remove_own, workspace, each.replay.tariff.id),
                message=_("The tariff is deleted."),
                undo=partial(save_own, workspace),
            )


def _key(candidate: Candidate) -> object:
    return candidate.replay.tariff.id, candidate.change


def _columns() -> list[Column[Candidate]]:
    def money(header: str, figure: str) -> Column[Candidate]:
        return Column(
            header,
            lambda each: formats.money(getattr(each.replay, figure)),
            lambda each: getattr(each.replay, figure),
            right=True,
            tone=lambda each: "" if each.fits else "notice",
        )

    def tone(each: Candidate) -> Tone:
        return "" if each.fits else "warning"

    return [
        Column(_("Tariff"), dated_name, stretch=True),
        money(_("Per month"), "per_month"),
        money(_("Per year"), "per_year"),
        money(_("One-off"), "one_off_total"),
        Column(_("Your usage"), lambda each: fit(each, "\n"), fit, tone=tone),
    ]


def _chart(comparison: Comparison, shown: list[Candidate]) -> CostsByPeriod:
    spans = [period.days for period in comparison.basis.known]
    costs = [(candidate_name(each), each.replay.by_period) for each in shown]
    return CostsByPeriod(
        labels=[formats.short_month(days.first) for days in spans],
        tips=[
            "\n".join(
                [formats.days(days), *(f"{name}: {formats.money(by[n])}" for name, by in costs)]
            )
            for n, days in enumerate(spans)
        ],
        targets=spans,
        series=[Series(name, [float(cost) for cost in by]) for name, by in costs],
        money=formats.money,
    )
