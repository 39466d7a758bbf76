"""Flying the nose onto a direction: the heart of mouse-aim, and of the autopilot."""

from collections.abc import Sequence
from math import atan2, cos, hypot, radians, sin

import numpy as np

from flightcam.controls.response import clamp
from flightcam.geometry.checks import Array
from flightcam.geometry.products import in_body_frame

BANK_AT = radians(11)  # a target this far to the side asks for 45° of bank
STEEPEST = 4.0  # the tangent of the steepest bank


def direction_of(pitch: float, direction: float) -> Array:
    """The nose of an aircraft with these angles."""
    return np.array([sin(direction) * cos(pitch), cos(direction) * cos(pitch), -sin(pitch)])


def steer(
    orientation: Array, target: Array, top_rates: Sequence[float], gain: float, up: Array | None = None
) -> list[float]:
    """Roll, pitch and direction rates about the aircraft's own axes.

    The nose moves along the great circle to `target` at a speed in proportion to what is left, so it
    does not overshoot. Meanwhile the aircraft rolls its top toward `up`, or else banks into the turn,
    which lets the strong elevator do the work of the weak rudder.
    """
    right, ahead, above = in_body_frame(target, orientation)
    aside = hypot(right, above)
    off = atan2(aside, ahead)
    right, above = (right / aside, above / aside) if aside > 1e-9 else (1.0, 0.0)  # straight behind: go right
    speed = min(gain * off, top_rates[1] / max(abs(above), 1e-9), top_rates[2] / max(abs(right), 1e-9))

    if up is None:
        lift_x, _, lift_z = orientation[2].tolist()
        downward = min(0.0, right * lift_x + above * lift_z)  # push to go down, rather than roll over
        pull = min(off / BANK_AT, STEEPEST)
        lift_x, lift_z = lift_x + pull * (right - downward * lift_x), lift_z + pull * (above - downward * lift_z)
    else:
        lift_x, _, lift_z = in_body_frame(up, orientation)
    roll = -atan2(lift_x, lift_z) * min(1.0, hypot(lift_x, lift_z))
    return [clamp(1.2 * gain * roll, -top_rates[0], top_rates[0]), -speed * above, speed * right]
