"""Deciding which of a table's columns hold what, from their names and a profile. `layout.py` gives the result."""
