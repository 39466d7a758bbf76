"""Euler angles: roll about y, pitch about x, direction about z.

Each is positive clockwise, looking along its axis toward the origin. So a positive roll lifts the
right wing, a positive pitch lowers the nose and a positive direction turns right.
"""

from math import atan2, cos, hypot, pi, remainder, sin, tau
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from flightcam.geometry.checks import Array, as_array, as_number, as_rotation

ORDERS = ("yxz", "xyz", "xzy", "yzx", "zxy", "zyx")
ANGLE_ABOUT = {"y": "roll", "x": "pitch", "z": "direction"}
# For each order: the index of its first, middle and last axis, and 1 if they run x, y, z round, else -1.
PLACES = {order: (*map("xyz".index, order), 1 if order in "xyzxy" else -1) for order in ORDERS}

# The cosine of the middle angle below which its two neighbours cannot be told apart. Choosing one of
# them freely moves the matrix by at most twice this, which stays inside the promised 1e-12.
LOCKED = 1e-13


class Euler(NamedTuple):
    """The three angles, in radians."""

    roll: float
    pitch: float
    direction: float


LEVEL = Euler(0.0, 0.0, 0.0)


def rotation_x(angle: float) -> Array:
    """Pitch: a clockwise turn about x."""
    c, s = _cos_sin(angle)
    return np.array([[1,  0, 0],
                     [0,  c, s],
                     [0, -s, c]], dtype=float)  # fmt: skip


def rotation_y(angle: float) -> Array:
    """Roll: a clockwise turn about y."""
    c, s = _cos_sin(angle)
    return np.array([[c, 0, -s],
                     [0, 1,  0],
                     [s, 0,  c]], dtype=float)  # fmt: skip


def rotation_z(angle: float) -> Array:
    """Direction: a clockwise turn about z."""
    c, s = _cos_sin(angle)
    return np.array([[ c, s, 0],
                     [-s, c, 0],
                     [ 0, 0, 1]], dtype=float)  # fmt: skip


ROTATION_ABOUT = {"x": rotation_x, "y": rotation_y, "z": rotation_z}


def matrix_from_euler(roll: float, pitch: float, direction: float, order: str = "yxz") -> Array:
    """The body-to-world matrix. Its columns are the right wing, the nose and up.

    `order` lists the fixed world axes as they act, so "yxz" is Rz(direction) Rx(pitch) Ry(roll).

    >>> matrix_from_euler(0, 0, pi / 2)[:, 1].round(9).tolist()  # the nose points east
    [1.0, 0.0, 0.0]
    """
    roll = as_number(roll, "roll")
    pitch = as_number(pitch, "pitch")
    direction = as_number(direction, "direction")
    if _checked(order) == "yxz":
        return yxz_matrix(roll, pitch, direction)
    turn = {"y": rotation_y(roll), "x": rotation_x(pitch), "z": rotation_z(direction)}
    first, middle, last = (turn[axis] for axis in order)
    return last @ middle @ first


def yxz_matrix(roll: float, pitch: float, direction: float) -> Array:
    """Rz(d) Rx(p) Ry(r), multiplied out. This is the matrix that the game flies by."""
    cr, sr = cos(roll), sin(roll)
    cp, sp = cos(pitch), sin(pitch)
    cd, sd = cos(direction), sin(direction)
    return np.array([[ cd*cr + sd*sp*sr,  sd*cp,  -cd*sr + sd*sp*cr],
                     [-sd*cr + cd*sp*sr,  cd*cp,   sd*sr + cd*sp*cr],
                     [            cp*sr, 0 - sp,              cp*cr]])  # fmt: skip


def euler_from_matrix(matrix: ArrayLike, order: str = "yxz", near: ArrayLike | None = None) -> Euler:
    """Angles that rebuild `matrix`: the middle one within ±90°, the others within ±180°.

    Given `near`, the previous (roll, pitch, direction), the answer is the one closest to it, whole
    turns included, so that a sequence of angles runs on without a jump. At gimbal lock the angle
    that acts first is 0, or as in `near`.

    >>> [round(a, 9) for a in euler_from_matrix(matrix_from_euler(0.1, 0.2, 0.3))]
    [0.1, 0.2, 0.3]
    """
    m = as_rotation(matrix)
    order = _checked(order)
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
    """The y-x-z angles of an aircraft whose right wing, nose and up point along x, y and z."""
    columns = [as_array(axis, (3,), name) for axis, name in ((x, "x"), (y, "y"), (z, "z"))]
    return euler_from_matrix(np.column_stack(columns))


def euler_solutions(matrix: ArrayLike, order: str = "yxz") -> tuple[Euler, Euler]:
    """Both triples that give `matrix`. The first has its middle angle within ±90°."""
    angles = euler_from_matrix(matrix, order)
    return angles, other_solution(angles, order)


def other_solution(angles: Euler, order: str = "yxz") -> Euler:
    """The same rotation by the other road: for y-x-z, (r + 180°, 180° - p, d + 180°)."""
    return Euler(*(wrap(pi - a if axis == order[1] else a + pi) for axis, a in zip("yxz", angles, strict=True)))


def pitch_and_direction(nose: Array) -> tuple[float, float]:
    """The two angles that point the nose along a vector. Roll has no part in it."""
    x, y, z = nose.tolist()
    return -atan2(z, hypot(x, y)), atan2(x, y)


def wrap(angle: float) -> float:
    """The same angle within ±180°."""
    return remainder(angle, tau) + 0.0  # adding 0.0 turns -0.0 into 0.0


def recover(m: Array, order: str = "yxz", at_lock: Euler = LEVEL) -> Euler:
    """The angles of a matrix that is known to be a rotation.

    For y-x-z the textbook has p = asin(-Yz), r = atan2(Xz, Zz), d = atan2(Yx, Yy). Near p = ±90° both
    of those atan2 calls see only rounding noise, and their two errors do not cancel. Here d is read
    from what is left once r is undone, so it makes up for any error in r.
    """
    i, j, k, sign = PLACES[order]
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


def _checked(order: str) -> str:
    if order not in ORDERS:
        raise ValueError(f"order must be one of {', '.join(ORDERS)}, not {order!r}")
    return order
