"""The parts and dialogs of the Usage page."""
