"""The parts that pages and dialogs are made of. They show all text as plain text."""
