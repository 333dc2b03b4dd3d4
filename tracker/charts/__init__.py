"""matplotlib figures from plain data and labels. No Qt."""
