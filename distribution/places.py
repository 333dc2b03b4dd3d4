"""Where a build puts things. Only the standard library is needed to ask."""

import platform
import sys
from pathlib import Path

from tracker import __version__

ROOT = Path(__file__).resolve().parent.parent
DIST = ROOT / "dist"
SYSTEM = {"win32": "windows", "darwin": "macos"}.get(sys.platform, "linux")
APP = DIST / ("Tariff Tracker.app" if SYSTEM == "macos" else "tariff-tracker")
PROGRAM = "Contents/MacOS/tariff-tracker" if SYSTEM == "macos" else "tariff-tracker"
ARCHIVE = DIST / f"tariff-tracker-{__version__}-{SYSTEM}-{platform.machine().lower()}"
