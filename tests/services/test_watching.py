import pytest

from tests.importing import usage
from tests.travelling import line_with
from tracker.model.notes import RefusedError
from tracker.services.watching import Lookout, stop_asking, watch_folder, watched_folder

GOOD = "time,service,kb\n2026-03-01 10:00:00,data,100\n"
BAD = "time,service,kb\nyesterday,data,100\n"


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "exports").mkdir()
    return tmp_path / "exports"


@pytest.fixture
def line(workspace, folder):
    line = line_with(workspace)
    watch_folder(workspace, line, folder)
    return line


def added(news):
    return sum(each.added for each in news.imported)


def two_looks(workspace):
    lookout = Lookout(workspace)
    lookout.look()
    return lookout.look()[0]


def test_a_file_is_imported_once_it_has_stopped_growing(workspace, line, folder):
    lookout = Lookout(workspace)
    (folder / "march.csv").write_text(GOOD[:-3])
    assert lookout.look()[0].unsettled
    (folder / "march.csv").write_text(GOOD)
    assert added(lookout.look()[0]) == 0
    (news,) = lookout.look()
    assert (added(news), news.unsettled) == (1, False)
    assert [record.kb for record in usage(workspace, line).records] == [100]


def test_an_export_that_is_written_again_adds_its_new_rows(workspace, line, folder):
    (folder / "phone.csv").write_text(GOOD)
    two_looks(workspace)
    (folder / "phone.csv").write_text(GOOD + "2026-03-02 10:00:00,data,5\n")
    assert added(two_looks(workspace)) == 1


def test_an_undone_import_does_not_come_back(workspace, line, folder):
    (folder / "march.csv").write_text(GOOD)
    two_looks(workspace)
    with workspace.open() as history, history.writing():
        history.imports.remove(history.imports.sources(line.id)[0].id)
    watch_folder(workspace, line, folder)
    assert added(two_looks(workspace)) == 0


def test_an_unclear_file_is_asked_about_once_and_waits_for_an_answer(workspace, line, folder):
    (folder / "odd.csv").write_text(BAD)
    first, again = two_looks(workspace), two_looks(workspace)
    assert (first.asks, again.asks) == (True, False)
    assert first.unclear == again.unclear == (folder / "odd.csv",)
    stop_asking(workspace, line)
    assert two_looks(workspace).unclear == ()


def test_what_was_there_before_is_imported_if_clear_and_never_asked_about(workspace, folder):
    (folder / "march.csv").write_text(GOOD)
    (folder / "shopping.csv").write_text(BAD)
    watch_folder(workspace, line_with(workspace), folder)
    news = two_looks(workspace)
    assert (added(news), news.unclear) == (1, ())


def test_other_files_are_left_alone(workspace, line, folder):
    for name in ("photo.jpg", "bill.csv.part", ".hidden.csv", "~$bill.xlsx"):
        (folder / name).write_text(GOOD)
    (folder / "empty.csv").touch()
    (folder / "folder.csv").mkdir()
    news = two_looks(workspace)
    assert (added(news), news.unclear, news.unsettled) == (0, (), False)


def test_a_folder_that_has_gone_is_reported_and_kept(workspace, line, folder):
    folder.rmdir()
    assert two_looks(workspace).problem.problems[0].cause.kind == "folder-unreadable"
    assert watched_folder(workspace, line) == folder


def test_two_lines_cannot_share_a_folder(workspace, line, folder):
    other = line_with(workspace, name="Tablet")
    with pytest.raises(RefusedError):
        watch_folder(workspace, other, folder)
    watch_folder(workspace, line, None)
    watch_folder(workspace, other, folder)
    assert [news.line for news in Lookout(workspace).look()] == [other]
