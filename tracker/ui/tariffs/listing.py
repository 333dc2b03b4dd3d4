"""The dialogs that list all tariffs, and all prices of one."""

from functools import partial
from pathlib import Path

from PySide6.QtWidgets import QLineEdit, QWidget

from tracker.services.describing import describe_tariff
from tracker.services.own_tariffs import exported_text, import_own, remove_own, save_own
from tracker.services.tariffs import all_tariffs, open_library
from tracker.tariffs.schema import Tariff
from tracker.ui import background
from tracker.ui.session import Session
from tracker.ui.tariff_form import edit_tariff, enter_tariff
from tracker.ui.tariffs.plain_words import PlainWords
from tracker.ui.widgets.boxes import add, button, column, row
from tracker.ui.widgets.files import choose_files, save_file
from tracker.ui.widgets.forms import FormDialog
from tracker.ui.widgets.labels import Label
from tracker.ui.widgets.table import Table
from tracker.ui.widgets.table_model import Column
from tracker.wording import formats
from tracker.wording.messages import _
from tracker.wording.prices import PriceRow, price_list
from tracker.wording.tariff_names import tariff_name


class PriceList(FormDialog):
    def __init__(self, parent: QWidget, tariff: Tariff) -> None:
        super().__init__(parent, tariff_name(tariff), _("Close"))
        self.cancel.hide()
        self._all: list[PriceRow] = []
        self._search = QLineEdit(placeholderText=_("Search"), clearButtonEnabled=True)
        self._search.setAccessibleName(_("Search"))
        self._search.textChanged.connect(self._filter)
        columns: list[Column[PriceRow]] = [
            Column(_("For what"), lambda row: row.what, stretch=True),
            Column(_("Price"), lambda row: row.price, stretch=True),
        ]
        self._table = Table(_("All prices"), columns)
        order = _("For a call or a message, the first row that fits holds. The law may lower it.")
        add(self.body, Label(order, "muted"), self._search, self._table)
        self.resize(940, 620)
        background.run(self, partial(price_list, tariff), self._take)

    def _take(self, rows: list[PriceRow]) -> None:
        self._all = rows
        self._filter()

    def _filter(self) -> None:
        wanted = self._search.text().casefold()
        self._table.set_rows([r for r in self._all if wanted in f"{r.what} {r.price}".casefold()])


class TariffList(FormDialog):
    def __init__(self, session: Session) -> None:
        super().__init__(session.window, _("Tariffs"), _("Close"))
        self.cancel.hide()
        self._session, self._words = session, PlainWords()
        self._own: set[str] = set()
        self._table = Table(_("Tariffs"), self._columns())
        self._table.setSelectionMode(Table.SelectionMode.SingleSelection)
        self._table.picked.connect(self._show_choice)
        self._edit, self._remove = (
            button(_("Edit…"), self._change),
            button(_("Delete"), self._delete),
        )
        copy = button(_("Copy…"), partial(self._change, True))
        prices = button(_("All prices…"), lambda: PriceList(self, self._chosen).open())
        export = button(_("Export…"), self._export)
        self._for_any = (copy, prices, export)
        new = button(_("New tariff…"), lambda: enter_tariff(session, self._load, parent=self))
        above = row(new, button(_("Import a tariff file…"), self._import), None)
        below = row(self._edit, copy, prices, export, self._remove, None)
        self.body.addLayout(row(column(above, self._table, below), self._words, gap=16))
        self.resize(980, 600)
        self._show_choice()
        self._load("")

    def _columns(self) -> list[Column[Tariff]]:
        def origin(tariff: Tariff) -> str:
            if tariff.id in self._own:
                return _("Your own")
            return formats.month(tariff.list_date) if tariff.list_date else _("Example")

        return [
            Column(_("Tariff"), tariff_name, stretch=True),
            Column(_("Country"), lambda tariff: formats.country(tariff.country)),
            Column(_("Price list"), origin),
        ]

    @property
    def _chosen(self) -> Tariff:
        return self._table.selected()[0]

    def _load(self, chosen: str) -> None:
        def show(found: tuple[set[str], list[Tariff]]) -> None:
            self._own, tariffs = found
            self._table.set_rows(tariffs)
            self._table.selectRow(next((n for n, t in enumerate(tariffs) if t.id == chosen), 0))

        def find() -> tuple[set[str], list[Tariff]]:
            library = open_library(workspace)
            return set(library.own), all_tariffs(library)

        workspace = self._session.workspace
        self.error.hide()
        background.run(self, find, show)

    def _show_choice(self) -> None:
        chosen = self._table.selected()
        for each in self._for_any:
            each.setEnabled(bool(chosen))
        for each in (self._edit, self._remove):
            each.setEnabled(bool(chosen) and chosen[0].id in self._own)
        if chosen:
            self._words.follow(partial(describe_tariff, chosen[0], self._session.today))

    def _change(self, copy: bool = False) -> None:
        edit_tariff(self._session, self._chosen.id, self._load, self, copy)

    def _import(self) -> None:
        for path in choose_files(self, _("Import a tariff file"), f"{_('Tariff file')} (*.toml)"):
            self.take_file(path)

    def take_file(self, path: Path) -> None:
        work = partial(import_own, self._session.workspace, path)
        self._session.change(work, self._load, self.refuse, owner=self)

    def _export(self) -> None:
        workspace, tariff_id = self._session.workspace, self._chosen.id
        makers = {
            f"{_('Tariff file')} (*.toml)": lambda: exported_text(workspace, tariff_id).encode()
        }
        save_file(self, _("Export the tariff"), f"{tariff_id}.toml", makers)

    def _delete(self) -> None:
        workspace = self._session.workspace
        self._session.change(
            partial(remove_own, workspace, self._chosen.id),
            lambda _removed: self._load(""),
            self.refuse,
            message=_("The tariff is deleted."),
            undo=partial(save_own, workspace),
            owner=self,
        )


def open_tariffs(session: Session, *files: Path) -> None:
    dialog = TariffList(session)
    dialog.open()
    for path in files:
        dialog.take_file(path)
