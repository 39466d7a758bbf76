"""pyglet's key symbols to flightcam's key names."""

import sys

from pyglet.window import key

from flightcam.controls.input import KEYBOARD, PUNCTUATION

_NAMES = {getattr(key, ("_" if name.isdigit() else "") + name.upper()): name for name in (*KEYBOARD, "escape")}
_NAMES |= {key.NUM_ENTER: "enter", key.PLUS: "equal"}

# Shift changes these keys' symbols between press and release, so their release may never be seen.
SHIFTABLE = {symbol: name for symbol, name in _NAMES.items() if name.isdigit() or name in PUNCTUATION}

if sys.platform == "linux":
    # A Russian or Greek letter has no symbol in pyglet, only its X11 key code: take the key's place on a
    # US keyboard. Windows and macOS report such keys as Latin letters themselves.
    for _first, _row in ((24, "qwertyuiop"), (38, "asdfghjkl"), (52, "zxcvbnm")):
        _NAMES |= {key.user_key(_first + i): letter for i, letter in enumerate(_row)}
    _NAMES |= {key.user_key(59): "comma", key.user_key(60): "period"}


def key_name(symbol: int | None) -> str | None:
    return _NAMES.get(symbol)
