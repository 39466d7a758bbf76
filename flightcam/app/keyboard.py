"""pyglet's key symbols to flightcam's key names."""

from pyglet.window import key

from flightcam.app import quirks
from flightcam.controls.input import KEYBOARD, PUNCTUATION

_NAMES = {getattr(key, ("_" if name.isdigit() else "") + name.upper()): name for name in (*KEYBOARD, "escape")}
_NAMES |= {key.NUM_ENTER: "enter", key.PLUS: "equal"}

# Shift changes these keys' symbols between press and release, so their release may never be seen.
SHIFTABLE = {symbol: name for symbol, name in _NAMES.items() if name.isdigit() or name in PUNCTUATION}

_NAMES |= quirks.keys_by_place()


def key_name(symbol: int | None) -> str | None:
    return _NAMES.get(symbol)
