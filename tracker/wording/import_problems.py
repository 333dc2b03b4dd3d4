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
    "no-rows": N_("The table has no rows. Check the period that you chose, and export it again."),
    "no-files": N_("There is no file in it."),
    "damaged": N_("The file is damaged or incomplete. Download or export it again."),
    "password": N_(
        "The file is protected by a password. Open it with the password, save or print a copy"
        " without one, and import that."
    ),
    "scan": N_(
        "This PDF holds only pictures, as a scan does. Download the bill from your provider’s"
        " portal as PDF or CSV."
    ),
    "picture": N_(
        "This is a picture, which cannot be read. Download the bill from your provider’s portal as"
        " PDF or CSV, or copy the table there and paste it."
    ),
    "other-document": N_(
        "This is another kind of document than a bill or a phone’s export. If it has a table of"
        " your use, copy the table and paste it, or save it as CSV."
    ),
    "other-archive": N_("Only ZIP archives can be read. Unpack this one, and import its files."),
    "vnstat-no-days": N_("This output of vnStat has no days. Make it with “vnstat --json d”."),
    "no-table-to-copy": N_("There is no table in it of which a copy could be made."),
    "too-many-cells": N_("The table is larger than the limit of {most:number} cells."),
    "too-many-pages": N_("The PDF is longer than the limit of {most:number} pages."),
    "too-many-files": N_("It holds more than the limit of {most:number} files."),
    "too-deep": N_("Its content is nested deeper than the limit of {most:number} levels."),
    "item-too-long": N_("One entry is longer than the limit of {most:number} characters."),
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
    "bad-duration": N_("“{value}” is not a duration. Expected one like 00:01:35 or 95 s."),
    "bad-volume": N_("“{value}” is not a volume. Expected one like 20.5 MB."),
    "bad-quantity": N_("“{value}” is not a quantity. Expected a duration, a volume or a count."),
    "not-euros": N_("The amount is in “{value}”. Only euros can be read."),
    "row-cut-short": N_("The row breaks off before its amount. Download the file again."),
    "no-service": N_("Nothing in this row tells whether it is a call, a message or data."),
    "rounded-time": N_(
        "“{value}” was a time until a spreadsheet rounded it. Use the original file."
    ),
    "sum-billed": N_(
        "The bill’s sum is {printed:price}, but its rows add up to {found:price}. Rows may be"
        " missing or misread."
    ),
    "sum-seconds": N_(
        "The bill’s sum is {printed:duration}, but its rows add up to {found:duration}. Rows may be"
        " missing or misread."
    ),
    "sum-kb": N_(
        "The bill’s sum is {printed:volume}, but its rows add up to {found:volume}. Rows may be"
        " missing or misread."
    ),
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
    "undated-charges": N_("These charges have no date, and were left out: {charges:list}."),
    "left-out": N_("This file was left out, as it has no table of calls, messages or data."),
    "invoice-only": N_("This invoice has no itemised part, so it says nothing about your use."),
    "no-records": N_(
        "None of the file’s rows is a call, a message or data that your provider carried."
    ),
    "debits": N_("The amounts are printed with a minus, and were taken as what was deducted."),
    "sms-assumed": N_("Rows with only a number and a count were taken for SMS."),
    "year-from-name": N_("The dates have no year, so {year} was taken from the file’s name."),
    "mms-or-chat": N_(
        "The phone stores some chat messages (RCS) as MMS. If you sent no MMS, leave these rows out"
        " or delete them."
    ),
    "several-numbers": N_("The rows belong to several numbers: {owners:list}."),
    "owner-left-out": N_(
        "The rows of {owner} were left out, as they belong to none of your lines."
    ),
    "owner-to-line": N_("The rows of {owner} went to the line “{line}”."),
    "number-of-other-line": N_("Until now, the number {owner} belonged to the line “{line}”."),
    "amounts-assumed": N_(
        "The amounts are not labelled, and were taken as gross. If they exclude VAT, add"
        " --amounts net."
    ),
    "roaming-country-assumed": N_(
        "Some rows are from abroad but name no country. They count as at home until you enter the"
        " stay, or add a flag like --roaming-country ES."
    ),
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
    "ask-year": N_("The date “{value}” has no year. Name it with {flags:either}, and so on."),
    "ask-duration-unit": N_(
        "The duration “{value}” in the column “{column}” has no unit. Name it with {flags:either}."
    ),
    "ask-volume-unit": N_(
        "The volume “{value}” in the column “{column}” has no unit. Name it with {flags:either}."
    ),
    "ask-durations": N_(
        "The duration “{value}” may have been minutes and seconds until a spreadsheet saved it. Say"
        " how it starts with {flags:either}."
    ),
    "ask-word": N_(
        "It is not clear what “{value}” stands for. Say so with {flags:either}, and so on."
    ),
    "ask-place": N_("“{value}” is not a known country. Name it with a flag like {flags:either}."),
    "ask-roaming-country": N_(
        "On {day:date} the phone was abroad, but the file does not say where. Enter the stay, or"
        " name the country with a flag like {flags:either}."
    ),
    "ask-interface": N_(
        "The file counts several interfaces. Pick the mobile one with {flags:either}."
    ),
    "ask-sim": N_("The phone has more than one SIM. Pick this line’s with {flags:either}."),
    "ask-number": N_("The bill is for several numbers. Pick this line’s with {flags:either}."),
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
