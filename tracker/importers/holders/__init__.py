"""What can hold a table, each turned into rows of cells."""
