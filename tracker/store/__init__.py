"""The SQLite history and its migrations. The only SQL."""

import sys
from importlib import import_module

# sqlite-utils loads NumPy if it can, only to know its types. That would double the app's start.
if "numpy" not in sys.modules:
    sys.modules["numpy"] = None  # type: ignore[assignment]
    try:
        import_module("sqlite_utils")
    finally:
        del sys.modules["numpy"]
