"""One step's raw input. A person, a recording and a simulated pilot all produce it."""

from string import ascii_lowercase, digits
from typing import NamedTuple


class Input(NamedTuple):
    """All that the devices say in one step. Right and up (or away from you) are positive."""

    keys: tuple[str, ...] = ()  # keys and buttons held, sorted
    mouse_x: float = 0.0  # counts moved in this step while captured
    mouse_y: float = 0.0
    wheel: float = 0.0  # notches turned in this step
    cursor_x: float = 0.0  # from here on, positions from -1 to 1
    cursor_y: float = 0.0
    pad_left_x: float = 0.0
    pad_left_y: float = 0.0
    pad_right_x: float = 0.0
    pad_right_y: float = 0.0
    pad_left_trigger: float = 0.0
    pad_right_trigger: float = 0.0
    stick_x: float = 0.0
    stick_y: float = 0.0
    stick_z: float = 0.0
    stick_rx: float = 0.0
    stick_ry: float = 0.0
    stick_rz: float = 0.0


IDLE = Input()
ANALOG = Input._fields[1:]
DISTANCES = ("mouse_x", "mouse_y", "wheel")
# A thumbstick's dead zone is a circle, so each of its axes needs the other.
PARTNER = {
    "pad_left_x": "pad_left_y",
    "pad_left_y": "pad_left_x",
    "pad_right_x": "pad_right_y",
    "pad_right_y": "pad_right_x",
}

PUNCTUATION = ("comma", "period", "slash", "backslash", "semicolon", "apostrophe", "minus", "equal", "grave",
               "bracketleft", "bracketright")  # fmt: skip
KEYBOARD = (
    *ascii_lowercase, *digits, *PUNCTUATION, "left", "right", "up", "down", "space", "tab", "enter", "backspace",
    "insert", "delete", "home", "end", "pageup", "pagedown", "lshift", "rshift", "lctrl", "rctrl", "lalt", "ralt",
    *(f"f{n}" for n in range(1, 13)), *(f"num_{n}" for n in digits), "num_add", "num_subtract",
)  # fmt: skip
MOUSE_BUTTONS = ("mouse_left", "mouse_middle", "mouse_right", "mouse_4", "mouse_5")
PAD_BUTTONS = tuple("pad_" + name for name in (
    "a", "b", "x", "y", "back", "leftshoulder", "rightshoulder", "leftstick", "rightstick",
    "up", "down", "left", "right",
))  # fmt: skip
STICK_BUTTONS = (*(f"stick_{n}" for n in range(1, 33)), "hat_up", "hat_down", "hat_left", "hat_right")
KEYS = (*KEYBOARD, *MOUSE_BUTTONS, *PAD_BUTTONS, *STICK_BUTTONS)  # Esc and a pad's Start always pause


def field_and_sign(source: str) -> tuple[str, int]:
    """An analog input as a scheme names it: "-stick_y" is the field stick_y, reversed."""
    return source.lstrip("-"), -1 if source.startswith("-") else 1
