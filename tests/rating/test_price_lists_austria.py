from decimal import Decimal

import phonenumbers
import pytest
from phonenumbers import PhoneNumberFormat, PhoneNumberType

from tests.rating.price_list_cases import call, data, expect, of_periods, outcomes, rate, row, sms
from tracker.model.usage import GB, MB
from tracker.tariffs.library import Library

__all__ = ["rate"]
YEARLY = "spusu-jahrestarif-5-fix --start 2020-06-01"
PREPAID = "spusu-wertkarte --start 2012-01-01"
EXAMPLE = "t-mobile-at-example --start 2012-01-01"
MINIMUM = "t-mobile-at-example-minimum --start 2012-01-01"
DAY, OLD = "2020-10-05", "2013-03-05"
MOBILE, VIENNA, ON_NET = "06641234567", "015123456", "06761234567"
GERMANY, BERLIN, LONDON, NORWAY, SWISS = (
    "+491711234567",
    "+4930123456",
    "+442079460123",
    "+4791234567",
    "+41791234567",
)
EMERGENCY = ["112", "122", "128", "133", "140", "141", "142", "144", "147"]

ON_YEARLY = [
    *(
        (call(DAY, number), "0")
        for number in (MOBILE, VIENNA, GERMANY, "mailbox", "0800123456", "0720123456", *EMERGENCY)
    ),
    *(
        (call(DAY, number), "blocked")
        for number in (
            NORWAY,
            SWISS,
            "+35020012345",
            "0900123456",
            "0810123456",
            "0820123456",
            "0821123456",
            "118877",
        )
    ),
    (call("2020-12-31", LONDON), "0"),
    (call("2021-01-01", LONDON), "blocked"),
    (call("2021-01-01", LONDON, country="IT"), "0"),
    (call("2021-01-01", MOBILE, country="GB"), "0"),
    (call(DAY, NORWAY, country="IT"), "0"),
    (call(DAY, SWISS, country="IT"), "blocked"),
    (call(DAY, "0900123456", country="IT"), "blocked"),
    (call(DAY, MOBILE, country="IT", direction="in"), "0"),
    (call(DAY, MOBILE, country="CH", direction="in"), "blocked"),
    (sms(DAY, MOBILE, country="SM", direction="in"), "blocked"),
    (call(DAY, MOBILE, country="ship"), "blocked"),
    (data("2025-12-31", 1, "UA"), "blocked"),
    (data("2026-01-01", 1, "UA"), "0"),
    (call("2026-01-01", "+380501234567"), "blocked"),
    (sms(DAY, MOBILE), "0"),
    (sms(DAY, "06641234xxx"), "0"),
    *((sms(DAY, landline), "blocked") for landline in (VIENNA, "0662123456")),
    (sms(DAY, GERMANY), "blocked"),
    (sms(DAY, GERMANY, country="IT"), "0"),
    (sms(DAY, BERLIN, country="IT"), "blocked"),
    (row(DAY, "mms", MOBILE), "unpriced"),
    (row(DAY, "mms", MOBILE, country="US"), "blocked"),
    (row(DAY, "fee", item="porting"), "9"),
    (row(DAY, "fee", item="porting", billed="7.50"), "7.50"),
    (row(DAY, "fee", item="porting", billed="12"), "9"),
    (row("2021-11-01", "fee", item="porting"), "0"),
    (row(DAY, "fee", item="returned-debit", billed="8", net="yes"), "8"),  # free of VAT
]
ON_PREPAID = [
    (call(DAY, MOBILE), "0.0407"),
    (call(DAY, "mailbox", 1), "0.0007"),
    (sms(DAY, VIENNA, count=3), "0.12"),
    (data(DAY, GB), "4.096"),
    (data(DAY, 12), "0"),  # 0.000047
    (data(DAY, "12.1"), "0.0001"),
    (row(DAY, "mms", MOBILE), "unpriced"),
    (data(DAY, 1, "DE"), "blocked"),
    (sms(DAY, MOBILE, country="DE", direction="in"), "blocked"),
    (call("2017-11-30", "0720123456", 60), "unpriced"),
    *(
        (call("2017-12-01", number, 60), "0.04")
        for number in ("0720123456", "050123456", "05171234", "057123456", "059133")
    ),
    (call(DAY, "0780123456"), "unpriced"),
    # 60/1, and at most 0.228 and 0.072 in the EU area
    (call(DAY, BERLIN, 1), "0.08"),
    (call(DAY, GERMANY, 90), "0.315"),
    (call("2019-05-14", "+32470123456", 90), "0.405"),
    (call("2019-05-15", "+32470123456", 90), "0.342"),
    (call("2019-05-15", "+4232345678", 60), "0.228"),
    (call(DAY, SWISS, 60), "0.49"),
    (call(DAY, "+41441234567", 60), "0.09"),
    (call(DAY, "+41xxxxxxxxx", 60), "0.49"),
    (call(DAY, "+41441234xxx", 60), "0.09"),
    (call(DAY, "+2511xxxxxxxx", 60), "0.37"),  # Ethiopia's landlines are the dearer ones
    (call(DAY, "+18762101234", 60), "0.31"),  # Jamaica
    (call(DAY, "+77710009998", 60), "0.26"),  # Kazakhstan
    (call(DAY, "+38343201234", 60), "unpriced"),  # Kosovo is not in the table
    (call("2020-01-01", "+590590271234", 60), "unpriced"),  # nor is Saint-Barthélemy
    (sms("2019-05-14", GERMANY), "0.20"),
    (sms("2019-05-15", GERMANY), "0.072"),
    (sms(DAY, SWISS), "0.20"),
    # Value-added numbers
    (call(DAY, "0810123456"), "0.20"),
    (call(DAY, "0810123456", billed="0.14"), "0.14"),
    (call(DAY, "0820123456", billed="0.90"), "0.40"),
    (call(DAY, "0821123456", 600), "0.20"),
    (sms(DAY, "0821123456", count=2), "0.40"),
    *((call(DAY, number), "7.28") for number in ("0900123456", "0930123456", "118877", "118xxx")),
    (sms(DAY, "0900123456"), "3.64"),
    *(
        (call(DAY, f"{head}{n:02}1234", 600), Decimal(n) / 10)
        for head in ("0901", "0931")
        for n in (*range(1, 10), *range(10, 100, 10))
    ),
    (call(DAY, "0901xxxxxx"), "9"),
    (call(DAY, "0939123456"), "unpriced"),
    (call(DAY, "0939123456", billed="2.17"), "2.17"),
]
ON_MINIMUM = [
    (call(OLD, MOBILE), "0.50"),
    (call(OLD, ON_NET), "0.10"),
    (call(OLD, "+436761234xxx"), "0.10"),
    (call(OLD, "067xxxxxxxx"), "0.50"),
    *((call(OLD, number), "0.50") for number in ("0512123456", "0732123456", "0557212345")),
    *((call("2017-11-30", number), "0.60") for number in ("050123456", "059133", "0720123456")),
    *((call("2017-12-01", number), "0.50") for number in ("050123456", "059133", "0720123456")),
    (call("2017-12-01", "0780123456"), "0.60"),
    (call(OLD, "120"), "unpriced"),
    (call(OLD, "0900123456"), "unpriced"),
    (sms(OLD, ON_NET), "0.25"),
    (data(OLD, 1), "0.0049"),
    (data(OLD, 51), "0.0098"),
    (call("2020-01-01", GERMANY), "unpriced"),  # a cap is no price
    (call("2017-06-14", MOBILE, country="IT"), "unpriced"),
    (call("2017-06-14", MOBILE, country="IT", direction="in"), "unpriced"),
    (sms("2017-06-14", MOBILE, country="IT", direction="in"), "unpriced"),
    (call("2017-06-15", GERMANY, country="IT"), "0.50"),
    (call("2017-06-15", MOBILE, country="IT", direction="in"), "0"),
    (data("2017-06-15", 50, "IT"), "0.0049"),
    (call("2020-12-31", MOBILE, country="GB"), "0.50"),
    (call("2021-01-01", MOBILE, country="GB"), "unpriced"),
    (call("2020-01-01", SWISS, country="IT"), "unpriced"),
    (row("2020-01-01", "video", MOBILE, seconds=60, country="IT"), "unpriced"),
    (data("2020-01-01", GB, "IT"), "60"),  # the cut-off
    (data("2020-01-01", 1000 * MB), "100"),  # the stop at home is only warned of
    (row(OLD, "fee", item="returned-debit", billed="13"), "13"),
    (row(OLD, "fee", item="paper"), "1.89"),
]


