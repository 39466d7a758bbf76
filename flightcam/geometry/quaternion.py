"""This module converts between matrices and quaternions (w, x, y, z). A turn by t about n is (cos t/2, n sin t/2)."""

from math import atan2, cos, hypot, sin

import numpy as np
from numpy.typing import ArrayLike

from flightcam.geometry.axis_angle import axis_angle_from_matrix, matrix_from_axis_angle
from flightcam.geometry.checks import Array, as_array


def quaternion_from_matrix(matrix: ArrayLike) -> Array:
    """Return a rotation's unit quaternion. Since q and -q are the same rotation, w is chosen not to be negative."""
    axis, angle = axis_angle_from_matrix(matrix)
    return np.array([cos(angle / 2), *(axis * sin(angle / 2))])


def matrix_from_quaternion(quaternion: ArrayLike) -> Array:
    """Return the 3x3 rotation of a quaternion (w, x, y, z), which may have any length but zero."""
    w, x, y, z = as_array(quaternion, (4,), "quaternion").tolist()
    if w == x == y == z == 0:
        raise ValueError("quaternion is zero, which is no rotation")
    if x == y == z == 0:  # there is no turn, and so no axis
        return np.eye(3)
    angle = 2 * atan2(hypot(x, y, z), w)
    return matrix_from_axis_angle((x, y, z), angle)
