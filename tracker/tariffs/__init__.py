"""Tariffs and the law, as checked data."""
