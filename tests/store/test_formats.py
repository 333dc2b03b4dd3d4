import shutil
import sqlite3
from contextlib import closing
from importlib import import_module
from pkgutil import walk_packages

import pytest

import tracker
from tests.importing import brief
from tests.store import make_fixture as made
from tracker.model.entries import Entry
from tracker.services.backups import is_damaged
from tracker.services.rating import period_on
from tracker.services.workspace import Workspace
from tracker.store.migrations import FORMAT_VERSION

ENTRIES = (*made.OF_THE_HISTORY, *made.OF_THE_FIRST_LINE)


def query(path, sql):
    with closing(sqlite3.connect(path)) as connection:
        return sorted(row[0] for row in connection.execute(sql))


@pytest.fixture(params=range(1, FORMAT_VERSION + 1))
def old(request, workspace):
    shutil.copy(made.FIXTURES / f"format-{request.param}.sqlite", workspace.path)
    assert query(workspace.path, "PRAGMA user_version") == [request.param]
    return workspace


def test_every_format_opens_with_all_that_was_entered(old):
    with old.open() as history:
        assert {line.name: line.contracts for line in history.lines.all()} == made.CONTRACTS
        assert history.settings.all() == made.SETTINGS
        found = [
            entry
            for kind in map(type, ENTRIES)
            for owner in (None, 1)
            for entry in history.entries.find(kind, owner).values()
        ]
    assert len(found) == len(query(old.path, "SELECT id FROM entries")) >= 14
    assert [entry for entry in found if entry not in ENTRIES] == []
    assert not is_damaged(old)


def test_every_format_keeps_its_rows_and_their_prices(old):
    with old.open() as history:
        phone, own = history.lines.all()
        (source,) = history.imports.sources(phone.id)
        rows = history.imports.rows(phone.id)
        totals = [str(period_on(history, line, made.AUGUST.last)[1].total) for line in (phone, own)]
    assert (source.name, source.kind, source.rows) == ("august.csv", "bill", 4)
    assert brief(rows, "time", "direction", "number", "seconds", "kb", "billed", "net") == [
        ("2017-08-02 00:00:00", "out", "+436645550123", None, None, "0.29", False),
        ("2017-08-03 09:00:00", "in", "0171555xxx", 61, None, "0", False),
        ("2017-08-04 09:00:00", "out", "01715550123", 60, None, "0.5798", True),
        (f"{rows[3].time:%Y-%m-%d %H:%M:%S}", "out", "", None, "7000000.5", "6", False),
    ]
    # 26.99 + two SMS abroad at 0.29, as corrected + 0.69 for the video call + three packs at 2.00
    assert totals == ["34.26", "9.90"]


def test_an_upgraded_file_is_laid_out_as_a_new_one(old, tmp_path):
    """So a change to the first format, in place of a migration, fails here."""
    new = Workspace(tmp_path / "new.sqlite")
    layout = (
        "SELECT m.name || '.' || coalesce(c.name || ' ' || c.type, '')"
        " FROM sqlite_master m LEFT JOIN pragma_table_info(m.name) c"
    )
    for each in (old, new):
        each.remember("page", "bills")
    assert query(old.path, layout) == query(new.path, layout)


def test_the_script_for_fixtures_has_every_kind_of_entry():
    for module in walk_packages(tracker.__path__, "tracker."):
        if module.name != "tracker.__main__":
            import_module(module.name)
    ours = {kind for kind in Entry.__subclasses__() if kind.__module__.startswith("tracker.")}
    assert set(map(type, ENTRIES)) == ours
