"""This package is the ground. The rest of the program knows only the interface in terrain.py."""
