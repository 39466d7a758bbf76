"""This package has one file for each screen. A screen reaches the game and other screens through its Host (host.py)."""
