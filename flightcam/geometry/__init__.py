"""Rotations, views and projections. Needs numpy only; docs/mathematics.md has the formulas."""
