from datetime import date
from decimal import Decimal
from itertools import zip_longest

import pytest

from tests.importing import extracted, refused, told
from tests.printing import drawn, flowed
from tracker.model.invoices import Invoice, InvoiceFee
from tracker.model.times import Days

TITLE = [(40, "Einzelverbindungsnachweis 01.03.2025 - 31.03.2025")]


def records_of(folder, content):
    extract = extracted(folder, content, "bill.pdf")
    assert (extract.problems, extract.doubts, extract.open_questions) == ([], [], [])
    return [told(record) for record in extract.records]


def placed(places, *rows):
    return [[(x, text) for x, text in zip(places, row, strict=True) if text] for row in rows]


@pytest.mark.parametrize("align", ["TOP", "MIDDLE", "BOTTOM"])
def test_wrapped_cells_and_headers_are_joined(tmp_path, align):
    rows = [
        [
            "Datum und Uhrzeit",
            "Art der Verbindung",
            "Ziel",
            "Dauer/ Volumen",
            "Betrag in Euro netto",
        ],
        ["03.03.2025 08:15:02", "Gespräch", "01713920xxx", "00:01:35", "0,1500"],
        [
            "10.03.2025 09:00:00",
            "Gespräch im Ausland ankommend Vereinigte Staaten",
            "",
            "00:01:00",
            "0,5800",
        ],
        ["11.03.2025 09:00:00", "Daten Roaming Spanien", "", "2 MB", "0,0000"],
        ["12.03.2025 09:00:00", "SMS", "01713920xxx", "1", "0,0700"],
        ["Summe", "", "", "", "0,8000"],
    ]
    assert records_of(tmp_path, flowed(rows, widths=[60, 70, 80, 50, 55], align=align)) == [
        "2025-03-03 08:15:02 call 01713920xxx 95s €0.15net",
        "2025-03-10 09:00:00 call-in 60s €0.58net @US",
        "2025-03-11 09:00:00 data 2048kB €0net @ES",
        "2025-03-12 09:00:00 sms 01713920xxx €0.07net",
    ]


def test_sections_go_on_across_pages(tmp_path):
    calls = [["Datum", "Zeit", "Rufnummer", "Dauer", "Brutto"]]
    calls += [
        ["03.03.", f"{n // 60:02}:{n % 60:02}", "01713920xxx", "0:30", "0,09"] for n in range(90)
    ]
    data = [["Datum", "Volumen", "Brutto"], ["04.03.", "1.024 KB", "0,00"]]
    blocks = [
        "Abrechnungszeitraum: 01.03.2025 bis 31.03.2025",
        "Ankommende Gespräche in Italien",
        calls,
    ]
    content = flowed(*blocks, "Summe Gespräche 8,10 €", "Daten im Inland", data, widths=[80] * 5)
    records = records_of(tmp_path, content)
    assert len(records) == 91
    assert records[-2:] == [
        "2025-03-03 01:29:00 call-in 01713920xxx 30s €0.09 @IT",
        "2025-03-04 data 1024kB €0",
    ]


@pytest.mark.parametrize("options", [{}, {"turned": True}, {"font": "Courier"}])
def test_a_page_with_two_columns_is_read_down_each(tmp_path, options):
    header = ["Datum", "Zeit", "Nummer", "Menge", "Brutto"]
    left = placed(
        (40, 75, 110, -220, -270),
        ["Gespräche", "", "", "", ""],
        header,
        ["03.03.", "08:15", "01713920xxx", "1:35", "0,18"],
        ["04.03.", "08:15", "01713920xxx", "0:35", "0,09"],
        ["05.03.", "08:15", "01713920xxx", "0:05", "0,09"],
        ["06.03.", "08:15", "01713920xxx", "0:06", "0,00"],
    )
    right = placed(
        (310, 345, 380, -490, -540),
        [""] * 5,
        header,
        ["07.03.", "08:15", "01713920xxx", "2:00", "0,18"],
        ["SMS", "", "", "", ""],
        ["02.03.", "09:00", "01713920xxx", "2", "0,18"],
        ["Summe", "", "", "", "0,72"],
    )
    lines = [one + other for one, other in zip(left, right, strict=True)]
    content = drawn([TITLE, [], *lines, [], [(270, "Seite 1 von 1")]], **options)
    assert [record[5:] for record in records_of(tmp_path, content)] == [
        "03-03 08:15:00 call 01713920xxx 95s €0.18",
        "03-04 08:15:00 call 01713920xxx 35s €0.09",
        "03-05 08:15:00 call 01713920xxx 5s €0.09",
        "03-06 08:15:00 call 01713920xxx 6s €0",
        "03-07 08:15:00 call 01713920xxx 120s €0.18",
        "03-02 09:00:00 sms 01713920xxx 2x €0.18",
    ]


def test_figures_set_flush_right_stay_under_headers_set_flush_left(tmp_path):
    header = placed((40, 120, 200, 300, 400), ["Datum", "Art", "Sekunden", "KB", "Netto"])
    rows = placed(
        (40, 120, -294, -394, -480),
        ["03.03.2025 08:15", "Anruf", "95", "", "0,15"],
        ["04.03.2025 08:15", "Daten", "", "700", "0,00"],
    )
    assert records_of(tmp_path, drawn(header + rows)) == [
        "2025-03-03 08:15:00 call 95s €0.15net",
        "2025-03-04 08:15:00 data 700kB €0net",
    ]


