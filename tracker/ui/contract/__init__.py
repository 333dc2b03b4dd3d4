"""The parts and dialogs of the Contract page."""
