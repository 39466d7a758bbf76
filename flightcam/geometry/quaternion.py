"""Unit quaternions (w, x, y, z): a turn by t about n is (cos t/2, n sin t/2)."""

from math import atan2, cos, hypot, sin

import numpy as np
from numpy.typing import ArrayLike

from flightcam.geometry.axis_angle import axis_angle_from_matrix, matrix_from_axis_angle
from flightcam.geometry.checks import Array, as_array


def quaternion_from_matrix(matrix: ArrayLike) -> Array:
    """Of q and -q, which are the same rotation, the one whose w is not negative."""
    axis, angle = axis_angle_from_matrix(matrix)
    return np.array([cos(angle / 2), *(axis * sin(angle / 2))])


def matrix_from_quaternion(quaternion: ArrayLike) -> Array:
    """The quaternion may have any length but zero."""
    w, x, y, z = as_array(quaternion, (4,), "quaternion").tolist()
    if not (w or x or y or z):
        raise ValueError("quaternion is zero, which is no rotation")
    return matrix_from_axis_angle((x, y, z), 2 * atan2(hypot(x, y, z), w)) if x or y or z else np.eye(3)
