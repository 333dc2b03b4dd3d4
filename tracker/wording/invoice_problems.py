"""Why an invoice was not taken, or a report not made."""

from tracker.wording.messages import N_, Template

INVOICE_PROBLEMS: dict[str, Template] = {
    "invoice-ends-first": N_("The invoice’s period ends before it starts."),
    "invoice-outside-contract": N_("The invoice’s period lies outside this line’s contracts."),
    "invoice-received-early": N_("The invoice cannot have arrived before {day:date}."),
    "nothing-to-report": N_("The history has no records or invoices for {days:days}."),
}
