"""This module makes every key of the keyboard's main block reach the game, whatever the layout.

pyglet tells a key only by the character that it types, and knows only the characters of ASCII. So on each platform
we step in where pyglet still has the system's own event, which also says where the key is, and apply one rule:

    On a Latin layout, a key whose character has a name goes by that name.
    Any other key goes by the name of the key at its place on a US keyboard.

This is written against pyglet 2.1.19, and uses its private names.
"""

import ctypes
from collections.abc import Sequence
from functools import cache
from typing import Any

from flightcam.app.platform import quirks
from flightcam.app.platform.key_names import KEY_NAMES, symbol_of

# The four rows of a US keyboard. The last key is the extra one that European keyboards have.
_US_KEYS = (
    "grave", *"1234567890", "minus", "equal",
    *"qwertyuiop", "bracketleft", "bracketright", "backslash",
    *"asdfghjkl", "semicolon", "apostrophe",
    *"zxcvbnm", "comma", "period", "slash",
    "backslash",
)  # fmt: skip
# The numbers of those keys on a PC.
_SCAN_CODES = (
    41, *range(2, 14),
    *range(16, 28), 43,
    *range(30, 41),
    *range(44, 54),
    86,
)  # fmt: skip
# Their numbers on a Mac.
_MAC_KEY_CODES = (
    50, 18, 19, 20, 21, 23, 22, 26, 28, 25, 29, 27, 24,
    12, 13, 14, 15, 17, 16, 32, 34, 31, 35, 33, 30, 42,
    0, 1, 2, 3, 5, 4, 38, 40, 37, 41, 39,
    6, 7, 8, 9, 11, 45, 46, 43, 47, 44,
    10,
)  # fmt: skip


class MainBlock:
    """A MainBlock chooses pyglet's symbol for each key that types a character, from the system's number for the key."""

    def __init__(self, codes: Sequence[int]) -> None:
        self._us_symbols = dict(zip(codes, map(symbol_of, _US_KEYS), strict=True))
        # Shift changes a key's character while it is held. Its release must have its press's symbol, or it would stick.
        self.held: dict[int, int] = {}

    def __contains__(self, code: int) -> bool:
        return code in self._us_symbols

    def press(self, code: int, characters: Sequence[int | None], layout_is_latin: bool) -> int:
        """Choose the key's symbol. `characters` are pyglet's symbols for what it types, the best first."""
        named = [symbol for symbol in characters if symbol is not None and symbol in KEY_NAMES]
        if named and layout_is_latin:
            self.held[code] = named[0]
        else:
            self.held[code] = self._us_symbols[code]
        return self.held[code]

    def release(self, code: int) -> int | None:
        """Return the symbol that the key was pressed with, or None if it was pressed in another window."""
        return self.held.pop(code, None)


def install_key_mapping(window: Any) -> None:
    """Apply the rule to this window's key events, from now on."""
    if quirks.PLATFORM == "darwin":
        _install_on_macos()
    elif quirks.PLATFORM == "win32":
        _install_on_windows(window)
    else:
        _install_on_x11(window)


# X11

_X11_OFFSET = 8  # its key codes are the PC's scan codes plus this
_X11_HOME_ROW = range(38, 47)  # the key codes from A to L
_LATIN_LETTERS = range(ord("a"), ord("z") + 1)  # X11's symbols for them are their ASCII codes
_X11_GROUP = 0x6000  # the bits of an event's state that say which of the user's layouts is in use


def _install_on_x11(window: Any) -> None:
    from pyglet.libs.x11 import xlib

    block = MainBlock([code + _X11_OFFSET for code in _SCAN_CODES])
    pyglets_own = window._event_text_symbol

    def unshifted(event: Any, code: int) -> int:
        """Return X11's symbol for a key with no modifier held, in the layout that was in use for this event."""
        plain = xlib.XKeyEvent.from_buffer_copy(event.xkey)
        plain.keycode = code
        plain.state &= _X11_GROUP
        symbol = xlib.KeySym()
        xlib.XLookupString(plain, None, 0, ctypes.byref(symbol), None)
        return int(symbol.value)

    def text_and_symbol(event: Any) -> tuple[str | None, int | None]:
        text, symbol = pyglets_own(event)
        code = event.xkey.keycode
        if code not in block:
            return text, symbol
        if event.type == xlib.KeyRelease:
            return text, block.release(code)
        is_a_repeat = block.held.get(code) in getattr(window, "pressed_keys", ())
        if is_a_repeat:
            return text, block.held[code]
        is_latin = any(unshifted(event, other) in _LATIN_LETTERS for other in _X11_HOME_ROW)
        return text, block.press(code, [symbol, unshifted(event, code)], is_latin)

    window._event_text_symbol = text_and_symbol


