"""Brings the template and each catalogue in translations/ up to date with the source."""

import ast
from pathlib import Path

from babel.messages import Catalog, pofile

ROOT = Path(__file__).resolve().parent.parent
TRANSLATIONS = ROOT / "translations"
FORMS = {"_": 1, "N_": 1, "ngettext": 2, "NN_": 2}  # how many arguments are messages


def messages_in(source: str) -> list[str | tuple[str, str]]:
    """By the syntax tree, since Babel's reader misses a call inside an f-string on Python 3.11."""
    calls = [node for node in ast.walk(ast.parse(source)) if isinstance(node, ast.Call)]
    found: list[str | tuple[str, str]] = []
    for call in sorted(calls, key=lambda call: (call.lineno, call.col_offset)):
        count = FORMS.get(getattr(call.func, "id", ""), 0)
        texts = [str(each.value) for each in call.args[:count] if isinstance(each, ast.Constant)]
        if texts:
            found.append(texts[0] if count == 1 else (texts[0], texts[1]))
    return found


def extract() -> Catalog:
    template = Catalog(charset="utf-8", fuzzy=False)
    for path in sorted((ROOT / "tracker").rglob("*.py")):
        for message in messages_in(path.read_text("utf-8")):
            template.add(message, locations=[(path.relative_to(ROOT).as_posix(), 0)])
    return template


def read(path: Path) -> Catalog:
    with path.open("rb") as stream:
        return pofile.read_po(stream)


def write(catalogue: Catalog, path: Path, language: str | None) -> None:
    """With a header that has no dates, so that a run without news changes nothing."""
    header = [
        *([f"Language: {language}"] if language else []),
        "Content-Type: text/plain; charset=utf-8",
        f"Plural-Forms: {catalogue.plural_forms}",
    ]
    with path.open("wb") as stream:
        stream.write(b'msgid ""\nmsgstr ""\n')
        stream.write("".join(f'"{line}\\n"\n' for line in header).encode() + b"\n")
        pofile.write_po(
            stream, catalogue, 100, omit_header=True, ignore_obsolete=True, include_lineno=False
        )


def main() -> None:
    template = extract()
    write(template, TRANSLATIONS / "messages.pot", None)
    for path in TRANSLATIONS.glob("*.po"):
        catalogue = read(path)
        catalogue.update(template, no_fuzzy_matching=True)
        write(catalogue, path, path.stem)


if __name__ == "__main__":
    main()
