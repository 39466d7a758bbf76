"""Any convention's three rings are the game's own, stood another way up. So a lesson's angles carry over to them."""

from functools import lru_cache
from math import pi
from typing import NamedTuple

import numpy as np

from flightcam.geometry.checks import Array
from flightcam.geometry.convention import Convention
from flightcam.geometry.sequences import Triple


class GimbalRings(NamedTuple):
    """How a convention's rings stand against the game's."""

    signs: Triple  # by which the game's roll, pitch and direction become its three angles
    open_angle: float  # the middle angle at which its rings are square to one another, as ours are in level flight
    lean: Array  # the rotation that stands our rings as its stand
    open_orientation: Array  # the aircraft's, in its open rings

    def carried(self, orientation: Array) -> Array:
        """The orientation of its aircraft, when the game's has this one."""
        return self.lean @ orientation @ self.lean.T @ self.open_orientation

    @property
    def lock_angle(self) -> float:
        """Its middle angle, when the game's nose is straight up."""
        return self.open_angle - self.signs[1] * pi / 2


@lru_cache(maxsize=16)
def rings_of(convention: Convention) -> GimbalRings:
    """Where the rings are the game's under other names, the signs are those that give the same attitude."""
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
