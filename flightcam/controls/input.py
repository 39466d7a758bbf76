"""This module defines one step's raw input. A person, a recording and a simulated pilot all produce it."""

from collections.abc import Iterable, Mapping
from string import ascii_lowercase, digits
from typing import NamedTuple

Readings = tuple[tuple[str, float], ...]  # positions by name, in the order of the names


class Input(NamedTuple):
    """An Input is all that the devices say in one step. Right and up (or away from you) are positive."""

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
    others: Readings = ()  # sliders, a throttle, pedals and the like: those that are not at 0

    def at(self, name: str) -> float:
        """Return the value of the analog input with this name."""
        if name in _IS_FIELD:
            value: float = getattr(self, name)
            return value
        return dict(self.others).get(name, 0.0) if self.others else 0.0


IDLE = Input()
FIELDS = Input._fields[1:-1]  # the analog inputs that have a field of their own
_IS_FIELD = frozenset(FIELDS)

# The system calls a stick, a throttle and pedals all joysticks. Each gets a role, which begins its inputs' names.
ROLES = ("stick", "throttle", "pedals", "extra1", "extra2", "extra3")
PLAIN_AXES = ("x", "y", "z", "rx", "ry", "rz")
SLIDERS = ("slider1", "slider2", "slider3", "slider4")
MAX_BUTTONS = 128
HAT_DIRECTIONS = ("up", "down", "left", "right")  # of a hat or a pad's cross

_JOYSTICK_AXES = [f"{role}_{axis}" for role in ROLES for axis in (*PLAIN_AXES, *SLIDERS)]
OTHERS = tuple(name for name in _JOYSTICK_AXES if name not in FIELDS)
ANALOG = (*FIELDS, *OTHERS)
TRIGGERS = ("pad_left_trigger", "pad_right_trigger")  # these go from 0 to 1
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
    "a", "b", "x", "y", "back", "leftshoulder", "rightshoulder", "leftstick", "rightstick", *HAT_DIRECTIONS,
))  # fmt: skip


def name_on(role: str, control: str) -> str:
    """Return a scheme's name for a device's axis or button, such as pedals_x. The main stick's hat has no prefix."""
    if role == "stick" and control.startswith("hat_"):
        return control
    return f"{role}_{control}"


_BUTTONS = (*map(str, range(1, MAX_BUTTONS + 1)), *(f"hat_{way}" for way in HAT_DIRECTIONS))
JOYSTICK_BUTTONS = tuple(name_on(role, button) for role in ROLES for button in _BUTTONS)
KEYS = (*KEYBOARD, *MOUSE_BUTTONS, *PAD_BUTTONS, *JOYSTICK_BUTTONS)  # Esc and a pad's Start always pause


def device_of(name: str) -> str:
    """Return an input's device: "keyboard", "mouse", "cursor", "wheel", "pad" or one of the ROLES."""
    prefix = name.lstrip("-").split("_")[0]
    if prefix == "hat":
        return "stick"
    return prefix if prefix in ("mouse", "cursor", "wheel", "pad", *ROLES) else "keyboard"


def input_of(keys: Iterable[str], analog: Mapping[str, float]) -> Input:
    """Return the Input in which these keys are held, and these analog inputs have these values."""
    others = sorted((name, value) for name, value in analog.items() if value and name not in _IS_FIELD)
    fields = [analog.get(name, 0.0) for name in FIELDS]
    return Input._make((tuple(sorted(keys)), *fields, tuple(others)))


def field_and_sign(source: str) -> tuple[str, int]:
    """Split a scheme's name for an analog input: "-stick_y" is the field stick_y, with the sign -1."""
    return source.lstrip("-"), -1 if source.startswith("-") else 1
