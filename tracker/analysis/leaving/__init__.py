"""Notice, leaving early, and when a switch pays."""
