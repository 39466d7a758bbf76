"""This module flies the nose onto a given direction. The mouse-aim scheme and the autopilot both use it."""

from collections.abc import Sequence
from math import atan2, cos, hypot, radians, sin

import numpy as np

from flightcam.controls.response import clamp
from flightcam.controls.schemes.scheme import DIRECTION, PITCH, ROLL
from flightcam.geometry.checks import Array
from flightcam.geometry.products import in_body_frame

BANK_AT = radians(11)  # a target this far to the side asks for 45° of bank
STEEPEST = 4.0  # the tangent of the steepest bank


def direction_of(pitch: float, direction: float) -> Array:
    """Return the unit vector along the nose of an aircraft with these angles."""
    return np.array([sin(direction) * cos(pitch), cos(direction) * cos(pitch), -sin(pitch)])


def steer(
    orientation: Array, target: Array, top_rates: Sequence[float], gain: float, up: Array | None = None
) -> list[float]:
    """Return the roll, pitch and direction rates about the aircraft's own axes, in radians a second.

    The nose moves along the great circle to `target` at a speed in proportion to what is left, so it
    does not overshoot. Meanwhile the aircraft rolls its top toward `up`, or else banks into the turn,
    which lets the strong elevator do the work of the weak rudder.
    """
    right, ahead, above = in_body_frame(target, orientation)
    aside = hypot(right, above)
    off = atan2(aside, ahead)  # the angle from the nose to the target

    # From here on, (right, above) is the way that the nose must move, at length 1.
    if aside > 1e-9:
        right, above = right / aside, above / aside
    else:
        right, above = 1.0, 0.0  # for a target straight behind, either way serves
    most_by_elevator = top_rates[PITCH] / max(abs(above), 1e-9)
    most_by_rudder = top_rates[DIRECTION] / max(abs(right), 1e-9)
    speed = min(gain * off, most_by_elevator, most_by_rudder)

    if up is None:
        top_x, top_z = _banked_top(orientation, right, above, off)
    else:
        top_x, _, top_z = in_body_frame(up, orientation)
    roll = -atan2(top_x, top_z) * min(1.0, hypot(top_x, top_z))
    roll_rate = clamp(1.2 * gain * roll, -top_rates[ROLL], top_rates[ROLL])
    return [roll_rate, -speed * above, speed * right]


def _banked_top(orientation: Array, right: float, above: float, off: float) -> tuple[float, float]:
    """Return where the aircraft's top should point, in its own x and z: to the sky, but into the turn."""
    sky_x, _, sky_z = orientation[2].tolist()
    downward = min(0.0, right * sky_x + above * sky_z)  # left out: push to go down, rather than roll over
    lean = min(off / BANK_AT, STEEPEST)
    return sky_x + lean * (right - downward * sky_x), sky_z + lean * (above - downward * sky_z)
