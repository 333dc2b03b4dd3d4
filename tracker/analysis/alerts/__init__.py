"""The warnings that a forecast gives, a file for each family of them."""
