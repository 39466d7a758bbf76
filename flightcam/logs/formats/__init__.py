"""This package opens a file as a table of rows, whatever its format. `readers.py` lists the formats."""