def test_the_head_of_each_page_is_no_row(tmp_path):
    def page(number, *rows):
        head = [[(40, "Muster Mobil GmbH"), (400, "Rechnungsdatum"), (480, "05.04.2025")]]
        head += [[(40, "Postfach 12 34"), (400, "Kundennummer"), (480, "6001234567")]]
        head += [[(40, "12345 Musterstadt"), (400, "Rufnummer"), (480, "0171 3920099")], []]
        table = placed((40, 130, 230, -400), ["Datum", "Zielrufnummer", "Dauer", "Brutto"], *rows)
        foot = [
            [],
            [(40, "05.04.2025"), (200, "Amtsgericht Bonn HRB 5919"), (480, f"{number} / 2")],
        ]
        return head + table + foot

    content = drawn(
        page(1, ["03.03.2025 08:15", "01713920xxx", "1:35", "0,18"], ["", "Übertrag", "", "0,18"]),
        page(2, ["", "Übertrag", "", "0,18"], ["04.03.2025 08:15", "3311", "0:10", "0,00"]),
    )
    assert records_of(tmp_path, content) == [
        "2025-03-03 08:15:00 call 01713920xxx 95s €0.18",
        "2025-03-04 08:15:00 call 3311 10s €0",
    ]


FRONT = [
    [(40, "Muster Mobil GmbH"), (350, "Rechnungsnummer"), (450, "Rechnungsdatum")],
    [(350, "R-2025-0042"), (450, "05.04.2025")],
    [],
    [(40, "Ihre Mobilfunkrechnung für den Zeitraum 01.03.2025 - 31.03.2025")],
    *placed(
        (40, 250, -500),
        ["Leistung", "Zeitraum", "Betrag in EUR"],
        ["Grundpreis Allnet 6 GB", "01.03.25 - 31.03.25", "22,6807"],
        ["Treuerabatt", "", "-4,2017"],
        ["Summe netto", "", "18,48"],
        ["Umsatzsteuer 19 %", "", "3,51"],
        ["Rechnungsbetrag", "", "21,99 €"],
    ),
    [(40, "Den Betrag von 21,99 € buchen wir am 12.04.2025 ab.")],
]
INVOICE = Invoice(
    "R-2025-0042",
    date(2025, 4, 5),
    Days(date(2025, 3, 1), date(2025, 3, 31)),
    (
        InvoiceFee("Grundpreis Allnet 6 GB", Decimal("22.6807"), net=True),
        InvoiceFee("Treuerabatt", Decimal("-4.2017"), net=True),
    ),
    Decimal("21.99"),
)


def test_an_invoice_without_an_itemised_part_says_nothing_about_use(tmp_path):
    extract = extracted(tmp_path, drawn(FRONT), "bill.pdf")
    assert (extract.invoice, extract.records, extract.covers) == (INVOICE, [], ())


def test_an_invoice_with_an_itemised_part_gives_both(tmp_path):
    rows = [["Datum", "Nummer", "Dauer", "Netto"], ["03.03. 08:15", "3311", "0:10", "0,00"]]
    extract = extracted(tmp_path, drawn(FRONT, placed((40, 130, 230, -400), *rows)), "bill.pdf")
    assert (extract.invoice, extract.problems) == (INVOICE, [])
    assert [told(record) for record in extract.records] == [
        "2025-03-03 08:15:00 call 3311 10s €0net"
    ]


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        (drawn([]), "only pictures"),
        (drawn([TITLE], encrypt="secret"), "password"),
        (drawn([TITLE])[:300], "damaged"),
        (
            drawn([[(40, "Ihre Stromrechnung für 2.400 kWh")], [(40, "Rechnungsbetrag 840,00 €")]]),
            "No table",
        ),
    ],
    ids=["scan", "password", "cut", "electricity"],
)
def test_a_pdf_that_cannot_be_read_says_why(tmp_path, content, expected):
    assert expected in refused(tmp_path, content, "bill.pdf")


@pytest.mark.parametrize(
    "second",
    [
        [["05.03.", "0171392", "1:35", "0,18"], ["06.03.", "0171392", "1:35", "0,00"]],
        [
            ["Tag", "Ziel", "Sekunden", "Brutto"],
            ["05.03.", "0171392", "95", "0,18"],
            ["06.03.", "0171392", "95", "0,00"],
        ],
    ],
    ids=["no header", "another header"],
)
def test_a_second_column_need_not_repeat_the_header(tmp_path, second):
    rows = [["Datum", "Nummer", "Dauer", "Brutto"], *[["03.03.", "0171392", "1:35", "0,18"]] * 2]
    columns = placed((40, 110, -220, -270), *rows), placed((310, 380, -490, -540), *second)
    lines = [one + other for one, other in zip_longest(*columns, fillvalue=[])]
    assert [record[8:10] for record in records_of(tmp_path, drawn([TITLE, *lines]))] == [
        "03",
        "03",
        "05",
        "06",
    ]


