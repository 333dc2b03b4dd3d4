"""Bringing files in: asking for them, and the preview."""

from tracker.ui.importing.start import start_import as start_import
