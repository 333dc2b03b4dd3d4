"""sqlite-utils, kept from loading NumPy, which is slow and which it wants only for its types."""

import sys
import threading

__all__ = ["Database", "NotFoundError"]


class _NoNumPy:
    """For this thread alone, since another may be loading a chart."""

    def __init__(self) -> None:
        self._thread = threading.get_ident()

    def find_spec(self, name: str, *_where: object) -> None:
        if name == "numpy" and threading.get_ident() == self._thread:
            raise ModuleNotFoundError(name)


# A new list each time, as other threads may be going through the old one.
sys.meta_path = [_finder := _NoNumPy(), *sys.meta_path]
try:
    from sqlite_utils.db import Database, NotFoundError
finally:
    sys.meta_path = [each for each in sys.meta_path if each is not _finder]
