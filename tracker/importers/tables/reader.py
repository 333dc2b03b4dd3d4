"""The one reader for tables, whatever held them."""

import hashlib
from collections import Counter
from collections.abc import Sequence

from msgspec.structs import replace

from tracker.importers.cells.words import fold
from tracker.importers.choices import ANSWERS
from tracker.importers.extract import Column, Extract, Row, UnreadableError
from tracker.importers.tables import headers, titles
from tracker.importers.tables.columns import Field, fields_of
from tracker.importers.tables.conventions import Conventions, Table
from tracker.importers.tables.invoices import invoice_in
from tracker.importers.tables.listing import undated_charge, with_records
from tracker.importers.tables.rows import Read, RowReader
from tracker.importers.tables.sections import Section, sort_rows
from tracker.importers.tables.sums import Sums
from tracker.importers.tables.uses import by_use
from tracker.model.money import ZERO
from tracker.model.notes import refusal
from tracker.model.times import Days, start_of
from tracker.model.usage import ROAMING, TIMED, USAGE, Record

_SAME_CALL = 5  # seconds between the two rows of one call


def read_table(rows: Sequence[Row], extract: Extract, separator: str = "") -> None:
    found = sort_rows(rows)
    extract.use_layouts(dict.fromkeys(map(_layout_of, found.sections)))
    tables = [(section, fields_of(section, extract.answers)) for section in found.sections]
    extract.columns = _columns(tables)
    stated = titles.stated_in(" ".join(filter(None, cells)) for _line, cells in found.texts)
    usage = with_records(tables, rows, stated)
    if unused := tuple(
        dict.fromkeys(f.name for _s, fields in usage for f in fields if _is_unused(f))
    ):
        extract.remark("columns-ignored", columns=unused)
    reads = _read_all(_by_use(usage, extract), Conventions(usage, stated, separator, extract))
    extract.skipped.update(header=found.repeated_headers, text=len(found.texts))
    extract.skipped.update(read.skipped for read in reads if read.skipped)
    _keep([read for read in reads if not read.skipped], extract)
    itemised = any(read.record.service in USAGE for read in reads)
    positions = (table[0].entries for table in tables if not (itemised and table in usage))
    texts = found.texts + [(e.line, e.cells) for each in positions for e in each if not e.is_sum]
    extract.invoice = invoice_in(sorted(texts, key=lambda row: row[0]), stated, itemised)
    if not itemised:
        _without_usage(rows, extract)
    elif not extract.invoice and (undated := tuple(filter(None, map(undated_charge, found.texts)))):
        extract.remark("undated-charges", charges=undated[:10])
    extract.period = _period(stated, extract.records)
    billed = any(record.billed is not None for record in extract.records)
    extract.kind = "bill" if billed or extract.period or extract.invoice else "phone"


def _by_use(tables: Sequence[Table], extract: Extract) -> list[Table]:
    result = []
    for table in tables:
        result += (parts := by_use(table))
        amounts = tuple(field.name for field in table[1] if field.meaning in headers.AMOUNTS)
        if amounts and not any(part is table for part in parts):
            extract.remark("columns-ignored", columns=amounts)
    return result


def _without_usage(rows: Sequence[Row], extract: Extract) -> None:
    if extract.invoice and not extract.problems:
        extract.format, extract.records, extract.owners = "invoice", [], []
        extract.questions, extract.doubts, extract.notes = {}, [], []
        extract.remark("invoice-only")
    elif not (extract.records or extract.problems):
        empty = any(headers.is_header(cells) for _line, cells in rows) and not extract.columns
        raise refusal("no-rows" if empty else "unknown-layout")


def _layout_of(section: Section) -> str:
    """The same for the same headers in any order, as after a spreadsheet's saving."""
    names = sorted(filter(None, map(fold, section.header)))
    if not names:
        names = [field.shape for field in fields_of(section, {})]
    return hashlib.sha256("|".join(names).encode()).hexdigest()[:16]


def _columns(tables: Sequence[Table]) -> list[Column]:
    columns: dict[str, Column] = {}
    for field in (field for _section, fields in tables for field in fields):
        if field.values and (field.header or field.name not in columns):
            column = Column(field.name, field.meaning, field.values[0][:40], _units_for(field))
            columns.setdefault(field.name, column)
    return list(columns.values())


