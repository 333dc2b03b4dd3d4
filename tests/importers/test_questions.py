"""What a table does not tell is asked, or noted. Nothing is guessed in silence."""

import json
import shlex

import pytest

from tests.importing import TODAY, extracted, read, refused, told, written
from tracker.importers.extract import Context
from tracker.importers.files import extract_path
from tracker.services.files import anonymised_copy
from tracker.wording.import_rows import describe_covers

HEADER = "Datum;Art;Nummer;Dauer;Volumen;Brutto\n"
CALL = "03.03.2025 08:15;Anruf;0171392;1:35;;0,18\n"


@pytest.mark.parametrize(
    ("content", "flags", "expected"),
    [
        (
            HEADER + "03/04/2025 08:15;SMS;0171;;;0",
            "--dates month-first",
            {"time": "2025-03-04T08:15:00"},
        ),
        (HEADER + "03.04. 08:15;SMS;0171;;;0", "--year 2025", {"time": "2025-04-03T08:15:00"}),
        (HEADER + "03.04.2025 08:15;Anruf;0171;2;;0", "--duration-unit minutes", {"seconds": 120}),
        (HEADER + "03.04.2025 08:15;Daten;;;2;0", "--volume-unit mb", {"kb": 2048}),
        ("Datum,Daten (KB)\n03.04.2025 08:15,3.000", "--decimal comma", {"kb": 3000}),
        (HEADER + "03.04.2025 08:15;K7 X;0171392;;;0", "--word 'k7 x=sms'", {"service": "sms"}),
        (
            "Datum;Land;Dauer\n03.04.2025 08:15;Espagne;1:00",
            "--place espagne=ES",
            {"country": "ES"},
        ),
    ],
)
def test_the_refusal_names_the_flag_that_settles_it(tmp_path, command, content, flags, expected):
    file, today = written(tmp_path, content), ("--today", "2026-06-15")
    status, _output, errors = command("read", file, *today)
    assert (status, flags in errors) == (1, True)
    output = command("read", file, "--json", *today, *shlex.split(flags))[1]
    assert json.loads(output)["records"][0].items() >= expected.items()


def test_a_column_can_be_corrected_by_a_flag(tmp_path, answer):
    file = written(tmp_path, "Datum;Dauer;Betrag;Soll\n03.03.2025 08:15;1:35;9,99;0,15")
    (record,) = answer("read", file, "--column", "Betrag=ignore", "--column", "soll=net")["records"]
    assert (record["billed"], record["net"]) == ("0.15", True)


def test_amounts_without_a_label_are_gross_with_a_note(tmp_path, answer):
    file = written(tmp_path, (HEADER + CALL).replace("Brutto", "Betrag"))
    found = answer("read", file, "--complete", "yes")
    assert found["records"][0]["net"] is False
    assert ["taken as gross" in note["message"] for note in found["notes"]] == [True]
    assert answer("read", file, "--amounts", "net")["records"][0]["net"] is True


def test_a_bill_of_only_charged_rows_covers_no_day_unless_the_user_says_so(tmp_path):
    content = "Abrechnungszeitraum 01.03.2025 - 31.03.2025\n" + HEADER + CALL
    assert extracted(tmp_path, content).covers == ()
    covers = extracted(tmp_path, content, answers={"complete": "yes"}).covers
    assert describe_covers(covers) == "Call: 1–31\u00a0March 2025"


@pytest.mark.parametrize(
    ("total", "expected"),
    [
        ("Summe;;;3:10;;0,36", []),
        ("Summe;;;;;0,54", ["sum is 0.54\u00a0€, but its rows add up to 0.36\u00a0€"]),
        ("Gesamtbetrag: 0,54 €", ["sum is 0.54\u00a0€"]),
        ("Summe;;;4:45;;0,36", ["sum is 4:45\u00a0min"]),
    ],
)
def test_the_rows_are_checked_against_the_printed_sum(tmp_path, answer, total, expected):
    problems = answer("read", written(tmp_path, HEADER + CALL * 2 + total))["problems"]
    assert [problem["line"] for problem in problems] == [4] * len(expected)
    assert all(words in each["message"] for words, each in zip(expected, problems, strict=True))


@pytest.mark.parametrize(
    "row",
    [
        "33.03.2025 08:15;Anruf;0171392;1:35;;0,18",
        "gestern;Anruf;0171392;1:35;;0,18",
        "03.03.2025 28:15;Anruf;0171392;1:35;;0,18",
        ";Anruf;0171392;1:35;;0,18",
        "03.03.2025 08:15;Anruf;0171392;lange;;0,18",
        "03.03.2025 08:15;Anruf;0171392;1:35;;#DIV/0!",
        "03.03.2025 08:15;Anruf;0171392;1:35;;CHF 0,18",
        "03.03.2025 08:15;Daten;;;-5 MB;0,18",
        "03.03.2025 08:15;Anruf;4,91714E+11;1:35;;0,18",
        "03.03.2025 08:15;Anruf;0171392;1:35;;0;18",
        "03.03.2025 08:15;Anruf;0171",
    ],
)
def test_no_row_vanishes(tmp_path, row):
    assert refused(tmp_path, HEADER + CALL + row).startswith("bill.csv, line 3: ")


