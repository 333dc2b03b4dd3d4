"""Bringing files in: asking for them, and the preview."""

from tracker.ui.importing.start import start_import as start_import
from tracker.ui.stays import edit_stays as edit_stays
