"""Rows from overlapping sources in, records out."""
