"""This package holds the running game: the window, the input devices and the screens."""
