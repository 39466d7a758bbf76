"""This module maps pyglet's key symbols to flightcam's key names."""

from pyglet.window import key

from flightcam.controls.input import KEYBOARD


def symbol_of(name: str) -> int:
    """Return pyglet's symbol for a key: `key.LEFT` for "left", and `key._7` for "7"."""
    symbol: int = getattr(key, "_" + name if name.isdigit() else name.upper())
    return symbol


KEY_NAMES = {symbol_of(name): name for name in (*KEYBOARD, "escape")}
KEY_NAMES[key.NUM_ENTER] = "enter"
KEY_NAMES[key.PLUS] = "equal"
KEY_NAMES[key.LOPTION] = "lalt"  # a Mac's Alt keys
KEY_NAMES[key.ROPTION] = "ralt"
