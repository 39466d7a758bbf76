"""Lessons as data, and what they compute. Nothing here draws."""
