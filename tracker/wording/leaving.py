"""Getting out of a contract, in words: the dates, the price, the switch and the letter."""

from datetime import date

from tracker.analysis.comparing.compare import Comparison
from tracker.analysis.leaving.early import EarlyExit, ExitItem, ExitKind
from tracker.analysis.leaving.switching import Switch, When
from tracker.analysis.leaving.way_out import WayOut
from tracker.model.letters import Letter
from tracker.wording import formats
from tracker.wording.letters import draft
from tracker.wording.messages import N_, _
from tracker.wording.tariff_names import tariff_name

_A_FEW_DAYS = 7  # a miss that costs no more than this is not worth a sentence
_ITEMS: dict[ExitKind, str] = {
    "fees": N_("Remaining fees"),
    "minimum-spend": N_("Remaining minimum spend"),
    "option": N_("Option"),
    "exit-fee": N_("Fee for leaving early"),
    "refund": N_("Refund of the fee"),
    "first-month": N_("Fee for leaving within the first month"),
}
_WHEN: dict[When, str] = {
    "early": N_("It is cheapest to leave early, on {day:date}."),
    "ordinary-end": N_("It is cheapest to leave at the ordinary end, on {day:date}."),
    "at-once": N_("You can switch at once."),
}


def notice_answer(way: WayOut) -> str:
    notice = way.notice
    if way.ends_anyway:
        return _("Your contract ends on {end:date}.", end=way.ends_on)
    if notice.at != "any-time":
        return _(
            "Give notice by {by:date}, and your contract ends on {end:date}.",
            by=notice.notice_by,
            end=notice.ends_on,
        )
    if notice.ends_on == way.day:
        return _("You can leave on any day, without a notice period.")
    return _(
        "You can give notice at any time. "
        "If it arrives by {by:date}, your contract ends on {end:date}.",
        by=notice.notice_by,
        end=notice.ends_on,
    )


def notice_remarks(way: WayOut) -> list[str]:
    notice, found = way.notice, []
    if way.ends_anyway:
        return []
    if notice.ends_on > way.day:
        found.append(_("What counts is the day on which your notice reaches the provider."))
    if notice.at != "any-time" and (way.if_missed - notice.ends_on).days > _A_FEW_DAYS:
        found.append(_("One day later, and it runs until {end:date}.", end=way.if_missed))
    if notice.contract_by and notice.contract_by >= way.day:
        found.append(
            _(
                "This deadline rests on {law}. The contract itself says {by:date}, "
                "and notice by then leaves no room for argument.",
                law=_statute(way),
                by=notice.contract_by,
            )
        )
    elif notice.law:
        found.append(
            _("The law ({law}) overrides the contract’s longer notice.", law=_statute(way))
        )
    if notice.assumed:
        found.append(_("The tariff states no notice period, so check your contract for one."))
    if way.free_porting:
        found.append(_("Taking your number to another provider is free."))
    return found


def _statute(way: WayOut) -> str:
    return way.notice.law.replace(" ", formats.NBSP)


def early_answer(way: WayOut) -> str:
    """Empty where there is nothing to leave early from."""
    early = way.early
    if early is None:
        return (
            _("The tariff names no way to leave before the minimum term ends.") if way.bound else ""
        )
    if early.cost > 0:
        return _("Leaving on {day:date} costs {cost:money}.", day=way.day, cost=early.cost)
    if early.cost < 0:
        return _(
            "If you leave on {day:date}, you get {back:money} back.", day=way.day, back=-early.cost
        )
    return _("There is no charge for leaving.")


def early_rows(early: EarlyExit) -> list[tuple[str, str]]:
    return [(_item_name(item), formats.money(item.amount)) for item in early.items]


def _item_name(item: ExitItem) -> str:
    name = formats.text(item.name) or _(_ITEMS[item.kind])
    return f"{name}, {formats.days(item.days)}" if item.days else name


def switch_answer(switch: Switch) -> str:
    name = tariff_name(switch.tariff)
    return _("A switch to {name} pays from {month:month}.", name=name, month=switch.pays_from)


def switch_details(switch: Switch) -> list[str]:
    when = _(_WHEN[switch.when], day=switch.last_day)
    upfront = _("The change costs {cost:money} once.", cost=switch.upfront)
    gain = _(
        "If your usage stays the same, you are {gain:money} better off by {month:month}.",
        gain=switch.gain,
        month=switch.until,
    )
    return [when, *([upfront] if switch.upfront else []), gain]


def no_switch(comparison: Comparison) -> str:
    if comparison.basis.scanty:
        return _("Too little of your usage is known to recommend a tariff.")
    return _(
        "No tariff on the Compare page is worth a switch. "
        "An offer pays if it is below {price:money} a month.",
        price=comparison.pays_below,
    )


def notice_letter(
    way: WayOut, today: date, *, early: bool = False, porting: bool = False
) -> Letter:
    """With `early`, it ends the contract on the day asked about, at the price of that."""

    def paragraphs() -> list[str]:
        found = _leaving_early(way) if early else _ordinary(way)
        found.append(
            _(
                "Please confirm in writing that you have received this notice, "
                "and the day on which the contract ends."
            )
        )
        if porting:
            found.append(
                _("I want to take my number to another provider. Please release it for that.")
            )
        return [*found, _("Please do not contact me with offers to stay.")]

    return draft(
        today, lambda: _("Notice to end my mobile contract"), paragraphs, way.tariff.provider
    )


def _ordinary(way: WayOut) -> list[str]:
    notice = _(
        "I hereby give notice on my mobile contract, on the tariff “{name:text}”, "
        "with effect from the end of {end:date}, or failing that, "
        "from the earliest possible date.",
        name=way.tariff.name,
        end=way.notice.ends_on,
    )
    if way.notice.law:
        notice += " " + _("For the notice period I refer to {law}.", law=_statute(way))
    return [notice]


def _leaving_early(way: WayOut) -> list[str]:
    notice = _(
        "I hereby end my mobile contract, on the tariff “{name:text}”, early, "
        "with effect from the end of {end:date}.",
        name=way.tariff.name,
        end=way.day,
    )
    cost = way.early.cost if way.early else 0
    if cost < 0:
        return [
            notice,
            _(
                "Please refund the unused part of the fee. By my calculation that is {back:money}.",
                back=-cost,
            ),
        ]
    return [notice, _("Please send me a final bill that lists each remaining charge.")]
