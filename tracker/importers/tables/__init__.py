"""A table of any layout, read by the meaning of its headers, headings and values."""
