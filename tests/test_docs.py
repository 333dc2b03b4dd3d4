"""The manual names every command, and its examples work."""

import argparse
import re
import shlex
import shutil
from pathlib import Path

import pytest
from msgspec import Struct, structs

from tracker.cli.main import build_parser
from tracker.tariffs import schema
from tracker.tariffs.library import Library

ROOT = Path(__file__).parent.parent
DOCS = ROOT / "docs"
PAGES = sorted([*DOCS.glob("*.md"), *ROOT.glob("README*.md")])


def blocks(page, kind):
    return re.findall(rf"^```{kind}\n(.*?)^```", page.read_text("utf-8"), re.S | re.M)


def pages_with(kind):
    return pytest.mark.parametrize(
        "page", [p for p in PAGES if blocks(p, kind)], ids=lambda p: p.name
    )


def commands(parser, words=()):
    groups = [each for each in parser._actions if isinstance(each, argparse._SubParsersAction)]
    if not groups:
        yield " ".join(words), parser
    for group in groups:
        for name, inner in group.choices.items():
            yield from commands(inner, (*words, name))


def squeezed(text):
    return " ".join(text.split())


def test_every_command_and_flag_is_in_the_manual():
    index = (DOCS / "commands.md").read_text("utf-8")
    manual = "".join(page.read_text("utf-8") for page in PAGES)
    found = dict(commands(build_parser()))
    assert [name for name in found if not re.search(rf"^\| `{name}[ `]", index, re.M)] == []
    flags = {flag for each in found.values() for a in each._actions for flag in a.option_strings}
    assert sorted(flag for flag in flags if not re.search(rf"{flag}\b(?!-)", manual)) == []


@pages_with("console")
def test_shell_examples_work(page, command, tmp_path, monkeypatch):
    monkeypatch.chdir(shutil.copytree(DOCS / "examples", tmp_path / "examples"))
    output = ""
    for line in "".join(blocks(page, "console")).replace("\\\n", "").splitlines():
        if line.startswith("$ "):
            program, *arguments = shlex.split(line[2:].partition(" > ")[0])
            status, output, errors = command(*arguments)
            assert (program, status) == ("tariff-tracker", 0), errors
        else:
            assert squeezed(line) in squeezed(output)


@pages_with("toml")
def test_tariff_examples_load(page):
    for text in blocks(page, "toml"):
        assert Library().build(text, "example").rules


@pages_with("python")
def test_python_examples_work(page, monkeypatch):
    monkeypatch.chdir(DOCS / "examples")
    examples = [text for text in blocks(page, "python") if text.startswith("import tracker\n")]
    for text in examples:
        assert "assert " in text
        exec(text, {})


def test_every_key_of_a_tariff_file_is_explained():
    text = (DOCS / "tariff-files.md").read_text("utf-8")
    kinds = [
        each for each in vars(schema).values() if getattr(each, "__module__", "") == schema.__name__
    ]
    keys = {
        f.encode_name for kind in kinds if issubclass(kind, Struct) for f in structs.fields(kind)
    }
    assert sorted(key for key in keys - {"id"} if not re.search(rf"[`.\[]{key}[`.\]]", text)) == []


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    links = re.findall(r"\]\((?!https?:)([^)#]+)", page.read_text("utf-8"))
    assert [link for link in links if not (page.parent / link).exists()] == []


def test_the_readme_lists_every_page():
    readme = (ROOT / "README.md").read_text("utf-8")
    assert [page.name for page in DOCS.glob("*.md") if f"docs/{page.name}" not in readme] == []