@pytest.mark.parametrize(
    ("contract", "record", "expected"),
    [
        *((YEARLY, *case) for case in ON_YEARLY),
        *((PREPAID, *case) for case in ON_PREPAID),
        *((MINIMUM, *case) for case in ON_MINIMUM),
    ],
    ids=lambda each: str(each)[:90],
)
def test_one_record(rate, contract, record, expected):
    assert outcomes(rate(contract, record)) == expect(expected)


def test_a_number_of_each_country_finds_its_row(rate):
    (table,) = [rule.countries for rule in Library().get("spusu-wertkarte").rules if rule.countries]
    rows, expected = [], []
    for country, prices in table.items():
        for kind, price in zip(
            (PhoneNumberType.FIXED_LINE, PhoneNumberType.MOBILE), prices, strict=True
        ):
            number = phonenumbers.example_number_for_type(country, kind)
            if number and phonenumbers.region_code_for_number(number) == country:
                either = phonenumbers.number_type(number) == PhoneNumberType.FIXED_LINE_OR_MOBILE
                rows.append(
                    call(OLD, phonenumbers.format_number(number, PhoneNumberFormat.E164), 60)
                )
                expected.append(max(prices) if either else price)
    assert len(table) == 235  # 230 rows, four of which stand for nine countries
    assert outcomes(rate(PREPAID, *rows)) == expected


