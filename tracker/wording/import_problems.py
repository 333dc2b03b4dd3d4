"""Why a file or a row could not be read, and what was assumed in reading it."""

from tracker.wording.messages import N_, Template

_FILES: dict[str, Template] = {
    "cannot-open": N_("The file cannot be opened: {reason}"),
    "empty-file": N_("The file is empty. Download or export it again."),
    "unknown-layout": N_(
        "No table of calls, messages or data was found. The itemised bill"
        " (Einzelverbindungsnachweis) has one; a table typed by hand needs the columns “time” and"
        " “service”."
    ),
    "column-twice": N_("The column “{column}” is there twice. Remove one of them."),
    "open-quote": N_("A quotation mark opens here and is never closed."),
    "too-large": N_("The content is larger than the limit of {most:volume}."),
    "too-many-rows": N_("The table is larger than the limit of {most:number} rows."),
    "too-many-columns": N_("The row has more than the limit of {most:number} columns."),
    "line-too-long": N_("The line is longer than the limit of {most:number} characters."),
    "too-many-bad-rows": N_(
        "More than the limit of {most:number} rows cannot be read, the first in line {first}."
    ),
}
_ROWS: dict[str, Template] = {
    "bad-time": N_("“{value}” is not a time. Expected a date and time like 2026-03-05 14:20:00."),
    "time-out-of-range": N_("“{value}” is outside the limit of the years 2000 to 2099."),
    "bad-word": N_("“{value}” is not known in the column “{column}”. Expected {expected:either}."),
    "bad-country": N_("“{value}” is not a country. Expected a code like ES, or ship or plane."),
    "bad-seconds": N_("“{value}” is not a duration. Expected whole seconds like 95."),
    "bad-kb": N_("“{value}” is not a volume. Expected kilobytes like 2048 or 20.5."),
    "bad-count": N_("“{value}” is not a count. Expected a whole number like 2."),
    "bad-billed": N_("“{value}” is not an amount. Expected euros like 0.29."),
    "bad-text": N_("“{value}” has characters that cannot be printed."),
    "out-of-range": N_("“{value}” is outside the limit of {least:number} to {most:number}."),
    "text-too-long": N_("“{value}” is longer than the limit of {most:number} characters."),
    "rounded-number": N_(
        "“{value}” was a phone number until a spreadsheet rounded it. Use the original file, or"
        " format that column as text."
    ),
    "extra-cell": N_(
        "“{value}” stands beyond the last column. A value with a comma needs quotation marks."
    ),
}
_NOTES: dict[str, Template] = {
    "columns-ignored": N_("These columns were not used: {columns:list}."),
    "complete-assumed": N_(
        "Every row has a charge, so flat-rate use may be missing, and these days count as not"
        " fully known. If the bill lists all your use, add --complete yes."
    ),
}

# The questions as the command line puts them, with the flags that answer them.
_OPEN: dict[str, Template] = {
    "ask-dates": N_(
        "In “{value}”, the day or the month may come first. Say which with {flags:either}."
    ),
    "ask-decimal": N_(
        "“{value}” may have a decimal mark or a thousands mark. Name the file's decimal mark with"
        " {flags:either}."
    ),
}
_EDITS: dict[str, Template] = {
    "record-gone": N_("This record is no longer in the history, as its import was undone."),
    "stay-reversed": N_("A stay cannot end before it begins."),
}

IMPORT_PROBLEMS: dict[str, Template] = _FILES | _ROWS | _NOTES | _OPEN | _EDITS
