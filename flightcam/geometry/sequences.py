"""This module converts between matrices and angles, for all twelve sequences of three turns.

A sequence lists fixed axes in the order that they act, and its angles are clockwise, in radians. Six sequences use
three different axes, and euler.py has their formulas. The other six end on the axis that they begin with, as
z-x-z does.
"""

from math import atan2, cos, hypot, pi, sin

from flightcam.geometry.checks import Array
from flightcam.geometry.euler import AXIS_INDICES, LOCKED, ORDERS, ROTATION_ABOUT, recover, wrap

Triple = tuple[float, float, float]  # three angles, in the order that they act

SEQUENCES = (*ORDERS, "xyx", "xzx", "yxy", "yzy", "zxz", "zyz")


def repeats_an_axis(sequence: str) -> bool:
    return sequence[0] == sequence[2]


def third_axis(one: str, another: str) -> str:
    """Return the letter of the axis that is neither of these two."""
    return "xyz".replace(one, "").replace(another, "")


def matrix_from_sequence(sequence: str, angles: Triple) -> Array:
    """Return the product of a sequence's three turns. The turn that acts first stands on the right."""
    first, middle, last = (ROTATION_ABOUT[axis](angle) for axis, angle in zip(sequence, angles, strict=True))
    m: Array = last @ middle @ first
    return m


def sequence_angles(sequence: str, m: Array, middle_sign: int) -> Triple:
    """Return the angles of a sequence that rebuild the rotation `m`. At gimbal lock the first angle is 0.

    The middle angle is within ±90°. If an axis repeats, it is within ±180° instead, and has the sign `middle_sign`.
    """
    if repeats_an_axis(sequence):
        return _recover_repeated(sequence, m, middle_sign)
    about = dict(zip("yxz", recover(m, sequence), strict=True))
    first, middle, last = (about[axis] for axis in sequence)
    return first, middle, last


def other_angles(sequence: str, angles: Triple) -> Triple:
    """Return the other triple for the same rotation: the middle angle is mirrored, and the others gain 180°."""
    first, middle, last = angles
    mirrored = -middle if repeats_an_axis(sequence) else pi - middle
    return wrap(first + pi), wrap(mirrored), wrap(last + pi)


def _recover_repeated(sequence: str, m: Array, middle_sign: int) -> Triple:
    """Return the angles of a sequence such as z-x-z.

    As in `euler.recover`, the last angle is read from what is left of the matrix once the first turn is undone.
    """
    axis, middle_axis, _ = tuple(sequence)
    i, j, k, sign = AXIS_INDICES[axis + middle_axis + third_axis(axis, middle_axis)]
    rows = m.tolist()
    row = rows[i]  # the last turn leaves this row alone
    sin_middle = middle_sign * hypot(row[j], row[k])
    middle = atan2(sin_middle, row[i])
    first = atan2(row[j] / sin_middle, -sign * row[k] / sin_middle) if abs(sin_middle) > LOCKED else 0.0

    # Undo the first turn in column j. That leaves the middle axis, as the last turn alone has moved it.
    c, s = cos(first), sign * sin(first)
    last = atan2(-sign * (c * rows[k][j] + s * rows[k][k]), c * rows[j][j] + s * rows[j][k])
    return first + 0.0, middle + 0.0, last + 0.0