def test_an_empty_cell_is_unknown_and_not_zero(tmp_path):
    (record,) = read(tmp_path, HEADER + "03.03.2025 08:15;Anruf;0171392;;;")
    assert told(record) == "2025-03-03 08:15:00 call 0171392"


def test_the_anonymised_copy_keeps_the_layout_and_nothing_personal(tmp_path):
    content = """Jörg Beispiel;Musterweg 12;joerg@beispiel.de
IBAN DE89 3704 0044 0532 0130 00;Kundennummer 6001234567
Jour;Heure;Correspondant;Durée;Qui;Prix
03.03.2025;08:15;+49 171 3920011;1:35;Mama;0,18
04.03.2025;09:15;030 23 12 50;20 MB;=Mai;0,00
"""
    copy = anonymised_copy(written(tmp_path, content)).decode("utf-8-sig").splitlines()
    assert copy == [
        "Xxxx Xxxxxxxx;Xxxxxxxxx 55;xxxx@example.org",
        "Xxxx Xx55 5555 5555 5555 5555 55;Kundennummer 5555555555",
        "Jour;Heure;Correspondant;Durée;Qui;Prix",
        "03.03.2025;08:15;'+49 555 5555555;1:35;Xxxx;0,18",
        "04.03.2025;09:15;030 55 55 55;20 MB;'=Xxx;0,00",
    ]


RESPELT = 'Datum,Volumen (KB),Brutto\n15.03.2025 10:00,20.48,"0,18"\n16.03.2025 10:00,512,0'


def test_thousands_that_an_english_spreadsheet_made_decimals_are_asked_about(tmp_path):
    assert "--decimal comma" in refused(tmp_path, RESPELT)
    assert [record.kb for record in read(tmp_path, RESPELT, decimal="comma")] == [20_480, 512]
    untouched = RESPELT + '\n17.03.2025 10:00,"1.204,5",0'
    assert read(tmp_path, untouched, decimal="comma")[2].kb * 10 == 12_045
    assert read(tmp_path, RESPELT, decimal="point")[0].kb * 100 == 2048


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("Datum;Dauer;Betrag (CHF)\n03.03.2025 08:15;1:35;0,18", "“CHF”"),
        ("Datum;Dauer;Brutto\n03.03.2025 08:15;1:35 / 2:00;0,18", "not a duration"),
        ("Datum;Volumen\n03.03.2025;1 MB\n04.O3.2025;1 MB", "line 3"),
    ],
)
def test_what_would_be_misread_is_refused(tmp_path, content, cause):
    assert cause in refused(tmp_path, content)


def test_a_charge_without_a_date_is_named(tmp_path):
    (remark,) = extracted(tmp_path, HEADER + CALL + ";Grundgebühr;;;;9,99").notes
    assert remark.cause.figures == (("charges", ("Grundgebühr",)),)


def test_a_card_s_heading_names_its_number(tmp_path):
    first, second = "Karte 1: Büro (0170 1234567)\n", "Usage details - +49 170 7654321\n"
    path = written(tmp_path, first + HEADER + CALL + second + CALL + CALL)
    parts = extract_path(path, Context("DE", TODAY))
    assert [(part.owner, len(part.records)) for part in parts] == [
        ("01701234567", 1),
        ("01707654321", 2),
    ]


@pytest.mark.parametrize(
    "head",
    [
        "Mobilfunk-Rechnung 55 vom 05.04.2025\n",
        "Ihre Rechnung\nDatum;Rechnungsnr.;Kundennr.\n05.04.2025;55;123456789\n",
        "Your mobile bill\nBill number: 55;Bill date: April 5, 2025\n",
    ],
)
def test_an_invoice_s_dated_positions_are_no_use(tmp_path, head):
    positions = "Datum;Leistung;Menge;Betrag\n01.03.2025;Grundpreis;1;9,99\n"
    positions += "31.03.2025;Gespräche Inland;42 Min;3,78\nRechnungsbetrag;;;13,77"
    extract = extracted(tmp_path, head + positions)
    invoice = extract.invoice
    assert (extract.records, invoice.number, str(invoice.issued)) == ([], "55", "2025-04-05")
    assert [str(fee.amount) for fee in invoice.fees] == ["9.99", "3.78"]


def test_huge_figures_end_in_no_traceback(tmp_path):
    huge = "9" * 32
    assert "limit" in refused(tmp_path, f"Datum;Art;Anzahl\n03.03.2025;SMS;{huge}")
    assert len(read(tmp_path, HEADER + CALL + f"Summe;;;;;{huge},00")) == 1
