"""What the charges mean: forecasts and warnings."""
