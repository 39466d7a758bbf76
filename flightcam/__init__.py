"""flightcam's library is the rotation mathematics that flies the game. The names in `__all__` are all of it.

x is right, y forward and z up, unless a convention is named. Angles are radians. Array-likes go in
and float64 arrays come out. Bad input raises ValueError. Each function's help has an example.
"""

import sys

if sys.version_info < (3, 11):  # noqa: UP036 (for `python -m flightcam` in a checkout; an installer checks for itself)
    sys.exit("flightcam needs Python 3.11 or newer, and this is " + sys.version.split()[0] + ".")

from flightcam.geometry.axis_angle import axis_angle_from_matrix, matrix_from_axis_angle, rotate
from flightcam.geometry.euler import (
    euler_from_axes,
    euler_from_matrix,
    euler_solutions,
    matrix_from_euler,
    rotation_x,
    rotation_y,
    rotation_z,
)
from flightcam.geometry.view import homogeneous, perspective, view_matrix
from flightcam.library import (
    angles_from_matrix,
    check_answer,
    convert_matrix,
    describe_attitude,
    matrix_from_angles,
    matrix_from_quaternion,
    quaternion_from_matrix,
)

__version__ = "1.8.0"

__all__ = [
    "angles_from_matrix",
    "axis_angle_from_matrix",
    "check_answer",
    "convert_matrix",
    "describe_attitude",
    "euler_from_axes",
    "euler_from_matrix",
    "euler_solutions",
    "homogeneous",
    "matrix_from_angles",
    "matrix_from_axis_angle",
    "matrix_from_euler",
    "matrix_from_quaternion",
    "perspective",
    "quaternion_from_matrix",
    "rotate",
    "rotation_x",
    "rotation_y",
    "rotation_z",
    "view_matrix",
]
