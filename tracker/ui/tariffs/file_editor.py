"""Changes a tariff that is a file: its figures in fields, or all of it as text."""

from collections.abc import Callable
from functools import partial

from PySide6.QtGui import QFontDatabase
from PySide6.QtWidgets import QCheckBox, QLineEdit, QPlainTextEdit, QWidget

from tracker.model.notes import RefusedError
from tracker.services.own_tariffs import OwnTariff
from tracker.tariffs.figures import Place, figures, with_figures
from tracker.tariffs.library import Library
from tracker.tariffs.schema import Tariff
from tracker.tariffs.values import read_money
from tracker.ui import background
from tracker.ui.session import Session
from tracker.ui.tariffs.editing import Done, Draft, TariffDialog
from tracker.ui.widgets.boxes import clear, column, holder, row
from tracker.ui.widgets.fields import NumberEdit
from tracker.ui.widgets.labels import Label
from tracker.ui.widgets.tab_order import follow_layout
from tracker.wording import formats
from tracker.wording.messages import _
from tracker.wording.prices import figure_name

_TEXT_TAB = 1


class FileEditor(TariffDialog):
    def __init__(
        self, parent: QWidget, session: Session, library: Library, old: OwnTariff, done: Done
    ) -> None:
        super().__init__(parent, session, library, old, done)
        self._id, self._rows = old.id, column(gap=6)
        self._readers: dict[Place, Callable[[], object]] = {}
        self._changed: set[Place] = set()
        self._text = QPlainTextEdit(old.text)
        self._text.setAccessibleName(_("Tariff file"))
        self._text.setFont(QFontDatabase.systemFont(QFontDatabase.SystemFont.FixedFont))
        self._text.setLineWrapMode(QPlainTextEdit.LineWrapMode.NoWrap)
        self._text.setTabChangesFocus(True)
        self._text.textChanged.connect(self.preview_soon)
        self.add_tab(_("Prices"), holder(column(self._rows, None)))
        self.add_tab(_("Tariff file"), self._text)
        self.tabs.currentChanged.connect(self._turn)
        self._load_figures(rename=not old.id)

    def draft(self, lenient: bool) -> Draft:
        changes = {place: self._readers[place]() for place in self._changed}
        text, tariff_id = self._text.toPlainText(), self._id
        return lambda: OwnTariff(tariff_id, with_figures(text, changes))

    def _turn(self, tab: int) -> None:
        if tab != _TEXT_TAB:
            self._load_figures()
            return
        try:
            draft = self.draft(lenient=False)
        except RefusedError as error:
            self.refuse(error)
        else:
            background.run(self, draft, self._take_text, key="turn")

    def _take_text(self, own: OwnTariff) -> None:
        self._changed.clear()
        self._text.setPlainText(own.text)

    def _load_figures(self, rename: bool = False) -> None:
        def show(found: tuple[Tariff, dict[Place, object]]) -> None:
            self._show_figures(*found, rename)

        def refuse(error: RefusedError) -> None:
            self.tabs.setCurrentIndex(_TEXT_TAB)
            self.refuse(error)

        if not self._changed:
            library, text = self.library, self._text.toPlainText()
            background.run(self, lambda: (library.build(text, ""), figures(text)), show, refuse)

    def _show_figures(self, tariff: Tariff, found: dict[Place, object], rename: bool) -> None:
        clear(self._rows)
        self._readers.clear()
        name = self._add(("name",), _("Name"), QLineEdit(formats.text(tariff.name)))
        name.setMinimumWidth(300)
        if rename:
            name.setText(_("{name} (my copy)", name=name.text()))
        if tariff.made_up:
            tick = QCheckBox(_("The prices are made up"))
            tick.setChecked(True)
            tick.toggled.connect(partial(self._touch, ("made_up",)))
            self._readers["made_up",] = tick.isChecked
            self._rows.addWidget(tick)
        for place, value in _by_subject(found):
            words, unit = figure_name(place, tariff)
            field = NumberEdit(unit, read_money(value)) if unit else QLineEdit(str(value))
            field.setFixedWidth(170)
            self._add(place, words, field)
        follow_layout(self)
        self.preview()

    def _add(self, place: Place, words: str, field: QLineEdit) -> QLineEdit:
        field.setAccessibleName(words)
        field.textChanged.connect(partial(self._touch, place))
        self._readers[place] = field.needed if isinstance(field, NumberEdit) else field.text
        self._rows.addLayout(line := row(Label(words), field))
        line.setStretch(0, 1)
        return field

    def _touch(self, place: Place, _value: object) -> None:
        self._changed.add(place)
        self.preview_soon()


def _by_subject(found: dict[Place, object]) -> list[tuple[Place, object]]:
    """A pack's size, price and number stand together."""
    subjects = [place[:2] for place in found]
    return sorted(found.items(), key=lambda pair: subjects.index(pair[0][:2]))
