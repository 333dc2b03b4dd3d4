"""The compiled catalogues, which the wheel and the app carry in place of the .po files."""

from pathlib import Path

from tracker.bundle import TRANSLATIONS
from tracker.wording.language import LANGUAGES, SOURCE_LANGUAGE, catalogue


def compile_catalogues() -> list[Path]:
    compiled = {code: TRANSLATIONS / f"{code}.mo" for code in LANGUAGES if code != SOURCE_LANGUAGE}
    catalogue.cache_clear()
    for code, path in compiled.items():
        path.unlink(missing_ok=True)
        catalogue(code)  # compiles what is missing
    return list(compiled.values())
