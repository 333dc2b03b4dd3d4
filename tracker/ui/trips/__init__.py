"""The parts of the Trips page."""
