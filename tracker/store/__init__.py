"""The SQLite history and its migrations. The only SQL."""
