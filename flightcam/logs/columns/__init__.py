"""This package decides which of a table's columns hold what, from their names and a profile. Start at `layout.py`."""
