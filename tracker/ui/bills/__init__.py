"""The parts of the Bills page."""
