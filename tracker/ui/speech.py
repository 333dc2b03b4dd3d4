"""Sets the language, for our own words and for Qt's."""

from functools import cache

from PySide6.QtCore import QCoreApplication, QLibraryInfo, QLocale, QTranslator

from tracker.wording import formats
from tracker.wording.language import Language, use_language


@cache
def _translator() -> QTranslator:
    return QTranslator()


def speak(language: Language) -> None:
    use_language(language)
    QLocale.setDefault(QLocale(formats.LOCALES[language]))
    QCoreApplication.removeTranslator(_translator())
    folder = QLibraryInfo.path(QLibraryInfo.LibraryPath.TranslationsPath)
    if _translator().load(f"qtbase_{language}", folder):
        QCoreApplication.installTranslator(_translator())
