import re
from pathlib import Path

import pytest

from tracker.wording.alerts import TEMPLATES
from tracker.wording.problems import CAUSES

SOURCE = "".join(
    path.read_text("utf-8") for path in (Path(__file__).parents[2] / "tracker").rglob("*.py")
)


def test_every_refusal_has_a_sentence():
    kinds = set(re.findall(r'(?:refusal|UnreadableError)\(\s*"([a-z-]+)"', SOURCE))
    assert len(kinds) > 50
    assert kinds - set(CAUSES) == set()


@pytest.mark.parametrize("tables", [CAUSES, TEMPLATES])
def test_no_kind_has_two_sentences(tables):
    kinds = [kind for table in tables.maps for kind in table]
    assert {kind for kind in kinds if kinds.count(kind) > 1} == set()
