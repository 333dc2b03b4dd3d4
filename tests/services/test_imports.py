"""Importing, undoing and correcting."""

from datetime import date

import pytest
from msgspec.structs import replace

from tests.importing import new_line, told, usage, written
from tracker.model.amendments import Stay
from tracker.model.invoices import Invoice
from tracker.model.notes import RefusedError
from tracker.model.times import Days
from tracker.services import amending, sources
from tracker.services.importing import import_files, import_if_clear

BILL = "Datum;Art;Nummer;Dauer;Brutto\n03.03.2025 08:15:04;Anruf;01713920xxx;1:35;0,00\n"
PHONE = "time,service,number,seconds\n2025-03-03 08:15:00,call,01713920011,94\n"
INVOICE = (
    "Mobilfunkrechnung\nRechnungsnummer 47\nPaket  14,99\nRabatt  -5,00\nRechnungsbetrag  9,99\n"
)
BY_HEADING = """Rufnummer: 0171 3920099
Datum;Zielrufnummer;Dauer;Brutto
03.MM.2025 08:15;03023125xxx;0:01;0,00
Rufnummer: 0176 04069022
Datum;Zielrufnummer;Dauer;Brutto
03.MM.2025 08:15;03023125xxx;0:02;0,00
"""
BY_COLUMN = """Rufnummer;Datum;Zielrufnummer;Dauer;Brutto
+491713920099;03.MM.2025 08:15;03023125xxx;0:01;0,00
4917604069022;03.MM.2025 08:15;03023125xxx;0:02;0,00
"""


@pytest.fixture
def line(workspace):
    return new_line(workspace)


@pytest.fixture
def add(workspace, line, tmp_path):
    def run(content, **answers):
        return import_files(workspace, line, [written(tmp_path, content)], answers=answers)

    return run


@pytest.mark.parametrize("bill", [BY_HEADING, BY_COLUMN])
def test_a_bill_is_split_among_lines_as_it_was_before(
    tmp_path, workspace, line, command, answer, bill
):
    other, march = new_line(workspace, "Other"), written(tmp_path, bill.replace("MM", "03"))
    assert len(answer("read", march)["records"]) == 2
    for arguments in (
        ["import", "--line", "Phone"],
        ["rate", "--tariff", "de-allnet-6gb", "--start", "2025-01-01"],
    ):
        assert "--number 01713920099, --number 017604069022" in command(*arguments, march)[2]
    first = answer("import", march, "--line", "Phone", "--number", "+49 171 3920099")
    assert (first["added"], "017604069022 were left out" in first["notes"][0]["message"]) == (
        1,
        True,
    )
    answer("import", march, "--line", "Other", "--number", "017604069022")
    answer("import", written(tmp_path, bill.replace("MM", "04")), "--line", "Phone")
    seconds = [[row.seconds for row in usage(workspace, each).records] for each in (line, other)]
    assert seconds == [[1, 1], [2, 2]]


def test_an_answer_is_remembered_for_the_layout(add, workspace, line):
    bare = BILL.replace("1:35", "2")
    add(bare, **{"duration-unit": "minutes"})
    add(bare.replace("03.03.", "04.03."))
    assert [record.seconds for record in usage(workspace, line).records] == [120, 120]
    with pytest.raises(RefusedError):
        add(bare.replace("Nummer", "Ziel"))


def test_a_stay_gives_its_country_to_earlier_and_later_imports(add, workspace, line):
    add(PHONE)
    amending.set_stays(workspace, line, [Stay("CH", Days(date(2025, 3, 3), date(2025, 3, 5)))])
    add(BILL.replace("03.03.", "04.03.").replace("Anruf", "Roaming"))
    add(BILL.replace("03.03.", "05.03.").replace("Anruf", "Anruf Inland"))
    add(PHONE.replace("03-03", "03-06"))
    records = usage(workspace, line).records
    assert [(each.country, each.item) for each in records] == [
        ("CH", ""),
        ("CH", ""),
        ("", ""),
        (None, ""),
    ]


def test_undoing_an_import_keeps_corrections_with_their_event(add, workspace, line):
    add(PHONE)
    ((_line, bill),) = add(BILL).sources
    (record,) = usage(workspace, line).records
    amending.correct_record(workspace, line, record, replace(record, country="ES"))
    removed = sources.undo_import(workspace, line, bill)
    assert told(usage(workspace, line).records[0]) == "2025-03-03 08:15:00 call 01713920011 94s @ES"
    sources.restore_import(workspace, line, removed)
    assert [told(each) for each in usage(workspace, line).records] == [
        "2025-03-03 08:15:04 call 01713920011 95s €0 @ES"
    ]


def test_a_deleted_record_stays_away_until_that_is_undone(add, workspace, line):
    add(PHONE)
    ids = amending.delete_records(workspace, line, usage(workspace, line).records)
    add(BILL)
    assert usage(workspace, line).records == []
    amending.undo_corrections(workspace, ids)
    assert len(usage(workspace, line).records) == 1


def test_an_invoice_is_stored_once_and_goes_with_its_import(add, workspace, line):
    def invoices():
        with workspace.open() as history:
            return [each.number for each in history.entries.find(Invoice, line.id).values()]

    ((_line, source),) = add(INVOICE).sources
    assert (add(INVOICE).sources, invoices()) == ((), ["47"])
    sources.undo_import(workspace, line, source)
    assert invoices() == []


def test_the_gaps_lie_between_the_imports(add, workspace, line):
    add(PHONE)
    add(PHONE.replace("03-03", "03-10"))
    assert [
        (gap.days.first.day, gap.days.last.day, gap.services)
        for gap in sources.gaps_of(workspace, line)
    ] == [
        (3, 10, ("sms", "data")),
        (4, 9, ("call",)),
    ]


@pytest.mark.parametrize(
    "unclear",
    [
        BILL.replace("1:35", "95"),
        BILL.replace("0,00", "0,18"),
        BILL.replace("Anruf", "Roaming"),
        BILL + "Summe;;;;5,00",
        BY_COLUMN.replace("MM", "03"),
        INVOICE,
        "Hallo",
    ],
)
def test_only_what_is_clear_is_imported_unasked(tmp_path, workspace, line, unclear):
    assert import_if_clear(workspace, line, written(tmp_path, unclear)) is None
    assert sources.imports_of(workspace, line) == []
    assert import_if_clear(workspace, line, written(tmp_path, BILL)).added == 1
