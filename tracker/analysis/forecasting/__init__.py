"""From records and readings to the use that is expected."""
