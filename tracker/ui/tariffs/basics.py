"""The short form's first page: what is on the front of any contract."""

from typing import Any

from PySide6.QtWidgets import QCheckBox

from tracker.model.usage import HOMES
from tracker.tariffs.sketch import DataThen, Shape
from tracker.ui.tariffs.questions import Questions
from tracker.ui.widgets.boxes import holder, row
from tracker.ui.widgets.fields import Choice, NumberEdit
from tracker.wording import formats
from tracker.wording.messages import N_, _

_SHAPES: dict[Shape, str] = {
    "flat-packs": N_("Flat rate with automatic packs (Datenautomatik)"),
    "flat-throttled": N_("Flat rate that is throttled (Drosselung)"),
    "prepaid-pack": N_("Prepaid package"),
    "yearly": N_("Yearly tariff that saves unused data"),
    "pay-as-you-go": N_("Pay as you go"),
}
_AFTER_DATA: dict[DataThen, str] = {
    "packs": N_("Packs start by themselves"),
    "throttle": N_("It is throttled"),
    "block": N_("It stops"),
    "price": N_("Each MB costs extra"),
    "unknown": N_("I don’t know"),
}
_OFTEN_INCLUDED = ("CH", "GB")
_PREPAID_DAYS = 28
_LONGEST_PERIOD, _LONGEST_TERM = 366, 120


class Basics(Questions):
    def __init__(self) -> None:
        super().__init__()
        self.shape = self.choice("shape", ((key, _(words)) for key, words in _SHAPES.items()))
        self.ask(_("Kind of tariff"), self.shape)
        self.ask(_("Name"), self.words("name"))
        self.country = self.choice("country", ((code, formats.country(code)) for code in HOMES))
        self.ask(_("Country"), self.country)
        self._ask_price()
        self._ask_data()
        self._ask_units()
        self._ask_rest()
        self.shape.activated.connect(self.take_shape)
        self.changed.connect(self._arrange)

    def _ask_price(self) -> None:
        self.ask(_("Price"), self.number("price", "€", needed=True), key="price")
        self._days = self.whole("period_days", _("days"), _LONGEST_PERIOD, _("Days in a period"))
        self._in_days = Choice([(False, _("A month")), (True, _("A number of days"))])
        self._in_days.activated.connect(self._take_period)
        self._in_days.currentIndexChanged.connect(self.changed)
        self._days.textChanged.connect(self._follow_days)
        self.bind("period_days", self._days, self._period_days, self._days.set_value)
        self.ask(_("Billing period"), self._in_days, self._days, key="period")
        self.ask(_("Payment"), self.tick("prepaid", _("From prepaid credit")), key="prepaid")

    def _take_period(self) -> None:
        self._days.set_value(_PREPAID_DAYS if self._in_days.value() else None)

    def _follow_days(self, days: str) -> None:
        if days:
            self._in_days.set_value(True)

    def _period_days(self) -> int | None:
        self._days.needed()
        return self._days.whole(1, _LONGEST_PERIOD)

    def _allowance(self, words: str, key: str, field: NumberEdit) -> QCheckBox:
        unlimited = self.tick(f"{key}_unlimited", _("Unlimited"), f"{words}: {_('Unlimited')}")
        unlimited.toggled.connect(field.setDisabled)
        self.ask(words, field, unlimited, key=key)
        return unlimited

    def _ask_data(self) -> None:
        self._all_data = self._allowance(_("Data"), "data", self.number("data_gb", "GB"))
        self.ask(_("Saved up to"), self.number("rollover_gb", "GB"), key="rollover")
        self._after = self.choice("data_then", ((k, _(words)) for k, words in _AFTER_DATA.items()))
        self.ask(_("When data runs out"), self._after, key="after")
        price = self.number("pack_price", "€", _("A pack’s price"))
        self.ask(_("Each pack"), self.number("pack_mb", "MB"), price, key="pack")
        count = self.whole("pack_count", _("packs"), 1000)
        optional = self.tick("packs_optional", _("They can be switched off"))
        self.ask(_("Most in a period"), count, optional, key="packs")
        self.ask(_("Price per MB"), self.number("mb_price", "€"), key="mb")

    def _ask_units(self) -> None:
        minutes, sms = (self.whole(key, "", 1_000_000, least=0) for key in ("minutes", "sms"))
        self._all_minutes = self._allowance(_("Minutes"), "minutes", minutes)
        self._all_sms = self._allowance(_("SMS"), "sms", sms)
        self._shared = self.tick("shared_pool", _("The minutes are for SMS too"))
        self.ask("", self._shared, key="shared")
        prices = self.number("minute_price", _("€/min"), _("Price per minute"))
        each = self.number("sms_price", _("€/SMS"), _("Price per SMS"))
        self.ask(_("Calls and SMS cost"), prices, each, key="units")
        blocked = self.tick("units_blocked", _("Blocked when they run out"))
        blocked.toggled.connect(prices.setDisabled)
        blocked.toggled.connect(each.setDisabled)
        self.ask("", blocked, key="blocked")

    def _ask_rest(self) -> None:
        def include(codes: tuple[str, ...]) -> None:
            for code, tick in ticks.items():
                tick.setChecked(code in codes)

        ticks = {code: QCheckBox(formats.country(code)) for code in _OFTEN_INCLUDED}
        for tick in ticks.values():
            tick.toggled.connect(self.changed)
        both = self.bind(
            "included",
            holder(row(*ticks.values(), None, gap=16)),
            lambda: tuple(code for code, tick in ticks.items() if tick.isChecked()),
            include,
        )
        self.ask(_("EU roaming includes"), both)
        term = self.whole("term_months", _("months"), _LONGEST_TERM, least=0)
        self.ask(_("Minimum term"), term, key="term")

    def take_shape(self) -> None:
        """What that kind of tariff has by its nature."""
        shape = self.shape.value()
        self._after.set_value("packs" if shape == "flat-packs" else "throttle")
        self._in_days.set_value(shape == "prepaid-pack")
        self._take_period()
        for tick in (self._all_minutes, self._all_sms):
            tick.setChecked(shape in ("flat-packs", "flat-throttled"))
        self._arrange()

    def _arrange(self) -> None:
        shape, after = self.shape.value(), self._after.value()
        package, prepaid = shape != "pay-as-you-go", shape == "prepaid-pack"
        limited = package and not self._all_data.isChecked()
        all_sms = (self._all_minutes if self._shared.isChecked() else self._all_sms).isChecked()
        counted = package and not (self._all_minutes.isChecked() and all_sms)
        rows: dict[str, Any] = {
            **dict.fromkeys(("price", "data", "minutes"), package),
            **dict.fromkeys(("pack", "packs"), limited and after == "packs"),
            "period": package and shape != "yearly",
            "prepaid": not package,
            "rollover": limited and shape == "yearly",
            "after": limited,
            "mb": not package or prepaid or (limited and after == "price"),
            "sms": package and not self._shared.isChecked(),
            "shared": counted or (package and self._shared.isChecked()),
            "units": not package or prepaid or counted,
            "blocked": counted and not prepaid,
            "term": shape != "yearly",
        }
        self.offer(**rows)
        self._days.setVisible(rows["period"] and self._in_days.value())
