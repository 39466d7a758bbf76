"""This package writes and reads the game's own tracks, which are recordings and best runs."""
