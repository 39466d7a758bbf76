"""This package writes each function wrongly, in the ways that students do. A module covers one family of functions."""
