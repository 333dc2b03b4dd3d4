"""Remakes the pictures in docs/images from the demo: xvfb-run python -m scripts.screenshots"""

import time
from datetime import date
from pathlib import Path

from PySide6.QtWidgets import QApplication

from tracker.services.demo import make_demo
from tracker.ui import background
from tracker.ui.window import MainWindow
from tracker.wording.language import LANGUAGES, use_language

IMAGES = Path(__file__).resolve().parent.parent / "docs" / "images"
TODAY = date(2026, 3, 15)
PAGES = ("overview",)
_QUIET_SECONDS = 0.3


def settle() -> None:
    last_busy = time.monotonic()
    while time.monotonic() - last_busy < _QUIET_SECONDS:
        QApplication.processEvents()
        last_busy = time.monotonic() if background.is_busy() else last_busy
        time.sleep(0.01)


def main() -> None:
    application = QApplication([])
    IMAGES.mkdir(exist_ok=True)
    for language in LANGUAGES:
        use_language(language)
        window = MainWindow(make_demo(TODAY, fixed=True))
        window.resize(1100, 760)
        window.show()
        for page in PAGES:
            window.session.show_page(page)
            settle()
            window.grab().save(str(IMAGES / f"{page}-{language}.png"))
        window.close()
        settle()
    application.quit()


if __name__ == "__main__":
    main()