def test_columns_that_one_space_parts_are_told_apart(tmp_path):
    lines = [
        "Datum    Zeit     Nummer        Dauer    Netto",
        "04.03.25 08:15:02 0041446681xxx 00:01:35 10,15",
    ]
    assert records_of(tmp_path, drawn([[(40, line)] for line in lines], font="Courier")) == [
        "2025-03-04 08:15:02 call 0041446681xxx 95s €10.15net"
    ]


def test_an_english_invoice_with_dated_positions(tmp_path):
    head = [["Invoice number:", "INV 2025/42"], ["Invoice date:", "5 April 2025"]]
    rows = [
        ["Date", "Description", "Qty", "Amount"],
        ["1 March 2025", "Mobile plan", "1", "€19.90"],
    ]
    rows += [["", "Total", "", "€19.90"], ["", "of which VAT 20 %", "", "€3.32"]]
    fees = (InvoiceFee("Mobile plan", Decimal("19.90")),)
    extract = extracted(tmp_path, flowed(head, rows, widths=[100] * 4), "bill.pdf")
    assert extract.invoice == Invoice("INV 2025/42", date(2025, 4, 5), None, fees, Decimal("19.90"))


@pytest.mark.parametrize("align", ["TOP", "MIDDLE", "BOTTOM"])
@pytest.mark.parametrize("padding", [0, 3])
def test_wrapped_words_stay_with_their_row_on_every_page(tmp_path, align, padding):
    kinds = [
        ["Gespräch in deutsche Mobilfunknetze", "01713920xxx", "1:35", "0,18"],
        ["SMS empfangen Mobilfunknetze", "01713920xxx", "1", "0,00"],
        ["Datenverbindung in Spanien", "", "2 MB", "0,00"],
    ]
    rows = [["Datum Uhrzeit", "Art", "Gewählte Nummer", "Menge", "Betrag in EUR (brutto)"]]
    rows += [["03.03.2025 08:15:02", *kind] for kind in kinds * 20]
    content = flowed(rows, widths=[56, 76, 62, 50, 45], align=align, padding=padding)
    assert records_of(tmp_path, content) == 20 * [
        "2025-03-03 08:15:02 call 01713920xxx 95s €0.18",
        "2025-03-03 08:15:02 sms-in 01713920xxx €0",
        "2025-03-03 08:15:02 data 2048kB €0 @ES",
    ]


def test_a_record_may_have_two_lines_under_a_header_of_two(tmp_path):
    lines = placed(
        (40, 110, -300, -380),
        ["Datum", "Art", "Menge", "Brutto"],
        ["Uhrzeit", "Zielrufnummer", "", ""],
        [""] * 4,
        ["03.03.2025", "Gespräch", "1:35", "0,18"],
        ["08:15:02", "01713920xxx", "", ""],
    )
    assert records_of(tmp_path, drawn(lines)) == ["2025-03-03 08:15:02 call 01713920xxx 95s €0.18"]


def test_two_columns_need_not_have_their_rows_level(tmp_path):
    def column(x, *rows):
        return placed((x, x + 60, x + 150, x + 200), *rows)

    header, wrapped = ["Datum", "Art", "Dauer", "Brutto"], ["", "ankommend", "", ""]
    left = column(40, header, *[["03.03.2025 08:15", "Gespräch", "1:35", "0,00"], wrapped] * 2)
    right = column(310, header, *[["04.03.2025 08:15", "Gespräch", "0:35", "0,09"]] * 4)
    content = drawn([one + other for one, other in zip(left, right, strict=True)])
    assert records_of(tmp_path, content) == [
        *["2025-03-03 08:15:00 call-in 95s €0"] * 2,
        *["2025-03-04 08:15:00 call 35s €0.09"] * 4,
    ]


def test_centred_tables_of_different_widths_are_not_two_columns(tmp_path):
    calls = placed(
        (40, 150, 260, 370, 480),
        ["Datum", "Nummer", "Dauer", "Brutto", "Taktung"],
        ["03.03.2025 08:15", "01713920011", "1:35", "0,18", "60/60"],
    )
    data = placed((250, 330), ["Datum", "Volumen"], ["04.03.2025 08:15", "2 MB"])
    assert records_of(tmp_path, drawn([*calls, [], *data])) == [
        "2025-03-03 08:15:00 call 01713920011 95s €0.18",
        "2025-03-04 08:15:00 data 2048kB",
    ]


@pytest.mark.parametrize("align", ["TOP", "MIDDLE"])
def test_a_header_s_word_and_a_time_may_break(tmp_path, align):
    rows = [["Verbindungsbeginn", "Nummer", "Dauer", "Brutto", "Taktung"]]
    rows += 2 * [["13.03.25 17:51:44 Uhr", "01713920011", "1:35", "0,18", "60/60"]]
    assert records_of(tmp_path, flowed(rows, widths=[78] * 5, align=align)) == 2 * [
        "2025-03-13 17:51:44 call 01713920011 95s €0.18"
    ]
