from decimal import Decimal

import pytest

from tests.rating.price_list_cases import call, data, expect, of_periods, outcomes, rate, row, sms
from tracker.model.usage import GB, MB

__all__ = ["rate"]
ALLNET = "de-allnet-6gb --start 2012-01-01"
DAY = "2018-03-05"
HOME, FRANCE, SWISS, TURKEY, JAPAN = (
    "01711234567",
    "+33612345678",
    "+41791234567",
    "+905321234567",
    "+819012345678",
)
ZONES = [
    "BE BG DK EE FI FR GF GI GR GB GP IE IS IT HR RE LV LI "
    "LT LU MT MQ NL NO AT PL PT RO SM SE SK SI ES CZ HU VA CY",
    "AD GG IM JE CH",
    "AL BA FO CA XK MK MD MC ME PR RS TR US",
    "JP UA GL RU VI",
]
# By the dearer of the two zones: a minute, an SMS, an MMS, a minute of video.
OUTGOING = ["0 0 0.39 1.99", "0.54 0.39 0.69 2.99", "1.59 0.49 0.69 2.99", "2.99 0.59 0.69 3.99"]
# A minute in, a minute of video in, a minute forwarded, a minute to the mailbox, 10 kB.
BY_PLACE = [
    "0 1.99 0 0 0",
    "0.69 2.49 1.23 0.54 0.14",
    "0.69 2.49 2.28 1.59 0.14",
    "1.79 3.49 4.78 2.99 0.19",
]


@pytest.mark.parametrize("zone", range(4))
def test_every_cell_of_the_roaming_tables(rate, zone):
    rows, expected = [], []
    for country in ZONES[zone].split():
        at = {"country": country, "seconds": 60}
        for to, number in [(0, HOME), *enumerate((FRANCE, SWISS, TURKEY, JAPAN))]:
            rows += [row(DAY, each, number, **at) for each in ("call", "sms", "mms", "video")]
            expected += OUTGOING[max(zone, to)].split()
        rows += [row(DAY, each, HOME, direction="in", **at) for each in ("call", "video")]
        rows += [row(DAY, "forward", "mailbox", **at), row(DAY, "call", "333", **at)]
        rows += [data(DAY, 1, country)]
        rows += [row(DAY, each, HOME, direction="in", country=country) for each in ("sms", "mms")]
        expected += [*BY_PLACE[zone].split(), 0, 0]
    assert outcomes(rate(ALLNET, *rows)) == expect(*expected)