def _is_unused(field: Field) -> bool:
    """Has figures or countries, under a header that is not known."""
    unknown = (
        field.meaning == "ignore" and not field.chosen and not headers.meaning_of(field.header)
    )
    return unknown and field.shape in (
        "whole",
        "decimal",
        "euros",
        "kb",
        "seconds",
        "clock",
        "place",
    )


def _units_for(field: Field) -> tuple[str, ...]:
    bare = any(value.replace(".", "").replace(",", "").isdigit() for value in field.values)
    times = ANSWERS["duration-unit"] if field.meaning in ("duration", "quantity") else ()
    is_volume = field.meaning in ("volume", "upload", "download", "quantity")
    return times + (ANSWERS["volume-unit"] if is_volume else ()) if bare else ()


def _read_all(tables: Sequence[Table], conventions: Conventions) -> list[Read]:
    extract, reads, sums = conventions.extract, [], Sums()
    for section, fields in tables:
        reader, above = RowReader((section, fields), conventions), None
        for entry in section.entries:
            if entry.is_sum or reader.has_only_figures(entry.cells):
                sums.add_sum(entry, reader)
                continue
            if above != (above := (entry.headings, entry.owner, entry.day)):
                sums.start()
            extract.context.tick()
            try:
                reads.append(reader.read(entry))
                sums.add(reads[-1].record)
            except UnreadableError as error:
                extract.reject(entry.line, error)
    if extract.problems or extract.open_questions:
        return reads
    if "amounts" in extract.questions and "amounts" not in extract.answers and sums.show_net():
        del extract.questions["amounts"]
        conventions.stated.net = True
        return _read_all(tables, conventions)
    sums.check(extract)
    return reads


def _keep(reads: list[Read], extract: Extract) -> None:
    """Adds what shows only across rows."""
    data = [read.record for read in reads if read.record.service == "data"]
    daily = all(record.at == start_of(record.day) for record in data)
    daily = daily and len({(r.at, r.country, r.item, r.billed == 0) for r in data}) == len(data)
    abroad = any(read.record.country or read.record.item == ROAMING for read in reads)
    charges = [r.record.billed for r in reads if r.record.billed and r.record.service in USAGE]
    if debits := bool(charges) and max(charges) < 0:
        extract.remark("debits")
    for read in reads:
        record, owner = read.record, titles.owner_key(read.owner)
        if debits and record.billed and record.service != "credit":
            record = replace(record, billed=-record.billed)
        if daily and record.service == "data":
            record = replace(record, span="day")
        if abroad and record.country is None and record.item != ROAMING and record.service in USAGE:
            record = replace(record, country="")  # a bill that marks roaming marks all of it
        if extract.records and extract.owners[-1] == owner and _is_leg(extract.records[-1], record):
            extract.records[-1] = _one_call(extract.records[-1], record)
            extract.skipped["second-leg"] += 1
        else:
            extract.records.append(record)
            extract.owners.append(owner)


def _is_leg(first: Record, second: Record) -> bool:
    """Some bills print a call received abroad twice: its way there, and its arrival."""
    pair = (first, second)
    if abs(first.at - second.at) > _SAME_CALL or first.seconds != second.seconds:
        return False
    if not first.seconds or first.at == start_of(first.day):
        return False
    timed = all(row.service in TIMED for row in pair)
    arriving = [row.direction == "in" or row.service == "forward" for row in pair]
    abroad = any(row.country or row.item == ROAMING for row in pair)
    return timed and abroad and all(arriving) and "in" in (first.direction, second.direction)


def _one_call(first: Record, second: Record) -> Record:
    kept, other = (first, second) if first.direction == "in" else (second, first)
    unbilled = first.billed is None and second.billed is None
    country = kept.country or other.country or (None if ROAMING in (kept.item, other.item) else "")
    return replace(
        kept,
        number=kept.number or (other.number if other.direction == "in" else ""),
        country=country,
        item="" if country else ROAMING,
        billed=None if unbilled else (first.billed or ZERO) + (second.billed or ZERO),
    )


def _period(stated: titles.Stated, records: Sequence[Record]) -> Days | None:
    """What the bill says it covers, if its rows bear that out. Roaming is often billed late."""
    days = Counter(record.day for record in records)
    for runs in (stated.periods, stated.months):
        used = [run for run in set(runs) if len(run) <= 400 and any(day in run for day in days)]
        inside = sum(n for day, n in days.items() if any(day in run for run in used))
        if used and 4 * inside >= 3 * len(records):
            period = Days(min(run.first for run in used), max(run.last for run in used))
            return Days(period.first, min(period.last, max(days))) if stated.still_open else period
    return None
