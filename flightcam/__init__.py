"""The rotation mathematics that flies flightcam. The names in `__all__` are the whole public library.

x is right, y forward and z up. Angles are radians. Array-likes go in and float64 arrays come out.
"""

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

__version__ = "1.1.0"

__all__ = [
    "axis_angle_from_matrix",
    "euler_from_axes",
    "euler_from_matrix",
    "euler_solutions",
    "homogeneous",
    "matrix_from_axis_angle",
    "matrix_from_euler",
    "perspective",
    "rotate",
    "rotation_x",
    "rotation_y",
    "rotation_z",
    "view_matrix",
]