RECORDS = [
    # At home; 61 seconds are two minutes
    (call(DAY, "030123456"), "0"),
    (call(DAY, "+49 (0)171 1234567"), "0"),
    (call(DAY, "333"), "0"),
    (row(DAY, "forward", "mailbox", seconds=61), "0"),
    (row(DAY, "forward", HOME, seconds=61), "0.18"),
    (row(DAY, "callback", HOME, seconds=60), "0.29"),
    (row(DAY, "video", HOME, seconds=61), "1.98"),
    (row(DAY, "video", HOME, seconds=61, item="on-net"), "1.38"),
    (row(DAY, "video", HOME, seconds=61, direction="in"), "0"),
    (sms(DAY, "32901761234567", count=2), "1.38"),
    (sms(DAY, HOME, item="web", count=3), "0.36"),
    (sms(DAY, "55222"), "unpriced"),
    (row(DAY, "mms", HOME), "0.39"),
    (row(DAY, "mms", HOME, kb=300), "0.39"),
    (row(DAY, "mms", HOME, kb="300.5"), "0.78"),
    # Service numbers, by the list and then by the law
    *(
        (call(DAY, free), "0")
        for free in ("110", "112", "116117", "116000", "08001234567", "0080012345678")
    ),
    *((call("2021-11-30", f"0180{n}123456"), "0.84") for n in range(1, 6)),
    (call("2021-11-30", "01806123456", 600), "0.60"),
    (call("2021-11-30", "01806123456", 0), "0"),
    (call("2021-11-30", "01807123456", 30), "0"),
    (call("2021-11-30", "01807123456", 90), "0.42"),
    (call("2021-11-30", "01807123456", 91), "0.84"),
    *(
        (call("2021-12-01", f"0180{n}123456"), cost)
        for n, cost in enumerate(["0.078", "0.06", "0.18", "0.20", "0.28", "0.20", "0.14"], 1)
    ),
    (call("2024-11-30", "09001123456"), "unpriced"),
    (call("2024-11-30", "09001123456", billed="3.98"), "3.98"),
    (call("2020-08-01", "09003123456", billed="1.00", net="yes"), "1.16"),
    *(
        (call("2024-12-01", f"0900{n}123456", 60), cost)
        for n, cost in enumerate(
            ["0.49", "0.69", "0.99", "1.49", "1.69", "1.99", "2.29", "2.49", "2.99"]
        )
    ),
    (call("2024-12-01", "09001123456", 60, billed="1.99"), "0.69"),
    (call("2024-12-01", "09009123456"), "unpriced"),
    (call(DAY, "11833", billed="1.99"), "unpriced"),
    (call(DAY, "01377123456"), "unpriced"),
    (call(DAY, "01805123456", country="IT"), "unpriced"),
    (call(DAY, "08001234567", country="CH"), "unpriced"),
    (call(DAY, HOME, country="ship"), "unpriced"),
    (sms(DAY, HOME, country="plane", direction="in"), "unpriced"),
    (data(DAY, 10, "ship"), "unpriced"),
    # Masked: the dearer class holds
    (call(DAY, "01711234xxx"), "0"),
    (call(DAY, "0180xxxxxxx", 60), "0.60"),
    (call(DAY, "0180xxxxxxx", 61), "0.84"),
    (call("2022-01-01", "0180xxxxxxx", 61), "0.28"),
    (call("2019-06-01", "+33612345***"), "0.4522"),
    (call("2019-06-01", "+3xxxxxxxxxx"), "3.98"),
    # To other countries: 1.99 and 0.29, capped at 0.19 and 0.06 plus VAT in the EU area
    (call("2019-05-14", FRANCE), "3.98"),
    (call("2019-05-15", FRANCE), "0.4522"),
    (call("2020-07-01", FRANCE), "0.4408"),
    (call("2021-01-01", FRANCE), "0.4522"),
    (call("2027-12-31", "+4791234567"), "0.4522"),
    (call("2020-12-31", "+442079460123"), "0.4408"),
    (call("2021-01-01", "+442079460123"), "3.98"),
    (call("2020-01-01", "+441481256789"), "3.98"),  # Guernsey
    (call("2020-01-01", "+390669812345"), "3.98"),  # the Vatican
    (call("2020-01-01", "+262262161234"), "0.4522"),  # Réunion
    (call("2026-02-01", "+380501234567"), "3.98"),
    (call("2020-01-01", SWISS), "3.98"),
    (sms("2019-05-14", FRANCE), "0.29"),
    (sms("2019-05-15", FRANCE, count=2), "0.1428"),
    (sms("2020-12-31", FRANCE), "0.0696"),
    (row("2020-01-01", "mms", FRANCE, kb=301), "1.58"),
    (row(DAY, "forward", JAPAN, seconds=61), "3.98"),
    (row("2020-01-01", "video", FRANCE, seconds=60), "2.49"),
    (row(DAY, "video", "+12125550123", seconds=60), "2.49"),
    (row(DAY, "video", JAPAN, seconds=60), "3.49"),
    (row(DAY, "video", "+79141234567", seconds=60), "3.49"),  # Russia spans two zones
    # The law moves countries into zone 1, and the list keeps its own there
    (call("2025-12-31", HOME, country="UA"), "5.98"),
    (call("2026-01-01", HOME, country="UA"), "0"),
    (call("2025-12-31", HOME, country="MD", direction="in"), "1.38"),
    (call("2026-01-01", HOME, country="MD", direction="in"), "0"),
    (call("2026-01-01", "+380501234567", country="IT"), "0"),
    (call("2017-06-14", HOME, country="YT"), "5.98"),
    (call("2017-06-15", HOME, country="YT"), "0"),
    (call("2023-01-01", HOME, country="GB"), "0"),
    (call("2013-01-01", HOME, country="IT"), "0"),
    # Fees
    (row(DAY, "fee", item="replacement-sim", billed="20"), "14.95"),
    (row("2021-11-30", "fee", item="porting"), "29.95"),
    (row("2021-12-01", "fee", item="porting"), "0"),
    (row(DAY, "fee", item="a game", billed="4.99"), "4.99"),
    (row(DAY, "fee", item="a game"), "unpriced"),
    (call("2011-12-31", HOME), "unpriced"),
]


