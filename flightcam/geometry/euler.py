"""This module converts between matrices and Euler angles: roll about y, pitch about x, direction about z.

Each angle is positive clockwise, looking along its axis toward the origin. So a positive roll lifts the
right wing, a positive pitch lowers the nose and a positive direction turns right.
"""

from math import atan2, cos, hypot, pi, remainder, sin, tau
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from flightcam.geometry.checks import Array, as_array, as_number, as_rotation

ORDERS = ("yxz", "xyz", "xzy", "yzx", "zxy", "zyx")
ANGLE_ABOUT = {"y": "roll", "x": "pitch", "z": "direction"}

# Each order has the index of its first, middle and last axis, and a sign: 1 if they follow the cycle x, y, z, or -1.
AXIS_INDICES = {
    "xyz": (0, 1, 2, 1),
    "yzx": (1, 2, 0, 1),
    "zxy": (2, 0, 1, 1),
    "xzy": (0, 2, 1, -1),
    "yxz": (1, 0, 2, -1),
    "zyx": (2, 1, 0, -1),
}

# When the middle angle's cosine is below this, the other two angles cannot be told apart. Choosing one of
# them freely moves the matrix by at most twice this, which stays inside the promised 1e-12.
LOCKED = 1e-13


class Euler(NamedTuple):
    """An Euler holds an attitude's three angles, in radians."""

    roll: float
    pitch: float
    direction: float


LEVEL = Euler(0.0, 0.0, 0.0)


def rotation_x(angle: float) -> Array:
    """Return the matrix of a clockwise turn about x, which is the aircraft's pitch.

    Parameters
    ----------
    angle : float
        The angle in radians, clockwise as seen from the tip of the x axis. A positive one lowers the nose.

    Returns
    -------
    ndarray, shape (3, 3)
        The rotation matrix, which acts on column vectors.

    Raises
    ------
    ValueError
        If `angle` is not one finite number.

    Examples
    --------
    A pitch of 30° takes the nose, (0, 1, 0), below the horizon:

    >>> import numpy as np
    >>> import flightcam
    >>> turned = flightcam.rotation_x(np.radians(30)) @ [0, 1, 0]
    >>> turned.round(3).tolist()
    [0.0, 0.866, -0.5]
    """
    c, s = _cos_sin(angle)
    return np.array([[1,  0, 0],
                     [0,  c, s],
                     [0, -s, c]], dtype=float)  # fmt: skip


def rotation_y(angle: float) -> Array:
    """Return the matrix of a clockwise turn about y, which is the aircraft's roll.

    Parameters
    ----------
    angle : float
        The angle in radians, clockwise as seen from the tip of the y axis. A positive one lifts the right wing.

    Returns
    -------
    ndarray, shape (3, 3)
        The rotation matrix, which acts on column vectors.

    Raises
    ------
    ValueError
        If `angle` is not one finite number.

    Examples
    --------
    A roll of 30° lifts the right wing, (1, 0, 0):

    >>> import numpy as np
    >>> import flightcam
    >>> turned = flightcam.rotation_y(np.radians(30)) @ [1, 0, 0]
    >>> turned.round(3).tolist()
    [0.866, 0.0, 0.5]
    """
    c, s = _cos_sin(angle)
    return np.array([[c, 0, -s],
                     [0, 1,  0],
                     [s, 0,  c]], dtype=float)  # fmt: skip


def rotation_z(angle: float) -> Array:
    """Return the matrix of a clockwise turn about z, which is the aircraft's direction.

    Parameters
    ----------
    angle : float
        The angle in radians, clockwise as seen from the tip of the z axis. A positive one turns the nose to the right.

    Returns
    -------
    ndarray, shape (3, 3)
        The rotation matrix, which acts on column vectors.

    Raises
    ------
    ValueError
        If `angle` is not one finite number.

    Examples
    --------
    A direction of 30° takes the nose from north, (0, 1, 0), toward the east:

    >>> import numpy as np
    >>> import flightcam
    >>> turned = flightcam.rotation_z(np.radians(30)) @ [0, 1, 0]
    >>> turned.round(3).tolist()
    [0.5, 0.866, 0.0]
    """
    c, s = _cos_sin(angle)
    return np.array([[ c, s, 0],
                     [-s, c, 0],
                     [ 0, 0, 1]], dtype=float)  # fmt: skip


ROTATION_ABOUT = {"x": rotation_x, "y": rotation_y, "z": rotation_z}


