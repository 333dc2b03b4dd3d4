"""The values in a table's cells, as people and programs write them."""
