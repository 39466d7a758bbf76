"""Rodrigues' rotation about any axis. Here a positive angle is counter-clockwise (right-hand rule)."""

from math import atan2, cos, hypot, sin

import numpy as np
from numpy.typing import ArrayLike

from flightcam.geometry.checks import Array, as_number, as_points, as_rotation, as_unit_axis


def rotate(points: ArrayLike, axis: ArrayLike, angle: float) -> Array:
    """Turn a point, or rows of points: Q = (1 - cos t)(P·n) n + cos t P + sin t (n × P).

    >>> rotate([1, 2, 3], [1, 1, 1], np.radians(30)).round(6).tolist()
    [1.42265, 1.42265, 3.154701]
    """
    along, shrunk, across = rodrigues_terms(points, axis, angle)
    return along + shrunk + across


def rodrigues_terms(points: ArrayLike, axis: ArrayLike, angle: float) -> tuple[Array, Array, Array]:
    """The three vectors that `rotate` adds up."""
    p = as_points(points)
    n = np.array(as_unit_axis(axis))
    t = as_number(angle, "angle")
    return (1 - cos(t)) * np.multiply.outer(p @ n, n), cos(t) * p, sin(t) * np.cross(n, p)


def matrix_from_axis_angle(axis: ArrayLike, angle: float) -> Array:
    """The same turn as a matrix, k nnᵀ + c I + s [n]×. The axis may have any length but zero."""
    return rodrigues_matrix(*as_unit_axis(axis), as_number(angle, "angle"))


def rodrigues_matrix(x: float, y: float, z: float, t: float) -> Array:
    """For an axis that is known to have length 1."""
    c, s = cos(t), sin(t)
    k = 1 - c
    return np.array([[k*x*x + c,    k*x*y - s*z,  k*x*z + s*y],
                     [k*x*y + s*z,  k*y*y + c,    k*y*z - s*x],
                     [k*x*z - s*y,  k*y*z + s*x,  k*z*z + c  ]])  # fmt: skip


def rodrigues_matrix_terms(axis: ArrayLike, t: float) -> tuple[Array, Array, Array]:
    """The three matrices that add up to it: k nnᵀ, c I and s [n]×."""
    x, y, z = n = as_unit_axis(axis)
    cross = np.array([[ 0, -z,  y],
                      [ z,  0, -x],
                      [-y,  x,  0]])  # fmt: skip
    return (1 - cos(t)) * np.outer(n, n), cos(t) * np.eye(3), sin(t) * cross


def axis_angle_from_matrix(matrix: ArrayLike) -> tuple[Array, float]:
    """The unit axis and the angle, from 0 to pi. With no turn any axis serves, and z is returned."""
    m = as_rotation(matrix)
    (xx, xy, xz), (yx, yy, yz), (zx, zy, zz) = m.tolist()
    sine_axis = ((zy - yz) / 2, (xz - zx) / 2, (yx - xy) / 2)  # the antisymmetric part is s [n]×
    s = hypot(*sine_axis)
    c = (xx + yy + zz - 1) / 2
    if c > 0:
        axis = np.array(sine_axis if s > 0 else (0.0, 0.0, 1.0))
    else:
        # Toward 180° the sine vanishes, but k nnᵀ is large: each of its columns lies along the axis.
        outer = (m + m.T) / 2 - c * np.eye(3)
        axis = outer[:, np.argmax(outer.diagonal())]
        if axis @ sine_axis < 0:
            axis = -axis
    return np.array(as_unit_axis(axis)), atan2(s, c)


def turn_between(start: Array, end: Array) -> tuple[Array, float]:
    """The world axis and the angle of the shortest turn from one orientation to another."""
    return axis_angle_from_matrix(end @ start.T)


def interpolate(start: Array, end: Array, fraction: float) -> Array:
    """The orientation part of the way along that shortest turn."""
    axis, angle = turn_between(start, end)
    return matrix_from_axis_angle(axis, fraction * angle) @ start
