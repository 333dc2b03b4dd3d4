"""The warning that watches the deadline for an objection."""

from tracker.wording.messages import N_, Template

AUDIT_ALERTS: dict[str, Template] = {
    "objection-due": N_(
        "The bill for {period:days} looks {amount:money} too high. You can object until {day:date}."
    ),
    "objection-due-estimated": N_(
        "The bill for {period:days} looks {amount:money} too high. You can object until about "
        "{day:date}: an estimate, since the day on which it arrived is not known."
    ),
    "draft-objection": N_("The Bills page drafts the objection for you."),
}
