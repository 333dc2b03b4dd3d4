"""The parts and dialogs of the Overview."""
