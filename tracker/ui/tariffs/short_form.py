"""The short form for a tariff of the user's own."""

from PySide6.QtWidgets import QWidget

from tracker.model.usage import Home
from tracker.services.own_tariffs import OwnTariff
from tracker.services.tariffs import provider_bases
from tracker.tariffs.library import Library
from tracker.tariffs.sketch import Sketch
from tracker.tariffs.sketch_file import sketch_text
from tracker.ui.session import Session
from tracker.ui.tariffs.basics import Basics
from tracker.ui.tariffs.details import Details
from tracker.ui.tariffs.editing import Done, Draft, TariffDialog
from tracker.ui.widgets.labels import Label
from tracker.wording.messages import _


class ShortForm(TariffDialog):
    def __init__(
        self,
        parent: QWidget,
        session: Session,
        library: Library,
        old: OwnTariff | None,
        done: Done,
        country: Home = "DE",
    ) -> None:
        super().__init__(parent, session, library, old, done)
        self._id = old.id if old else ""
        self._basics, self._details = Basics(), Details()
        hint = _("Leave out what you don’t know. It then has no price, and never counts as free.")
        self.add_tab(_("The basics"), Label(hint, "muted"), self._basics)
        self.add_tab(_("More detail"), self._details)
        sketch = old.sketch if old else None
        self._basics.fill(sketch or Sketch(_("My tariff"), country, "flat-throttled", prepaid=True))
        self._offer_bases()
        if sketch:
            self._details.fill(sketch)
        else:
            self._basics.take_shape()
        self._basics.country.currentIndexChanged.connect(self._offer_bases)
        self._basics.changed.connect(self.preview_soon)
        self._details.changed.connect(self.preview_soon)
        self.preview()

    def _offer_bases(self) -> None:
        self._details.offer_bases(provider_bases(self.library, self._basics.country.value()))

    def draft(self, lenient: bool) -> Draft:
        answers = {
            "name": _("My tariff"),
            **self._basics.answers(lenient),
            **self._details.answers(lenient),
        }
        sketch, tariff_id = Sketch(**answers), self._id
        return lambda: OwnTariff(tariff_id, sketch_text(sketch), sketch)