def matrix_from_euler(roll: float, pitch: float, direction: float, order: str = "yxz") -> Array:
    """Build an aircraft's body-to-world matrix from its three Euler angles.

    In the default order, y-x-z, the matrix is Rz(direction) Rx(pitch) Ry(roll). The turn on the right acts first.

    Parameters
    ----------
    roll : float
        The angle about y, in radians. A positive one lifts the right wing.
    pitch : float
        The angle about x, in radians. A positive one lowers the nose.
    direction : float
        The angle about z, in radians. A positive one turns right.
    order : str, optional
        The fixed world axes, in the order that they act: "yxz" (the default), "xyz", "xzy", "yzx", "zxy" or "zyx".

    Returns
    -------
    ndarray, shape (3, 3)
        The rotation matrix. Its columns are the right wing, the nose and up, in world coordinates.

    Raises
    ------
    ValueError
        If an angle is not one finite number, or `order` is none of the six.

    Examples
    --------
    >>> import numpy as np
    >>> import flightcam
    >>> roll, pitch, direction = np.radians([10, 20, 30])
    >>> flightcam.matrix_from_euler(roll, pitch, direction).round(3)
    array([[ 0.883,  0.47 ,  0.018],
           [-0.441,  0.814,  0.379],
           [ 0.163, -0.342,  0.925]])
    """
    roll = as_number(roll, "roll")
    pitch = as_number(pitch, "pitch")
    direction = as_number(direction, "direction")
    if _checked_order(order) == "yxz":
        return yxz_matrix(roll, pitch, direction)
    turn = {"y": rotation_y(roll), "x": rotation_x(pitch), "z": rotation_z(direction)}
    first, middle, last = (turn[axis] for axis in order)
    return last @ middle @ first


def yxz_matrix(roll: float, pitch: float, direction: float) -> Array:
    """Return Rz(d) Rx(p) Ry(r), multiplied out. This is the matrix that the game flies by."""
    cr, sr = cos(roll), sin(roll)
    cp, sp = cos(pitch), sin(pitch)
    cd, sd = cos(direction), sin(direction)
    # In level flight `0 - sp` is 0.0, where `-sp` would print as -0.0.
    return np.array([[ cd*cr + sd*sp*sr,  sd*cp,  -cd*sr + sd*sp*cr],
                     [-sd*cr + cd*sp*sr,  cd*cp,   sd*sr + cd*sp*cr],
                     [            cp*sr, 0 - sp,              cp*cr]])  # fmt: skip


def euler_from_matrix(matrix: ArrayLike, order: str = "yxz", near: ArrayLike | None = None) -> Euler:
    """Find the roll, pitch and direction that rebuild a body-to-world matrix.

    At gimbal lock many triples do that. The angle that acts first is then 0, or as it is in `near`.

    Parameters
    ----------
    matrix : array_like, shape (3, 3)
        A rotation matrix. One that was rounded to three decimals or more is taken as the nearest rotation.
    order : str, optional
        The fixed world axes, in the order that they act: "yxz" (the default), "xyz", "xzy", "yzx", "zxy" or "zyx".
    near : array_like, shape (3,), optional
        The previous (roll, pitch, direction), in radians. The answer is then the one closest to it, whole turns
        included, so that a sequence of angles runs on without a jump.

    Returns
    -------
    Euler
        The named tuple (roll, pitch, direction), in radians. Without `near`, the angle that acts second is within
        ±90°, and the other two are within ±180°.

    Raises
    ------
    ValueError
        If `matrix` is not a rotation, `order` is none of the six, or `near` is not three finite numbers.

    Examples
    --------
    >>> import numpy as np
    >>> import flightcam
    >>> matrix = flightcam.matrix_from_euler(*np.radians([10, 20, 350]))
    >>> np.degrees(flightcam.euler_from_matrix(matrix)).round(3).tolist()
    [10.0, 20.0, -10.0]
    >>> previous = np.radians([10, 20, 349])
    >>> np.degrees(flightcam.euler_from_matrix(matrix, near=previous)).round(3).tolist()
    [10.0, 20.0, 350.0]
    """
    m = as_rotation(matrix)
    order = _checked_order(order)
    if near is None:
        return recover(m, order)
    previous = Euler(*as_array(near, (3,), "near").tolist())
    angles = recover(m, order, previous)
    steps = [
        [wrap(new - old) for new, old in zip(solution, previous, strict=True)]
        for solution in (angles, other_solution(angles, order))
    ]
    shortest = min(steps, key=lambda step: hypot(*step))
    return Euler(*(old + step for old, step in zip(previous, shortest, strict=True)))


