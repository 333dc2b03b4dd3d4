"""What a trip costs, and the four-month test."""
