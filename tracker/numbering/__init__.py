"""Phone numbers: normalise, match a mask, classify."""
