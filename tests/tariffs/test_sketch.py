from decimal import Decimal as D

import pytest

from tests.rating.price_list_cases import call, data, expect, of_periods, outcomes, rate, row, sms
from tracker.model.usage import GB, MB
from tracker.tariffs.sketch import OptionSketch, PassSketch, Sketch, ZoneSketch
from tracker.tariffs.sketch_file import sketch_text

__all__ = ["rate"]
DAY, MOBILE, FRANCE, SWISS = "2026-03-05", "01711234567", "+33612345678", "+41791234567"
FLAT = {"price": D(20), "data_gb": D(1), "minutes_unlimited": True, "sms_unlimited": True}


@pytest.fixture
def sketched(rate, tmp_path):
    def run(shape, answers, *rows, more=""):
        text = sketch_text(Sketch('My "tariff"', "DE", shape, **answers))
        (file := tmp_path / "own.toml").write_text(text)
        return rate(f"{file} --start 2026-03-01 {more}", *rows)

    return run


@pytest.mark.parametrize("then", ["packs", "throttle", "block", "price", "unknown"])
def test_what_is_left_out_has_no_price(sketched, then):
    rows = [data(DAY, 1), call(DAY, MOBILE), sms(DAY, MOBILE), call(DAY, "mailbox")]
    rows += [call(DAY, FRANCE), data(DAY, 1, "IT"), data(DAY, 1, "CH"), row(DAY, "mms", MOBILE)]
    answers = {"price": D(20), "data_then": then, "units_blocked": True}
    assert set(outcomes(sketched("flat-packs", answers, *rows))) == {"unpriced"}


def test_automatic_packs_that_can_be_switched_off(sketched):
    packs = {"pack_mb": D(300), "pack_price": D(2), "pack_count": 3, "packs_optional": True}
    answers, used = {**FLAT, "data_then": "packs", **packs}, data(DAY, GB + 301 * MB)
    assert of_periods(sketched("flat-packs", answers, used), "total") == ["24.00"]
    off = sketched("flat-packs", answers, used, more="--option no-auto-topup")
    assert (of_periods(off, "total"), of_periods(off, "throttled_kb")) == (["20.00"], [301 * MB])


def test_a_yearly_tariff_saves_data(sketched):
    answers = {"price": D(99), "data_gb": D("1.125"), "rollover_gb": D(2), "data_then": "block"}
    rated = sketched("yearly", answers, data(DAY, GB), data("2026-04-05", 2 * GB))
    assert of_periods(rated, "total") == ["99.00", "0.00"]
    assert (of_periods(rated, "bonus_kb"), outcomes(rated)) == (
        [128 * MB, 0],
        expect("0", "blocked"),
    )


def test_pay_as_you_go(sketched):
    answers = {
        "minute_price": D("0.09"),
        "mb_price": D("0.24"),
        "first_seconds": 60,
        "later_seconds": 1,
    }
    rated = sketched("pay-as-you-go", answers, call(DAY, MOBILE, 90), data(DAY, 512, "IT"))
    assert outcomes(rated) == expect("0.135", "0.12")


def test_switzerland_included_is_about_roaming_only(sketched):
    answers = {**FLAT, "included": ("CH",), "eu_call_price": D("0.22"), "world_call_price": D(1)}
    there = [call(DAY, n, country="CH") for n in (MOBILE, SWISS)] + [data(DAY, MB, "CH")]
    elsewhere = [data(DAY, MB, "GB"), call(DAY, FRANCE), call(DAY, SWISS)]
    rated = sketched("flat-throttled", answers, *there, *elsewhere)
    assert outcomes(rated) == expect("0", "0", "0", "unpriced", "0.44", "2")


def test_zones_passes_options_and_a_later_price(sketched):
    answers = {
        **FLAT,
        "later_price": D(25),
        "later_from_month": 2,
        "options": (OptionSketch("TV", D(5)),),
        "zones": (ZoneSketch(mb=D(3)), ZoneSketch(("US",), D(1), mb=D(2))),
        "passes": (PassSketch("Week", D(100), D(10), 7, outside_eu=True),),
    }
    rows = [data(DAY, MB, country) for country in ("IT", "US", "JP")]
    rows += [call(DAY, MOBILE, country=country) for country in ("IT", "US", "JP")]
    rows += [row("2026-04-01", "booking", item="week"), data("2026-04-02", 101 * MB, "US")]
    rated = sketched("flat-throttled", answers, *rows, more="--option tv")
    assert outcomes(rated) == expect("0", "2", "3", "0", "2", "unpriced", "10", "2")
    assert of_periods(rated, "total") == ["32.00", "42.00"]