def test_the_yearly_fee_falls_in_each_first_period(rate):
    rated = rate(
        "spusu-jahrestarif-5-fix --start 2021-01-31", data("2021-01-31", 1), data("2022-01-31", 1)
    )
    assert of_periods(rated, "total") == ["79.00", *["0.00"] * 11, "79.00"]
    assert of_periods(rated, "start")[:4] == [
        "2021-01-31",
        "2021-02-28",
        "2021-03-31",
        "2021-04-30",
    ]


def test_minutes_and_sms_end_at_500(rate):
    rows = [
        call(DAY, MOBILE, 29_999),
        call(DAY, GERMANY, 1, country="IT"),
        call(DAY, MOBILE, 1),
        call(DAY, "112"),
    ]
    rows += [
        sms(DAY, MOBILE, count=499),
        sms(DAY, MOBILE, count=2),
        call(DAY, MOBILE, direction="in"),
    ]
    assert outcomes(rate(YEARLY, *rows)) == expect(0, 0, "blocked", 0, 0, "blocked", 0)


def test_the_bonus_grows_to_12_gb_and_waits_through_an_unknown_month(rate):
    used = {"06": GB, "08": 1, "09": 1, "10": 6 * GB, "11": 16 * GB + 1}
    rated = rate(YEARLY, *(data(f"2020-{month}-05", kb) for month, kb in used.items()))
    assert of_periods(rated, "bonus_kb") == [4 * GB, 4 * GB, 9 * GB - 1, 12 * GB, 11 * GB, 0]
    assert of_periods(rated, "throttled_kb") == [0, 0, 0, 0, 0, 1]


