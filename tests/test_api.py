import pytest

import tracker

CONTRACT = ("--tariff", "de-allnet-6gb", "--start", "2017-07-01")


def test_run_returns_a_commands_json(tmp_path):
    (bill := tmp_path / "bill.csv").write_text("time,service,kb\n2017-08-20 09:00,data,6300000\n")
    (period,) = tracker.run("rate", bill, *CONTRACT)["periods"]
    assert (period["start"], period["total"]) == ("2017-08-01", "28.99")  # 26.99 and one pack


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (("rate", "missing.csv", *CONTRACT), "missing.csv"),
        (("rate", "x.csv"), "--tariff"),
        ((), "usage"),
    ],
)
def test_run_raises_in_place_of_exiting(arguments, cause, capsys):
    with pytest.raises(tracker.CommandError, match=cause):
        tracker.run(*arguments)
    assert capsys.readouterr() == ("", "")