# macOS

_NS_KEY_DOWN = 10


def _install_on_macos() -> None:
    from pyglet.window.cocoa import pyglet_view

    block = MainBlock(_MAC_KEY_CODES)
    pyglets_own = pyglet_view.getSymbol

    def get_symbol(event: Any) -> Any:
        code = event.keyCode()
        if code not in block:
            return pyglets_own(event)
        if event.type() == _NS_KEY_DOWN:
            return block.press(code, [pyglets_own(event)], _mac_layout_is_latin())
        return block.release(code)

    pyglet_view.getSymbol = get_symbol


def _mac_layout_is_latin() -> bool:
    """Ask macOS whether the layout in use can type ASCII. If it cannot be asked, letters still go by their places."""
    try:
        carbon = _carbon()
        question = ctypes.c_void_p.in_dll(carbon, "kTISPropertyInputSourceIsASCIICapable")
    except (OSError, AttributeError, ValueError):
        return True
    layout = carbon.TISCopyCurrentKeyboardLayoutInputSource()
    if not layout:
        return True
    answer = carbon.TISGetInputSourceProperty(layout, question)
    is_latin = not answer or bool(carbon.CFBooleanGetValue(answer))
    carbon.CFRelease(layout)
    return is_latin


@cache
def _carbon() -> Any:
    """Load the framework that knows the keyboard's layout. Core Foundation's functions are found through it too."""
    carbon = ctypes.CDLL("/System/Library/Frameworks/Carbon.framework/Carbon")
    pointer = ctypes.c_void_p
    carbon.TISCopyCurrentKeyboardLayoutInputSource.restype = pointer
    carbon.TISGetInputSourceProperty.argtypes = [pointer, pointer]
    carbon.TISGetInputSourceProperty.restype = pointer
    carbon.CFBooleanGetValue.argtypes = [pointer]
    carbon.CFBooleanGetValue.restype = ctypes.c_ubyte
    carbon.CFRelease.argtypes = [pointer]
    return carbon


# Windows

_WM_KEY_MESSAGES = (0x100, 0x101, 0x104, 0x105)  # a key goes down or up, without Alt and with it
_WAS_DOWN = 1 << 30  # this flag marks a release, or a held key's repeat
_VIRTUAL_KEY_TO_CHARACTER = 2
_SPARE_VIRTUAL_KEY = 0x100  # those of Windows end at 0xFF


def _install_on_windows(window: Any) -> None:
    """Apply the rule on Windows, which itself gives Latin names to the letters of any layout."""
    from pyglet.window import win32

    block = MainBlock(_SCAN_CODES)

    def on_key_message(message: int, virtual_key: int, flags: int) -> Any:
        code = (flags >> 16) & 0x1FF  # the ninth bit marks other keys with the same code, such as the keypad's slash
        if code not in block:
            return window._event_key(message, virtual_key, flags)
        if flags & _WAS_DOWN:
            symbol = block.held.get(code)
        else:
            character = win32._user32.MapVirtualKeyW(virtual_key, _VIRTUAL_KEY_TO_CHARACTER)
            symbol = block.press(
                code, [win32.keymap.get(virtual_key), win32.chmap.get(character)], layout_is_latin=True
            )
        # pyglet looks each virtual key up in its keymap, so the symbol is handed over as a spare entry there.
        win32.keymap[_SPARE_VIRTUAL_KEY] = symbol
        return window._event_key(message, _SPARE_VIRTUAL_KEY, flags)

    for message in _WM_KEY_MESSAGES:
        window._event_handlers[message] = on_key_message