@pytest.mark.parametrize(("record", "expected"), RECORDS, ids=lambda each: str(each)[:90])
def test_one_record(rate, record, expected):
    assert outcomes(rate(ALLNET, record)) == expect(expected)


@pytest.mark.parametrize(
    ("contract", "day", "total"),
    [
        ("--start 2017-09-16", "2017-09-20", "13.50"),  # 15/30 × 26.99 = 13.495
        ("--start 2017-09-16", "2019-08-20", "26.99"),
        ("--start 2017-09-16", "2019-09-20", "29.99"),  # half of each price
        ("--start 2017-09-16", "2020-08-20", "32.99"),  # the VAT cut changes nothing
        ("--start 2020-02-29", "2022-02-10", "27.20"),  # (27 × 26.99 + 32.99) / 28
        ("--start 2018-01-01 --end 2020-02-10", "2020-02-01", "11.38"),  # 10/29 × 32.99
        (
            "--start 2018-01-01 --option bildplus@2018-03-20..2018-03-21",
            "2018-03-01",
            "28.92",
        ),  # 12/31 × 4.99
        ("--start 2018-01-01 --option bildplus@2018-03-20..2018-03-21", "2018-04-01", "31.98"),
        ("--start 2018-01-01 --option bildplus@2018-03-20..2018-03-21", "2018-05-01", "26.99"),
        ("--start 2018-01-01 --option napster@2018-03-01..2018-03-05", "2018-03-01", "34.98"),
        ("--start 2018-01-01 --option napster@2018-03-01..2018-03-05", "2018-04-01", "26.99"),
        ("--start 2018-01-01 --option blackberry", "2018-04-01", "32.94"),
        ("--start 2018-01-01 --option multicard", "2018-01-01", "34.89"),  # 2.95 + 4.95
        ("--start 2018-01-01 --option multicard --option multicard", "2018-02-01", "32.89"),
        (
            "--start 2018-01-01 --option multicard@2018-04-16..",
            "2018-04-01",
            "48.37",
        ),  # 1.48 + 4.95 + 14.95
        (
            "--start 2018-01-01 --option multicard@2018-01-01..2018-04-15",
            "2018-04-01",
            "43.42",
        ),  # 1.48 + 14.95
        ("--start 2018-01-01 --option bank-transfer@2018-04-01..", "2018-04-01", "35.89"),
        (
            "--start 2018-01-01 --option bar-outgoing@2018-04-01..2018-04-10",
            "2018-04-01",
            "37.92",
        ),  # 4.98 + 5.95
        ("--start 2018-01-01 --option bar-incoming", "2018-04-01", "41.94"),
    ],
)
def test_the_fixed_fees(rate, contract, day, total):
    assert of_periods(rate(f"de-allnet-6gb {contract}", data(day, 1)), "total") == [total]


def test_the_edges_of_the_volume_and_of_each_pack(rate):
    # 6 GB are 6,291,456 kB, so the last 10 kB step reaches 4 kB into the first pack.
    sizes = [6 * GB - 6, 1, 102390, 1, 2 * 102400 - 10, 1]
    rated = rate(ALLNET, *(data(DAY, kb) for kb in sizes))
    assert outcomes(rated) == expect(0, 2, 0, 2, 2, "throttled")
    assert (of_periods(rated, "throttled_kb"), of_periods(rated, "auto_topups")) == ([4], [3])


