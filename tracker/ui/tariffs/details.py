"""The short form's second page, for those who want more exact costs."""

import re
from collections.abc import Callable, Sequence
from typing import TypeVar

from msgspec import Struct
from PySide6.QtWidgets import QLineEdit

from tracker.importers.cells.places import place_of
from tracker.numbering.destinations import is_country
from tracker.tariffs.schema import Tariff
from tracker.tariffs.sketch import OptionSketch, PassSketch, ZoneSketch
from tracker.ui.tariffs.questions import Questions, Several
from tracker.ui.widgets.fields import FieldError
from tracker.wording import formats
from tracker.wording.messages import _

S = TypeVar("S", bound=Struct)
_MONTHS, _SECONDS = 1000, 9999


class Details(Questions):
    def __init__(self) -> None:
        super().__init__()
        self._ask_fees()
        self._ask_counting()
        self._ask_abroad()
        self._several("zones", _("Roaming outside the EU"), ZoneSketch, _zone, _("Add a zone"))
        self._several("passes", _("Packs and passes"), PassSketch, _pass, _("Add a pack or pass"))
        self._several("options", _("Options"), OptionSketch, _option, _("Add an option"))

    def offer_bases(self, bases: Sequence[Tariff]) -> None:
        self._base.set_choices([("", _("None")), *((t.id, formats.text(t.name)) for t in bases)])
        self.offer(base=bool(bases))

    def _ask_fees(self) -> None:
        self.section(_("Fees"))
        self._base = self.choice("base", [("", _("None"))])
        self.ask(_("Provider’s terms"), self._base, key="base")
        self._later = self.number("later_price", "€")
        self._month = self.whole("later_from_month", "", _MONTHS, _("From month"))
        self._month.setPlaceholderText(_("from month"))
        self.bind("later_from_month", self._month, self._later_month, self._month.set_value)
        self.ask(_("Later price"), self._later, self._month)
        for key, words in (("discount", _("Discount")), ("instalment", _("Instalment"))):
            months = self.whole(f"{key}_months", _("months"), _MONTHS, f"{words}: {_('months')}")
            self.ask(words, self.number(key, "€"), months)
        self.ask(_("Set-up fee"), self.number("setup_fee", "€"))
        self.ask(_("Yearly service fee"), self.number("yearly_fee", "€"))
        self.ask(_("Minimum spend"), self.number("minimum_spend", "€"))
        self.ask(_("Notice period"), self.whole("notice_months", _("months"), 24, least=0))

    def _later_month(self) -> int | None:
        if self._later.value() is not None:
            self._month.needed()
        return self._month.whole(2, _MONTHS)

    def _ask_counting(self) -> None:
        self.section(_("How use is counted"))
        first = self.whole("first_seconds", "s", _SECONDS)
        later = self.whole("later_seconds", "s", _SECONDS, _("Later steps"))
        first.setPlaceholderText(_("first"))
        later.setPlaceholderText(_("then"))
        self.ask(_("Increment (Taktung)"), first, later)
        self.ask(_("Data in steps of"), self.whole("data_step_kb", "kB", 1_000_000))
        self.ask(_("Connection fee"), self.number("connection_fee", "€"))
        self.ask(_("Calls to the mailbox"), self.number("mailbox_price", _("€/min")))

    def _ask_abroad(self) -> None:
        self.section(_("Other countries"))
        for key, words in (("eu", _("From home to the EU")), ("world", _("To other countries"))):
            sms = self.number(f"{key}_sms_price", _("€/SMS"), f"{words}: {_('SMS')}")
            self.ask(words, self.number(f"{key}_call_price", _("€/min")), sms)
        self.ask(_("Published EU data limit"), self.number("eu_limit_gb", "GB"))
        self.ask(
            _("EU surcharges"), self.tick("legal_surcharges", _("The most that the law allows"))
        )

    def _several(
        self, key: str, heading: str, kind: type[S], ask: Callable[[Questions], None], verb: str
    ) -> None:
        self.section(heading)
        several = Several(kind, ask, verb)
        several.changed.connect(self.changed)
        self.form.addRow(self.bind(key, several, several.records, several.fill))


def _zone(questions: Questions) -> None:
    def read() -> tuple[str, ...]:
        names = filter(None, map(str.strip, re.split("[,;]", field.text())))
        return tuple(dict.fromkeys(map(code_of, names)))

    def code_of(name: str) -> str:
        if not is_country(code := place_of(name) or ""):
            raise FieldError(field, "typed-no-country", text=name)
        return code

    def write(codes: Sequence[str]) -> None:
        field.setText(", ".join(map(formats.country, codes)))

    field = QLineEdit(placeholderText=_("with commas; empty for all the rest"))
    field.setMinimumWidth(300)
    field.textChanged.connect(questions.changed)
    questions.ask(_("Countries"), questions.bind("countries", field, read, write))
    questions.ask(_("Calls made"), questions.number("call_out", _("€/min")))
    questions.ask(_("Calls received"), questions.number("call_in", _("€/min")))
    questions.ask(_("SMS sent"), questions.number("sms", _("€/SMS")))
    questions.ask(_("Data"), questions.number("mb", _("€/MB")))


def _pass(questions: Questions) -> None:
    questions.ask(_("Pack’s name"), questions.words("name"))
    questions.ask(_("Size"), questions.number("mb", "MB", needed=True))
    questions.ask(_("Pack’s price"), questions.number("price", "€"))
    questions.ask(_("Valid for"), questions.whole("days", _("days"), 9999))
    questions.form.hint(_("If empty, until the period ends."))
    questions.ask("", questions.tick("automatic", _("It starts by itself when needed")))
    questions.ask("", questions.tick("outside_eu", _("It is for roaming outside the EU")))


def _option(questions: Questions) -> None:
    questions.ask(_("Option’s name"), questions.words("name"))
    questions.ask(_("Each period"), questions.number("price", "€", needed=True))
    questions.ask(_("Once"), questions.number("once", "€"))
