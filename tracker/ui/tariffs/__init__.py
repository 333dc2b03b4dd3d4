"""Entering, changing and listing tariffs."""
