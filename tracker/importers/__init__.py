"""A byte stream in, rows and problems out."""
