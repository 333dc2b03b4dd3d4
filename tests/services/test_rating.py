"""A line's history under its contracts, and the cache of how its periods began."""

from datetime import date
from decimal import Decimal

import pytest
from msgspec.structs import replace

from tracker.model.contracts import Balance, Contract, PriceChange
from tracker.model.notes import RefusedError
from tracker.model.times import Days
from tracker.model.usage import GB
from tracker.services import openings, rating
from tracker.services.amending import delete_records
from tracker.services.contracts import add_contract, replace_contract
from tracker.services.importing import import_files
from tracker.services.lines import add_line, find_line
from tracker.services.own_tariffs import OwnTariff, exported_text, remove_own, save_own
from tracker.services.rating import rate_line
from tracker.services.records import usage_of
from tracker.tariffs.library import Library, shipped_law
from tracker.wording.periods import caveats

SAVING = 'name = "Saving"\nextends = "spusu-jahrestarif-5-fix"\n'
JUNE = Days(date(2021, 6, 1), date(2021, 6, 30))


@pytest.fixture
def use(workspace, tmp_path):
    """Imports a month of 2021 with so many GB."""

    def run(month, gb):
        rows = (
            f"2021-{month:02}-{day:02} 10:00,data,{gb * GB * (day == 1)}" for day in range(1, 29)
        )
        (file := tmp_path / f"{month}.csv").write_text("\n".join(["time,service,kb", *rows]))
        import_files(workspace, find_line(workspace, "Phone"), [file])

    return run


def periods(workspace, days=None):
    with workspace.open() as history:
        (line,) = history.lines.all()
        return [period for _plan, period in rate_line(history, line, days).periods]


def test_each_period_is_rated_under_its_own_contract(workspace, use):
    line = add_line(workspace, "Phone", Contract("de-allnet-6gb", date(2021, 1, 1)))
    add_contract(workspace, line.id, Contract("spusu-jahrestarif-5-fix", date(2021, 2, 15)))
    use(2, 1)
    found = [(p.days.last, p.total, p.unpriced) for p in periods(workspace)]
    assert found == [(date(2021, 2, 14), Decimal("13.50"), 0), (date(2021, 3, 14), 79, 0)]


def test_a_price_change_holds_from_its_day(workspace):
    change = PriceChange(date(2021, 6, 16), Decimal("30.99"))
    add_line(
        workspace, "Phone", Contract("de-allnet-6gb", date(2021, 1, 1), price_changes=(change,))
    )
    assert periods(workspace, JUNE)[0].total == Decimal("28.99")  # half at 26.99, half at 30.99


def test_saved_data_that_rests_on_missing_days_is_called_an_estimate(workspace, use):
    add_line(workspace, "Phone", Contract("spusu-jahrestarif-5-fix", date(2021, 2, 1)))
    use(2, 1)  # all 28 days
    use(3, 1)  # 28 of 31
    _february, march, april = periods(workspace, Days(date(2021, 2, 1), date(2021, 4, 1)))
    assert march.bonus_kb == 8 * GB - 3 * GB // 28
    assert ["estimate" in " ".join(caveats(each)) for each in (march, april)] == [False, True]


def test_contracts_may_not_overlap(workspace):
    first = Contract("de-allnet-6gb", date(2021, 1, 1))
    line = add_line(workspace, "Phone", first)
    with pytest.raises(RefusedError):
        add_contract(workspace, line.id, first)
    assert find_line(workspace, "phone").contracts == (first,)


def undo_first_import(workspace, _patch):
    with workspace.open() as history:
        history.imports.remove(history.imports.sources(1)[0].id)


def delete_a_record(workspace, _patch):
    with workspace.open() as history:
        record = usage_of(history, 1).records[0]
    delete_records(workspace, find_line(workspace, "Phone"), [record])


def state_saved_data(workspace, _patch):
    (old,) = find_line(workspace, "Phone").contracts
    stated = Balance(date(2021, 3, 1), "saved-data", Decimal(7))
    replace_contract(workspace, 1, old, replace(old, balances=(stated,)))


def change_the_tariff(workspace, _patch):
    save_own(workspace, OwnTariff("saving", SAVING + 'pools.data.size = "6 GB"'))


def change_the_law(_workspace, patch):
    law = shipped_law()
    dear = tuple(replace(row, data=Decimal(9)) for row in law.wholesale)
    patch.setattr(rating, "shipped_law", lambda: replace(law, wholesale=dear))


@pytest.mark.parametrize(
    "change",
    [
        "import",
        undo_first_import,
        delete_a_record,
        state_saved_data,
        change_the_tariff,
        change_the_law,
    ],
)
def test_cached_openings_give_the_same_as_a_fresh_rating(workspace, use, monkeypatch, change):
    monkeypatch.setattr(openings, "WORTH_KEEPING", 0)
    save_own(workspace, OwnTariff("", SAVING))
    add_line(workspace, "Phone", Contract("saving", date(2021, 1, 1)))
    use(2, 1)
    before = periods(workspace, JUNE)
    with workspace.open() as history:
        assert history.cache.all()
    assert periods(workspace, JUNE) == before

    use(4, 6) if change == "import" else change(workspace, monkeypatch)
    cached = periods(workspace, JUNE)
    monkeypatch.setattr(openings.Openings, "latest", lambda *_arguments: None)
    assert cached == periods(workspace, JUNE) != before


def test_a_tariff_file_is_kept_in_the_history(workspace, tmp_path, answer):
    (file := tmp_path / "Mein Tarif.toml").write_text(SAVING)
    answer("line", "add", "Phone", "--tariff", file, "--start", "2021-01-01")
    file.unlink()
    assert answer("line", "list")["lines"][0]["contracts"][0]["tariff"] == "mein-tarif"
    assert (
        answer("status", "--line", "Phone", "--today", "2021-01-05")["period"]["total"] == "79.00"
    )
    with pytest.raises(RefusedError):
        remove_own(workspace, "mein-tarif")


def test_an_export_takes_along_what_it_inherits_from_the_users_own(workspace):
    save_own(workspace, OwnTariff("", SAVING + "fees.package.price = 70.10"))
    save_own(workspace, OwnTariff("", 'name = "Child"\nextends = "saving"'))
    alone = Library().build(exported_text(workspace, "child"), "child")
    assert alone.fees["package"].price == Decimal("70.10")
    assert alone.rules == Library().get("spusu-jahrestarif-5-fix").rules
