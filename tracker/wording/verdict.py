"""How a period will end or has ended, where no warning says so."""

from tracker.analysis.alerts.events import quantity
from tracker.analysis.alerts.stories import stories
from tracker.analysis.status import Status
from tracker.wording.alerts import phrase, sentences_of, tell_story
from tracker.wording.messages import _
from tracker.wording.status import rough_amount

_NOT_ABOUT_USE = (
    "price-change",
    "renewal",
    "notice-deadline",
    "objection-deadline",
    "fair-use",
    "reading-due",
)


def needs_verdict(status: Status) -> bool:
    """Whether the warnings leave open how the period will end."""
    answering = (each for each in status.alerts if each.kind not in _NOT_ABOUT_USE)
    return not status.situation.current or not any(answering)


def is_calm(status: Status) -> bool:
    """Whether the verdict is good news."""
    forecast, situation = status.forecast, status.situation
    if forecast.expected.total > forecast.usual > 0 or forecast.expected.unpriced:
        return False
    if not situation.current:
        return not status.happened and len(status.gauges[0].known_days) == len(situation.days)
    hidden = any(alert.kind not in _NOT_ABOUT_USE for alert in status.dismissed)
    return not (hidden or status.close_call or status.stale or status.patchy)


def verdict(status: Status) -> list[str]:
    """Unknown use never gets an all-clear."""
    return [*filter(None, _verdict(status))]


def _verdict(status: Status) -> list[str]:
    situation = status.situation
    if situation.today < situation.days.first:
        return [_("Your contract begins on {day:date}.", day=situation.days.first)]
    if not situation.current:
        return _looking_back(status)
    if status.stale:
        return [_("Too little is known to say how this period will end."), _bill_ahead(status)]
    if any(alert.kind not in _NOT_ABOUT_USE for alert in status.dismissed):
        return [_("Nothing new since you dismissed your warnings."), _bill_ahead(status)]
    if (close := status.close_call) and close.size:
        size = phrase(quantity(close.measure, close.size))
        first = _("Your {allowance} should last, but it could get close.", allowance=size)
        return [first, *sentences_of(status.budget(close))]
    if status.patchy:
        unsure = _("No extra cost is in sight, but some days of this period are not known.")
        is_usual = status.forecast.expected.total <= status.forecast.usual
        return [unsure if is_usual else _bill_ahead(status), _("A reading would settle it.")]
    return _all_clear(status)


def _all_clear(status: Status) -> list[str]:
    forecast, data = status.forecast, status.gauges[0]
    if forecast.expected.total > forecast.usual or forecast.expected.unpriced:
        found = [_bill_ahead(status)]
    elif status.calls_unknown:
        found = [_("Your data use should cost nothing extra in this period.")]
    elif usual := forecast.usual:
        found = [_("All is well: this period should cost no more than {usual:money}.", usual=usual)]
    else:
        found = [_("All is well: this period should cost nothing extra.")]
    if data.size and data.size > data.expected[-1]:
        left = rough_amount(data, data.size - data.expected[-1])
        found.append(
            _("About {left} of your {size:volume} will be left.", left=left, size=data.size)
        )
    if status.situation.tariff.prepaid and forecast.so_far.credit is None:
        found.append(_("Enter your credit, and you will be warned before it runs out."))
    return found


def _bill_ahead(status: Status) -> str:
    forecast = status.forecast
    total, extra = forecast.expected.total, forecast.expected.total - forecast.usual
    if forecast.basis.kind == "nothing":
        return _("It has cost at least {total:money}.", total=total) if total else ""
    if extra > 0 and forecast.usual:
        return _(
            "Expect about {total:money} for this period, {extra:money} more than the fixed fees.",
            total=total,
            extra=extra,
        )
    return _("Expect about {total:money} for this period.", total=total)


def _looking_back(status: Status) -> list[str]:
    days, forecast = status.situation.days, status.forecast
    total, extra = forecast.so_far.total, forecast.so_far.total - forecast.usual
    if len(status.gauges[0].known_days) < len(days) or forecast.so_far.unpriced:
        found = [_("This period cost at least {total:money}.", total=total)]
    elif extra > 0 and forecast.usual:
        found = [
            _(
                "This period cost {total:money}, {extra:money} more than the fixed fees.",
                total=total,
                extra=extra,
            )
        ]
    else:
        found = [_("This period cost {total:money}.", total=total)]
    found += [text for story in stories(status.happened) for text in tell_story(story)[0]]
    if days.last == status.situation.contract.end:
        found.append(_("The contract ended on {day:date}.", day=days.last))
    return found