@pytest.mark.parametrize(
    ("day", "limit"),
    [("2020-12-31", 3_282_043), ("2021-01-01", 3_837_789), ("2022-06-30", 4_603_249)],
)
def test_eu_data_stops_at_the_published_limit(rate, day, limit):
    rated = rate(YEARLY, data(day, limit, "IT"), data(day, 1, "IT"), data(day, 1))
    assert (outcomes(rated), of_periods(rated, "eu_limit_kb")) == (expect(0, "blocked", 0), [limit])


def test_past_its_volume_eu_data_is_blocked_and_not_throttled(rate):
    rated = rate(
        YEARLY, data("2027-03-01", 5 * GB, "IT"), data("2027-03-02", 1, "IT"), data("2027-03-03", 1)
    )
    assert outcomes(rated) == expect(0, "blocked", "throttled")
    assert of_periods(rated, "eu_limit_kb") == [11_502_879]  # 10.97 GB


def test_the_eu_limit_rises_within_a_period(rate):
    rows = [
        data("2020-12-20", 4 * GB, "IT"),
        data("2021-01-02", 3_837_789 - 3_282_043, "IT"),
        data("2021-01-03", 1, "IT"),
    ]
    rated = rate("spusu-jahrestarif-5-fix --start 2020-12-15", *rows)
    assert outcomes(rated) == expect("blocked", 0, "blocked")


def test_a_first_period_is_prorated(rate):
    # 11 of 31 days: 107 minutes, 36 SMS and 372,076 kB for 5.32, and the SIM fee.
    day = "2013-03-25"
    rows = [
        call(day, MOBILE, 106 * 60),
        call(day, ON_NET),
        sms(day, MOBILE, count=37),
        data(day, 372_100),
    ]
    rated = rate("t-mobile-at-example --start 2013-03-21", *rows)
    assert outcomes(rated) == expect(0, "0.05", "0.25", "0.0023")
    assert of_periods(rated, "total") == ["15.62"]


def test_private_networks_use_the_allowance_once_the_law_says_so(rate):
    rows = [
        call("2017-11-30", "050123456"),
        call("2017-12-01", "050123456"),
        call("2017-12-01", MOBILE, 299 * 60),
    ]
    assert outcomes(rate(EXAMPLE, *rows)) == expect("0.60", 0, "0.25")


@pytest.mark.parametrize(
    ("contract", "day", "total"),
    [
        (f"{EXAMPLE} --billing-day 31", "2012-01-05", "24.52"),  # 30/31 × 15 + 10
        (f"{EXAMPLE} --end 2014-04-10", "2014-04-05", "5.00"),
        (f"{EXAMPLE} --option per-second@2013-04-16..2013-04-20", "2013-04-20", "40.00"),  # 5 + 20
        (
            f"{EXAMPLE} --option per-second@2013-04-16..2013-04-20",
            "2013-10-20",
            "19.84",
        ),  # 15/31 × 10
        (f"{EXAMPLE} --option per-second@2013-04-16..2013-04-20", "2013-11-20", "15.00"),
        (MINIMUM, "2012-01-05", "20.00"),  # the SIM fee does not count toward it
        (f"{MINIMUM} --option per-second", "2012-02-05", "20.00"),  # nor does an option
        ("t-mobile-at-example-minimum --start 2012-04-16", "2012-04-20", "15.00"),
    ],
)
def test_the_fixed_fees(rate, contract, day, total):
    assert of_periods(rate(contract, call(day, MOBILE)), "total") == [total]


def test_billing_by_the_second_holds_on_its_days(rate):
    rows = [call("2013-04-15", MOBILE), call("2013-04-16", MOBILE)]
    assert outcomes(rate(f"{MINIMUM} --option per-second@2013-04-16..", *rows)) == expect(
        "0.50", "0.2542"
    )
