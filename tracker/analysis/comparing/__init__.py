"""The same usage on other tariffs."""
