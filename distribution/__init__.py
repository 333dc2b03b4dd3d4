"""Builds the wheel and the double-click app, and tries them as a user would."""
