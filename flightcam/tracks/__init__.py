"""Recordings and other attitude tables, in and out."""
