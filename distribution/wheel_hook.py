"""Hatchling runs this when it builds the wheel."""

import sys
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class CatalogueHook(BuildHookInterface):  # type: ignore[misc]
    def initialize(self, _version: str, build_data: dict[str, Any]) -> None:
        sys.path.insert(0, self.root)
        from distribution.catalogues import compile_catalogues

        for path in compile_catalogues():
            build_data["force_include"][str(path)] = f"tracker/bundled/translations/{path.name}"
