"""This module takes some or all of the bank out of a camera, with no flip at the top of a loop."""

from math import atan2, hypot, inf, radians

import numpy as np

from flightcam.geometry.axis_angle import matrix_from_axis_angle
from flightcam.geometry.checks import Array
from flightcam.geometry.euler import rotation_y

RIGHTING_RATE = radians(200)  # the fastest that a level camera rolls, as it must over the vertical
SKY = np.array([0.0, 0.0, 1.0])


class Leveller:
    """A leveller rolls a camera about its line of sight. It remembers the last frame, so that the roll is smooth."""

    def __init__(self) -> None:
        self._last: Array | None = None

    def forget(self) -> None:
        self._last = None

    def levelled(self, orientation: Array, bank: float, dt: float, turn_rate: float = 0.0) -> Array:
        """Return the orientation with the same nose, and with the share `bank` of its bank.

        The result may roll faster than RIGHTING_RATE by that share of `turn_rate`, the orientation's own rate.
        """
        if bank == 1:
            self._last = orientation
            return orientation
        if self._last is None:
            carried, most = orientation, inf
        else:
            carried = _carried_onto(self._last, orientation[:, 1])
            most = (RIGHTING_RATE + bank * turn_rate) * dt

        wanted_up = bank * orientation[:, 2] + (1 - bank) * SKY
        roll = atan2(carried[:, 0] @ wanted_up, carried[:, 2] @ wanted_up)
        self._last = carried @ rotation_y(-max(-most, min(most, roll)))
        return self._last


def _carried_onto(orientation: Array, nose: Array) -> Array:
    """Return the orientation after the shortest turn that lays its nose along `nose`."""
    axis = np.cross(orientation[:, 1], nose)
    if not axis.any():
        return orientation
    return matrix_from_axis_angle(axis, atan2(hypot(*axis), orientation[:, 1] @ nose)) @ orientation