def test_a_first_month_has_its_share_of_the_volume_and_of_a_snack(rate):
    contract = "de-allnet-6gb --start 2018-04-16 --option no-auto-topup"
    rated = rate(
        contract, row("2018-04-20", "booking", item="data-snack"), data("2018-04-21", 4_000_000)
    )
    assert of_periods(rated, "throttled_kb") == [4_000_000 - 3 * GB - GB // 2]
    assert of_periods(rated, "total") == ["18.49"]


def test_three_snacks_are_the_most(rate):
    rated = rate(f"{ALLNET} --option auto-snack", data(DAY, 10 * GB))
    assert outcomes(rated) == expect("20.97")  # 3 × 2.00 + 3 × 4.99
    assert of_periods(rated, "throttled_kb") == [GB - 300 * MB]
    booked = rate(ALLNET, *[row(DAY, "booking", item="data-snack")] * 4)
    assert outcomes(booked) == expect("4.99", "4.99", "4.99", "blocked")


@pytest.mark.parametrize(
    ("day", "cap"),
    [
        ("2017-06-15", "9.163"),
        ("2018-01-01", "7.14"),
        ("2019-01-01", "5.355"),
        ("2020-06-30", "4.165"),
        ("2020-07-01", "4.06"),
        ("2021-01-01", "3.57"),
        ("2022-06-30", "2.975"),
        ("2022-07-01", "2.38"),
        ("2023-01-01", "2.142"),
        ("2024-01-01", "1.8445"),
        ("2025-01-01", "1.547"),
        ("2026-01-01", "1.309"),
        ("2027-01-01", "1.19"),
    ],
)
def test_the_eu_limit_and_its_surcharge_in_every_year(rate, day, cap):
    limit = int(-(-2 * Decimal("32.99") * GB * 1000 // (Decimal(cap) * 1000))) + 1
    past = -limit % 10 + 1_000_000
    rated = rate(f"{ALLNET} --option no-auto-topup", data(day, limit + past, "ES"))
    assert of_periods(rated, "eu_limit_kb") == [limit]
    assert outcomes(rated) == [round(past * Decimal(cap) / GB, 4)]


def test_a_snack_raises_the_eu_limit(rate):
    rated = rate("de-allnet-6gb --start 2018-01-01", row(DAY, "booking", item="data-snack"))
    assert of_periods(rated, "eu_limit_kb") == [9_393_127]  # 2 × 31.98 / 7.14 GB, rounded up


def test_the_cut_off_is_reached_exactly_and_starts_again_each_month(rate):
    rows = [
        data(DAY, 4250, "CH"),
        data(DAY, 1, "CH"),
        data(DAY, 10, "IT"),
        data("2018-04-01", 5000, "JP"),
    ]
    rated = rate(ALLNET, *rows)  # 425 × 0.14 are 59.50
    assert outcomes(rated) == expect("59.50", "blocked", 0, "59.50")
    assert [each["status"] for each in rated["records"]] == [
        "charged",
        "blocked",
        "covered",
        "blocked",
    ]


@pytest.mark.parametrize(
    ("day", "option", "cost"),
    [
        ("2020-08-01", "no-auto-topup", "59.50"),
        ("2022-06-30", "lift-cut-off", "140"),
        ("2022-07-01", "lift-cut-off", "119"),
        ("2022-07-01", "no-cut-off", "140"),
    ],
)
def test_lifting_the_cut_off(rate, day, option, cost):
    assert outcomes(rate(f"{ALLNET} --option {option}", data(day, 10_000, "CH"))) == expect(cost)


@pytest.mark.parametrize(
    ("day", "expected"),
    [
        # 30 s and 61 s out, 61 s in, one SMS, 1,048,580 kB
        ("2017-08-01", "0.0190 0.0387 0.0130 0.0119 9.1630"),
        ("2019-08-01", "0.0190 0.0387 0.0103 0.0119 5.3550"),  # in: 0.0085 × 1.19
        ("2020-08-01", "0.0186 0.0377 0.0093 0.0116 4.0600"),  # 16 % VAT
        ("2022-08-01", "0.0131 0.0266 0.0067 0.0048 2.3800"),
        ("2025-08-01", "0.0113 0.0230 0.0024 0.0036 1.5470"),
    ],
)
def test_fair_use_surcharges(rate, day, expected):
    spain = {"country": "ES"}
    rows = [
        call(day, HOME, 5, **spain),
        call(day, HOME, **spain),
        call(day, HOME, direction="in", **spain),
    ]
    rows += [sms(day, HOME, **spain), data(day, GB, "ES")]
    rows += [
        sms(day, HOME, direction="in", **spain),
        call(day, HOME),
        call(day, SWISS, 60, **spain),
    ]
    rated = rate(f"{ALLNET} --option fair-use-surcharge@{day}..{day}", *rows)
    assert outcomes(rated) == expect(*expected.split(), 0, 0, "0.54")