def euler_from_axes(x: ArrayLike, y: ArrayLike, z: ArrayLike) -> Euler:
    """Find the y-x-z Euler angles of an aircraft from the directions of its three axes.

    Parameters
    ----------
    x : array_like, shape (3,)
        The unit vector along the right wing, in world coordinates.
    y : array_like, shape (3,)
        The unit vector along the nose.
    z : array_like, shape (3,)
        The unit vector out of the aircraft's top.

    Returns
    -------
    Euler
        The named tuple (roll, pitch, direction), in radians, as `euler_from_matrix` gives it.

    Raises
    ------
    ValueError
        If the three are not right-handed unit vectors at right angles to each other.

    Examples
    --------
    The right wing points south and the nose east:

    >>> import numpy as np
    >>> import flightcam
    >>> angles = flightcam.euler_from_axes(x=[0, -1, 0], y=[1, 0, 0], z=[0, 0, 1])
    >>> np.degrees(angles).round(3).tolist()
    [0.0, 0.0, 90.0]
    """
    columns = [as_array(axis, (3,), name) for axis, name in ((x, "x"), (y, "y"), (z, "z"))]
    return euler_from_matrix(np.column_stack(columns))


def euler_solutions(matrix: ArrayLike, order: str = "yxz") -> tuple[Euler, Euler]:
    """Find both triples of Euler angles that rebuild a body-to-world matrix.

    In the y-x-z order, (r, p, d) and (r + 180°, 180° - p, d + 180°) are the same rotation.

    Parameters
    ----------
    matrix : array_like, shape (3, 3)
        A rotation matrix. One that was rounded to three decimals or more is taken as the nearest rotation.
    order : str, optional
        The fixed world axes, in the order that they act: "yxz" (the default), "xyz", "xzy", "yzx", "zxy" or "zyx".

    Returns
    -------
    usual : Euler
        The (roll, pitch, direction), in radians, in which the angle that acts second is within ±90°.
    other : Euler
        The other triple, with each angle within ±180°.

    Raises
    ------
    ValueError
        If `matrix` is not a rotation, or `order` is none of the six.

    Examples
    --------
    >>> import numpy as np
    >>> import flightcam
    >>> matrix = flightcam.matrix_from_euler(*np.radians([10, 20, 30]))
    >>> np.degrees(flightcam.euler_solutions(matrix)).round(3).tolist()
    [[10.0, 20.0, 30.0], [-170.0, 160.0, -150.0]]
    """
    angles = euler_from_matrix(matrix, order)
    return angles, other_solution(angles, order)


def other_solution(angles: Euler, order: str = "yxz") -> Euler:
    """Return the other triple that gives the same rotation. For y-x-z it is (r + 180°, 180° - p, d + 180°)."""
    middle_axis = order[1]
    other = [pi - angle if axis == middle_axis else angle + pi for axis, angle in zip("yxz", angles, strict=True)]
    return Euler(*map(wrap, other))


def pitch_and_direction(nose: Array) -> tuple[float, float]:
    """Return the two angles that point the nose along a vector. Roll has no part in that."""
    x, y, z = nose.tolist()
    return -atan2(z, hypot(x, y)), atan2(x, y)


def wrap(angle: float) -> float:
    """Return the same angle within ±180°. Both are in radians."""
    return remainder(angle, tau) + 0.0  # adding 0.0 turns -0.0 into 0.0


def recover(m: Array, order: str = "yxz", at_lock: Euler = LEVEL) -> Euler:
    """Return the Euler angles of a matrix that is known to be a rotation. `at_lock` gives the free angle at the lock.

    For y-x-z the textbook has p = asin(-Yz), r = atan2(Xz, Zz), d = atan2(Yx, Yy). Near p = ±90° both
    of those atan2 calls see only rounding noise, and their two errors do not cancel. Here d is read
    from what is left once r is undone, so it makes up for any error in r.
    """
    i, j, k, sign = AXIS_INDICES[order]
    rows = m.tolist()
    row = rows[k]  # the last turn leaves this row alone: for y-x-z, (cp sr, -sp, cp cr)
    cos_middle = hypot(row[j], row[k])
    middle = atan2(sign * row[i], cos_middle)
    first = atan2(-sign * row[j], row[k]) if cos_middle > LOCKED else getattr(at_lock, ANGLE_ABOUT[order[0]])

    # Undo the first turn in column j. For y-x-z that leaves the wing of Rz(d) Rx(p), which is (cd, -sd, 0).
    c, s = cos(first), sign * sin(first)
    last = atan2(sign * (c * rows[i][j] + s * rows[i][k]), c * rows[j][j] + s * rows[j][k])
    about = {i: first + 0.0, j: middle + 0.0, k: last + 0.0}
    return Euler(about[1], about[0], about[2])


def _cos_sin(angle: float) -> tuple[float, float]:
    angle = as_number(angle, "angle")
    return cos(angle), sin(angle)


def _checked_order(order: str) -> str:
    if order not in ORDERS:
        raise ValueError(f"order must be one of {', '.join(ORDERS)}, not {order!r}")
    return order
