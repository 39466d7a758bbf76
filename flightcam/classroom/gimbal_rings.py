"""This module relates any convention's gimbal rings to the game's.

They are always the game's own rings, stood another way up, so a lesson's angles carry over to them.
"""

from functools import lru_cache
from math import pi
from typing import NamedTuple

import numpy as np

from flightcam.geometry.checks import Array
from flightcam.geometry.convention import Convention
from flightcam.geometry.sequences import Triple


class GimbalRings(NamedTuple):
    """GimbalRings says how a convention's rings stand compared with the game's."""

    signs: Triple  # by which the game's roll, pitch and direction become its three angles
    open_angle: float  # the middle angle at which its rings are square to one another, as ours are in level flight
    rotation: Array  # the rotation from the game's rings to the convention's
    open_orientation: Array  # the aircraft's orientation when the rings are square

    def carried_over(self, orientation: Array) -> Array:
        """Return the orientation of the convention's aircraft, when the game's aircraft has this one."""
        return self.rotation @ orientation @ self.rotation.T @ self.open_orientation

    @property
    def lock_angle(self) -> float:
        """Return the convention's middle angle when the game's nose is straight up."""
        return self.open_angle - self.signs[1] * pi / 2


@lru_cache(maxsize=16)
def rings_of(convention: Convention) -> GimbalRings:
    """Return a convention's rings. If they are the game's under other names, the signs give the same attitude."""
    inner_axis, middle_axis, outer_axis = convention.clockwise_axes
    outer_sign = float(outer_axis.sum())  # 1 if it points up, north or east
    if convention.repeats_an_axis:
        open_angle = pi / 2
        middle_sign = 1.0  # so that the lock is the one at 0
    else:
        open_angle = 0.0
        middle_sign = float((middle_axis @ convention.at_zero).sum())

    x = middle_sign * middle_axis
    z = outer_sign * outer_axis
    y = np.cross(z, x)
    open_orientation = convention.orientation((0, open_angle, 0))
    inner_sign = float(round(y @ open_orientation @ convention.at_zero.T @ inner_axis))
    return GimbalRings((inner_sign, middle_sign, outer_sign), open_angle, np.column_stack([x, y, z]), open_orientation)
