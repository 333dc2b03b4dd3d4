"""Catalogues, formats, and every reason, warning and problem as a sentence."""
