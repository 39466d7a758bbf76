"""This package is the mathematics of rotations, views and projections.

It needs only numpy. docs/mathematics.md has the formulas.
"""
