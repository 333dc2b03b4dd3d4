from itertools import permutations

import pytest

from tests.importing import new_line, told, usage, written
from tracker.services.importing import import_files
from tracker.services.workspace import Workspace

PERIOD = "Abrechnungszeitraum 01.03.2025 - 31.03.2025\n"
BILL = "Datum;Art;Nummer;Menge;Brutto\n"
LOG = "Datum;Art;Nummer;Menge\n"
PLAIN = "time,service,kb,span,item,billed\n"


def in_any_order(folder, *contents):
    """The records that these files give, which have to be the same for every order."""
    files = [written(folder, content, f"{n}.csv") for n, content in enumerate(contents)]
    results = []
    for n, order in enumerate(permutations(files)):
        workspace = Workspace(folder / f"{n}.sqlite")
        line = new_line(workspace)
        for file in order:
            import_files(workspace, line, [file])
        results.append(sorted(told(record)[8:] for record in usage(workspace, line).records))
    assert results == results[:1] * len(results)
    return results[0]


def test_the_bill_s_figures_win_and_the_phone_unmasks_the_number(tmp_path):
    bill = BILL + "04.03.2025 00:00:04;Anruf;01713920xxx;1:35;0,18\n05.03.2025 09:00;SMS;0171;1;0"
    phone = (
        LOG + "03.03.2025 23:59:52;Anruf;+491713920011;1:33\n04.03.2025 10:00;Anruf ein;030;0:20"
    )
    assert in_any_order(tmp_path, PERIOD + bill, phone.replace(" ein;", " eingehend;")) == [
        "04 00:00:04 call +491713920011 95s €0.18",
        "04 10:00:00 call-in 030 20s",
        "05 09:00:00 sms 0171 €0",
    ]


def test_real_twins_stay_two(tmp_path):
    bill = BILL + "03.03.2025 08:15;SMS;01713920xxx;1;0\n" * 2
    phone = LOG + "03.03.2025 08:15:10;SMS;01713920011;1\n03.03.2025 08:15:40;SMS;01713920011;1\n"
    other = LOG + "03.03.2025 08:15:20;SMS;01760406902;1\n"
    assert len(in_any_order(tmp_path, bill, phone, other)) == 3


def test_an_interim_bill_gives_way_to_the_final_one(tmp_path):
    first = "02.03.2025 08:00;Anruf;0171392;1:00;0\n"
    interim = (
        BILL + first + "03.03.2025 08:00;Anruf;0301234;1:00;9,99\n04.03.2025 09:00;SMS;0171;1;0,19"
    )
    final = BILL + first + "04.03.2025 09:00;SMS;0171;1;0,09\n20.03.2025 08:00;Anruf;0171392;2:00;0"
    assert in_any_order(tmp_path, interim, PERIOD + final) == [
        "02 08:00:00 call 0171392 60s €0",
        "04 09:00:00 sms 0171 €0.09",
        "20 08:00:00 call 0171392 120s €0",
    ]


@pytest.mark.parametrize(
    ("sessions", "expected"),
    [
        (
            BILL + "03.03.2025 08:00;Daten;;100 kB;0\n03.03.2025 09:00;Daten;;200 kB;0",
            ["03 08:00:00 data 100kB €0", "03 09:00:00 data 200kB €0", "04 data 50kB"],
        ),
        (
            LOG + "03.03.2025 08:00;Daten;;100 kB",
            ["03 08:00:00 data 100kB", "03 data 210kB", "04 data 50kB"],
        ),
    ],
    ids=["a bill has the whole day", "a sum adds what is beyond the sessions"],
)
def test_a_day_s_data_counts_once(tmp_path, sessions, expected):
    sums = PLAIN + "2025-03-03,data,310,day\n2025-03-04,data,50,day"
    assert in_any_order(tmp_path, sessions, sums) == expected


def test_a_typed_booking_is_the_one_on_the_bill(tmp_path):
    typed = PLAIN + "2025-03-06 12:00,booking,,,data-snack\n2025-03-07 12:00,booking,,,data-snack"
    bill = BILL + "06.03.2025 19:03;Datenpaket 500;;;4,99\n06.03.2025 20:00;SMS;0171;1;0"
    assert in_any_order(tmp_path, typed, bill) == [
        "06 19:03:00 booking €4.99 [data-snack]",
        "06 20:00:00 sms 0171 €0",
        "07 12:00:00 booking [data-snack]",
    ]
