"""This module has Rodrigues' rotation about any axis. Its angles are counter-clockwise (the right-hand rule)."""

from math import atan2, cos, hypot, sin

import numpy as np
from numpy.typing import ArrayLike

from flightcam.geometry.checks import Array, as_number, as_points, as_rotation, as_unit_axis


def rotate(points: ArrayLike, axis: ArrayLike, angle: float) -> Array:
    """Turn a point, or many points, about an axis by Rodrigues' formula.

    With n the unit axis and t the angle, the point P goes to Q = (1 - cos t)(P·n) n + cos t P + sin t (n × P).

    Parameters
    ----------
    points : array_like, shape (3,) or (n, 3)
        One point, or a row for each point.
    axis : array_like, shape (3,)
        The axis, which passes through the origin. It may have any length but zero.
    angle : float
        The angle in radians, counter-clockwise as seen from the tip of the axis.

    Returns
    -------
    ndarray, shape (3,) or (n, 3)
        The turned points, in the shape that they came in.

    Raises
    ------
    ValueError
        If the axis is zero, a number is not finite, or a shape is wrong.

    Examples
    --------
    A third of a turn about the diagonal takes x to y, y to z and z to x:

    >>> import numpy as np
    >>> import flightcam
    >>> flightcam.rotate([1, 2, 3], axis=[1, 1, 1], angle=np.radians(120)).round(3).tolist()
    [3.0, 1.0, 2.0]
    """
    along, shrunk, across = rodrigues_terms(points, axis, angle)
    return along + shrunk + across


def rodrigues_terms(points: ArrayLike, axis: ArrayLike, angle: float) -> tuple[Array, Array, Array]:
    """Return the three vectors that `rotate` adds up: (1 - cos t)(P·n) n, cos t P and sin t (n × P)."""
    p = as_points(points)
    n = np.array(as_unit_axis(axis))
    t = as_number(angle, "angle")
    return (1 - cos(t)) * np.multiply.outer(p @ n, n), cos(t) * p, sin(t) * np.cross(n, p)


def matrix_from_axis_angle(axis: ArrayLike, angle: float) -> Array:
    """Build the matrix of a turn about an axis, by Rodrigues' formula.

    With n the unit axis and t the angle, M = (1 - cos t) nnᵀ + cos t I + sin t [n]×, where [n]× v is n × v.

    Parameters
    ----------
    axis : array_like, shape (3,)
        The axis, which passes through the origin. It may have any length but zero.
    angle : float
        The angle in radians, counter-clockwise as seen from the tip of the axis.

    Returns
    -------
    ndarray, shape (3, 3)
        The rotation matrix, which acts on column vectors.

    Raises
    ------
    ValueError
        If the axis is zero or is not three numbers, or a number is not finite.

    Examples
    --------
    >>> import numpy as np
    >>> import flightcam
    >>> flightcam.matrix_from_axis_angle([1, 1, 1], np.radians(60)).round(3)
    array([[ 0.667, -0.333,  0.667],
           [ 0.667,  0.667, -0.333],
           [-0.333,  0.667,  0.667]])
    """
    return rodrigues_matrix(*as_unit_axis(axis), as_number(angle, "angle"))


def rodrigues_matrix(x: float, y: float, z: float, t: float) -> Array:
    """Return the matrix of a turn by `t` radians about (x, y, z), which is known to have length 1."""
    c, s = cos(t), sin(t)
    k = 1 - c
    return np.array([[k*x*x + c,    k*x*y - s*z,  k*x*z + s*y],
                     [k*x*y + s*z,  k*y*y + c,    k*y*z - s*x],
                     [k*x*z - s*y,  k*y*z + s*x,  k*z*z + c  ]])  # fmt: skip


def rodrigues_matrix_terms(axis: ArrayLike, t: float) -> tuple[Array, Array, Array]:
    """Return the three matrices that Rodrigues' formula adds up: (1 - cos t) nnᵀ, cos t I and sin t [n]×."""
    x, y, z = n = as_unit_axis(axis)
    cross = np.array([[ 0, -z,  y],
                      [ z,  0, -x],
                      [-y,  x,  0]])  # fmt: skip
    return (1 - cos(t)) * np.outer(n, n), cos(t) * np.eye(3), sin(t) * cross


def axis_angle_from_matrix(matrix: ArrayLike) -> tuple[Array, float]:
    """Find the single turn, an axis and an angle, that a rotation matrix makes.

    With n the unit axis and t the angle, trace M = 1 + 2 cos t and (M - Mᵀ) / 2 = sin t [n]×.

    Parameters
    ----------
    matrix : array_like, shape (3, 3)
        A rotation matrix. One that was rounded to three decimals or more is taken as the nearest rotation.

    Returns
    -------
    axis : ndarray, shape (3,)
        The unit axis. With no turn any axis serves, and z is returned.
    angle : float
        The angle in radians, from 0 to pi, counter-clockwise as seen from the tip of the axis.

    Raises
    ------
    ValueError
        If `matrix` is not a rotation.

    Examples
    --------
    >>> import numpy as np
    >>> import flightcam
    >>> axis, angle = flightcam.axis_angle_from_matrix([[0, 0, 1], [1, 0, 0], [0, 1, 0]])
    >>> axis.round(3).tolist()
    [0.577, 0.577, 0.577]
    >>> print(np.degrees(angle).round(3))
    120.0
    """
    m = as_rotation(matrix)
    (xx, xy, xz), (yx, yy, yz), (zx, zy, zz) = m.tolist()
    sine_axis = ((zy - yz) / 2, (xz - zx) / 2, (yx - xy) / 2)  # the antisymmetric part is s [n]×
    s = hypot(*sine_axis)
    c = (xx + yy + zz - 1) / 2
    if c > 0:
        axis = np.array(sine_axis if s > 0 else (0.0, 0.0, 1.0))
    else:
        # Toward 180° the sine vanishes, but (1 - c) nnᵀ is large: each of its columns lies along the axis.
        outer = (m + m.T) / 2 - c * np.eye(3)
        axis = outer[:, np.argmax(outer.diagonal())]
        if axis @ sine_axis < 0:
            axis = -axis
    return np.array(as_unit_axis(axis)), atan2(s, c)


def turn_between(start: Array, end: Array) -> tuple[Array, float]:
    """Return the world axis and the angle, in radians, of the shortest turn from one orientation to another."""
    return axis_angle_from_matrix(end @ start.T)


def interpolate(start: Array, end: Array, fraction: float) -> Array:
    """Return the orientation that lies `fraction` of the way along the shortest turn from `start` to `end`."""
    axis, angle = turn_between(start, end)
    return matrix_from_axis_angle(axis, fraction * angle) @ start
