import subprocess
import sys
from pathlib import Path

from tests.importing import new_line
from tracker.store.glance import quick_glance


def modules_after(code):
    script = f"import sys; {code}; print(*sys.modules)"
    root = Path(__file__).parents[2]
    return set(subprocess.check_output([sys.executable, "-c", script], text=True, cwd=root).split())


def test_a_glance_sees_what_the_open_history_does(workspace):
    line = new_line(workspace)
    workspace.remember("page", "usage")
    found = quick_glance(workspace.path)
    assert (found.lines, found.settings) == ([line], {"page": "usage"})
    with workspace.open() as history:
        assert found == history.glance()


def test_a_glance_leaves_anything_unusual_alone(tmp_path):
    (other := tmp_path / "other.sqlite").write_bytes(b"something else" * 100)
    assert [quick_glance(each) for each in (other, tmp_path, tmp_path / "missing")] == [None] * 3
    assert list(tmp_path.iterdir()) == [other]


def test_the_slow_libraries_wait_until_after_the_first_paint():
    assert {"sqlite_utils", "matplotlib", "babel"} & modules_after(
        "import tracker.ui.start"
    ) == set()


def test_the_store_does_without_numpy_and_leaves_it_to_others():
    assert "numpy" not in modules_after("import tracker.store.history")
    assert "numpy" in modules_after("import tracker.store.history, numpy")
