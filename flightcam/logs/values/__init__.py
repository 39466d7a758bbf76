"""This package turns a table's cells into times, attitudes and positions, as its layout says."""
