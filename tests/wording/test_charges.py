import pytest

from tests.rating.price_list_cases import call, data, rate, sms

__all__ = ["rate"]
DAY = "2018-03-05"


@pytest.mark.parametrize(
    ("row", "english", "german"),
    [
        (
            call(DAY, "+41791234567", 61),
            "To a mobile (Switzerland). 1:01 min rounded up to 2 min (increment 60/60). "
            "2 min at 1.99 € a minute: 3.98 €.",
            "Ins Mobilnetz (Schweiz). 1:01 min aufgerundet auf 2 min (Taktung 60/60). "
            "2 min zu 1,99 € pro Minute: 3,98 €.",
        ),
        (
            data(DAY, 6_291_460),
            "6,291,456 kB from the allowance. This starts “Automatic pack”: 1 × 2.00 € = 2.00 €. "
            "4 kB from “Automatic pack”.",
            "6.291.456 kB aus den Freieinheiten. Damit startet „Datenautomatik“: "
            "1 × 2,00 € = 2,00 €. 4 kB aus „Datenautomatik“.",
        ),
        (
            sms(DAY, "01711234567", country="ship"),
            "To a mobile. On a ship. No price: the tariff does not say what this costs.",
            "Ins Mobilnetz. Auf einem Schiff. Ohne Preis: Der Tarif nennt dafür keinen.",
        ),
    ],
)
def test_a_charge_explains_itself(rate, row, english, german):
    for code, expected in (("en", english), ("de", german)):
        (record,) = rate(f"de-allnet-6gb --start 2018-01-01 --lang {code}", row)["records"]
        assert record["why"].replace("\u00a0", " ") == expected


def test_a_guess_is_said(rate):
    rated = rate("de-allnet-6gb --start 2018-01-01", call(DAY, "01xxxxxxxxx"), call(DAY, ""))
    masked, missing = (record["why"] for record in rated["records"])
    assert "the dearest is taken" in masked
    assert "is assumed" in missing
