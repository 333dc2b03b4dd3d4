"""The first code that the built app runs."""

import os
import sys

from platformdirs import user_cache_path

from tracker.app import main

# PyInstaller's temporary folder would make matplotlib list the system's fonts at every start.
os.environ["MPLCONFIGDIR"] = str(user_cache_path("tariff-tracker", appauthor=False) / "matplotlib")

# The file manager and the PDF viewer that we start need the system's libraries, not ours.
os.environ.pop("LD_LIBRARY_PATH", None)
if original := os.environ.get("LD_LIBRARY_PATH_ORIG"):
    os.environ["LD_LIBRARY_PATH"] = original

sys.exit(main())
