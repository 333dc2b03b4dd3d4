"""The dialog for a booking, a fee or a top-up that no bill has brought yet."""

from functools import partial

from PySide6.QtWidgets import QLineEdit

from tracker.model.usage import Record, Service
from tracker.services.by_hand import add_by_hand, remove_by_hand
from tracker.tariffs.schema import PACKAGE, Tariff
from tracker.ui.session import Session
from tracker.ui.widgets.dates import MomentEdit
from tracker.ui.widgets.fields import Choice, NumberEdit
from tracker.ui.widgets.forms import FormDialog
from tracker.wording import formats
from tracker.wording.import_rows import SERVICE_NAMES
from tracker.wording.messages import _
from tracker.wording.prices import item_price, pack_terms


def _items(service: Service, tariff: Tariff) -> dict[str, tuple[str, str]]:
    """Each one's name and price."""
    if service == "fee":
        items = tariff.catalogue.items()
        return {key: (formats.text(item.name), item_price(item)) for key, item in items}
    if service == "credit":
        return {}
    bookable_first = sorted(tariff.packs.items(), key=lambda pair: pair[1].automatic)
    packs = {key: (formats.text(pack.name), pack_terms(pack)) for key, pack in bookable_first}
    again = {PACKAGE: (_("The package, again"), _("A new period starts with it."))}
    return again | packs if tariff.renews_from_credit else packs


class ByHandDialog(FormDialog):
    def __init__(self, session: Session, tariff: Tariff, service: Service) -> None:
        super().__init__(session.window, _(SERVICE_NAMES[service]), _("Add"))
        self._session, self._service, self._items = session, service, _items(service, tariff)
        choices = [(key, name) for key, (name, _price) in self._items.items()]
        self._item = self.form.add(_("For what"), Choice([*choices, ("", _("Something else"))]))
        self._price = self.form.hint("")
        self._words = self.form.add(_("Description"), QLineEdit(maxLength=80))
        self._when = self.form.add(_("When"), MomentEdit.at_noon(session.today))
        self._amount = self.form.add(_("Amount"), NumberEdit("€", signed=service == "fee"))
        self._optional = self.form.hint(_("Needed only where the price list has no fixed price."))
        self._item.currentIndexChanged.connect(self._arrange)
        self._arrange()

    def _arrange(self) -> None:
        key = self._item.value()
        self._price.setText(self._items[key][1] if key else "")
        self.form.setRowVisible(self._item, bool(self._items))
        self.form.setRowVisible(self._words, not key and self._service != "credit")
        for hint in (self._price, self._optional):
            self.form.setRowVisible(hint, bool(key))

    def submit(self) -> None:
        workspace, key = self._session.workspace, self._item.value()
        billed = self._amount.value() if key else self._amount.needed()
        item = key or self._words.text().strip()
        record = Record(self._when.value(), self._service, country="", billed=billed, item=item)
        self.store(
            self._session,
            partial(add_by_hand, workspace, self._session.line, record),
            message=_("The entry is saved."),
            undo=partial(remove_by_hand, workspace),
        )
