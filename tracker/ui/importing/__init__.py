"""Bringing files in: asking for them, the preview, and the stays abroad."""

from tracker.ui.importing.start import start_import
from tracker.ui.importing.stays import edit_stays

__all__ = ["edit_stays", "start_import"]
