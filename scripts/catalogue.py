"""Brings the template and each catalogue in translations/ up to date with the source."""

from pathlib import Path

from babel.messages import Catalog, pofile
from babel.messages.extract import DEFAULT_KEYWORDS, extract_from_dir

ROOT = Path(__file__).resolve().parent.parent
TRANSLATIONS = ROOT / "translations"


def extract() -> Catalog:
    template = Catalog(charset="utf-8", fuzzy=False)
    keywords = {**DEFAULT_KEYWORDS, "NN_": (1, 2)}
    for file, _line, message, _comments, _context in extract_from_dir(
        ROOT / "tracker", keywords=keywords
    ):
        template.add(message, locations=[(f"tracker/{file}", 0)])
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
