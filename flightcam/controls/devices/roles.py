"""This module decides which device is the stick, the throttle or the pedals, and stores that with its calibration."""

import re
from collections.abc import Mapping
from typing import Annotated, Any, NamedTuple

from msgspec import Meta, Struct

from flightcam.controls.devices.calibration import AxisRange
from flightcam.controls.input import ROLES
from flightcam.errors import suggest
from flightcam.storage.editing import save_changes
from flightcam.storage.paths import user_path
from flightcam.storage.typed_files import FieldError, errors_located_in, load_toml

FILE = "devices.toml"
SPARE_ROLES = ROLES[3:]

# Words that makers put in a device's name. The first row that fits decides.
_NAME_PATTERNS = (
    ("pedals", r"pedal|rudder|crosswind"),
    ("stick", r"stick.*throttle"),
    ("throttle", r"throttle|quadrant|collective|twcs|stecs"),
    ("extra1", r"panel|button ?box|mfd|shifter"),
    ("stick", r"stick|yoke|hotas|3d|t\.?16000|gladiator|gunfighter|x5\d|edgetx|opentx|radiomaster|frsky"),
)


class DeviceSettings(Struct, frozen=True):
    """These settings are what is stored about one device."""

    role: str = ""
    axes: dict[str, AxisRange] = {}


class DevicesFile(Struct, frozen=True):
    """The devices file holds each device's settings under its name."""

    version: Annotated[int, Meta(ge=1)] = 1
    devices: dict[str, DeviceSettings] = {}


def load_device_settings() -> dict[str, DeviceSettings]:
    """Return the stored settings by device name. A bad file raises InputError."""
    path = user_path(FILE)
    devices = load_toml(path, DevicesFile).devices if path.exists() else {}
    with errors_located_in(path):
        for name, kept in devices.items():
            if kept.role and kept.role not in ROLES:
                raise FieldError(("devices", name, "role"), f"is unknown; {suggest(kept.role, ROLES)}")
            for axis, span in kept.axes.items():
                if not span.low <= span.centre <= span.high:
                    raise FieldError(("devices", name, "axes", axis), "must be in order: low, centre, high")
    return devices


def save_device(name: str, old: DeviceSettings, new: DeviceSettings) -> str:
    """Store the settings that differ. Return a message for the player, or "" if there is none."""
    changes: dict[tuple[str, ...], Any] = {("version",): DevicesFile().version}
    if new.role != old.role:
        changes["devices", name, "role"] = new.role or None
    for axis in sorted(old.axes.keys() | new.axes.keys()):
        if new.axes.get(axis) != old.axes.get(axis):
            changes["devices", name, "axes", axis] = list(new.axes[axis]) if axis in new.axes else None
    return save_changes(user_path(FILE), DevicesFile, changes)


class RoleGuess(NamedTuple):
    """A guess says which role a device seems to have."""

    role: str
    confidence: int  # if two devices seem to have one role, the higher confidence gets it


def guess_role(name: str, rest: Mapping[str, float], buttons: int) -> RoleGuess:
    """Guess a device's role from its name, or else from where its axes rest."""
    for role, words in _NAME_PATTERNS:
        if re.search(words, name.lower()):
            return RoleGuess(role, 1000 + buttons)
    at_an_end = [axis for axis in "xy" if AxisRange().is_at_an_end(rest.get(axis, 0.0))]
    if len(at_an_end) == 2:  # toe brakes
        return RoleGuess("pedals", 0)
    if at_an_end:
        return RoleGuess("throttle", 0)
    return RoleGuess("stick", buttons)


def share_roles(guesses: Mapping[str, RoleGuess], kept: Mapping[str, DeviceSettings]) -> dict[str, str]:
    """Give each device one role, until none is left. The order of plugging in plays no part."""
    ranked = sorted(guesses, key=lambda name: (-guesses[name].confidence, name))
    candidates = [(name, kept[name].role) for name in ranked if name in kept and kept[name].role]
    candidates += [(name, guesses[name].role) for name in ranked]
    candidates += [(name, role) for name in ranked for role in SPARE_ROLES]
    roles: dict[str, str] = {}
    for name, role in candidates:
        if name not in roles and role not in roles.values():
            roles[name] = role
    return roles
