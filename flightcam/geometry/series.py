"""This module does the rotation mathematics for a whole series of attitudes at once, such as a log's million rows.

Each array has a row for each attitude. Quaternions are (n, 4) arrays of (w, x, y, z), vectors are (n, 3) arrays, and
Euler angles are (n, 3) arrays of y-x-z (roll, pitch, direction), in radians.
"""

import numpy as np

from flightcam.geometry.checks import Array
from flightcam.geometry.euler import AXIS_INDICES, LOCKED
from flightcam.geometry.sequences import repeats_an_axis, third_axis

_CONJUGATE = (1, -1, -1, -1)  # a quaternion times these signs is its conjugate, which turns the other way


def product(a: Array, b: Array) -> Array:
    """Return the quaternion products a b. Each is the rotation b, followed by the rotation a."""
    aw, ax, ay, az = a.T
    bw, bx, by, bz = b.T
    return np.stack([aw*bw - ax*bx - ay*by - az*bz,
                     aw*bx + ax*bw + ay*bz - az*by,
                     aw*by - ax*bz + ay*bw + az*bx,
                     aw*bz + ax*by - ay*bx + az*bw], axis=-1)  # fmt: skip


def quaternions_from_euler(angles: Array) -> Array:
    """Return a unit quaternion for each row of y-x-z (roll, pitch, direction), in radians."""
    cr, cp, cd = np.cos(angles.T / 2)
    sr, sp, sd = np.sin(-angles.T / 2)  # the angles are clockwise
    return np.stack([cd*cp*cr - sd*sp*sr,
                     cd*sp*cr - sd*cp*sr,
                     cd*cp*sr + sd*sp*cr,
                     cd*sp*sr + sd*cp*cr], axis=-1)  # fmt: skip


def quaternions_from_matrices(matrices: Array) -> Array:
    """Return a unit quaternion for each rotation in an (n, 3, 3) array.

    Each row of the symmetric matrix below is the quaternion, times 4w, 4x, 4y or 4z.
    """
    (a, b, c), (d, e, f), (g, h, i) = matrices.transpose(1, 2, 0)
    multiples = np.array([[1 + a + e + i,         h - f,         c - g,         d - b],
                          [        h - f, 1 + a - e - i,         b + d,         c + g],
                          [        c - g,         b + d, 1 - a + e - i,         f + h],
                          [        d - b,         c + g,         f + h, 1 - a - e + i]])  # fmt: skip
    longest = np.diagonal(multiples).argmax(axis=1)  # rounding harms the longest row least
    chosen = multiples[longest, :, np.arange(len(matrices))]
    quaternions: Array = chosen / np.linalg.norm(chosen, axis=1, keepdims=True)
    return quaternions


def rotated(quaternions: Array, vectors: Array) -> Array:
    """Turn each vector by its quaternion q, which may have any length but zero: q v q⁻¹."""
    inverses = quaternions * _CONJUGATE / (quaternions**2).sum(axis=1, keepdims=True)
    as_quaternions = np.insert(vectors, 0, values=0, axis=1)  # the vector (x, y, z) is the quaternion (0, x, y, z)
    return product(product(quaternions, as_quaternions), inverses)[:, 1:]


def euler_from_quaternions(unit: Array) -> Array:
    """Return a row of y-x-z (roll, pitch, direction), in radians, for each unit quaternion.

    The method is that of `euler.recover`, with the matrix's entries written in w, x, y and z.
    """
    w, x, y, z = unit.T
    wing_z = 2 * (x * z - w * y)
    nose_z = 2 * (y * z + w * x)
    up_z = 1 - 2 * (x * x + y * y)
    cos_pitch = np.hypot(wing_z, up_z)
    roll = np.where(cos_pitch > LOCKED, np.arctan2(wing_z, up_z), 0.0)
    pitch = np.arctan2(-nose_z, cos_pitch)

    # With the roll undone, the right wing is (cos d, -sin d, 0).
    c, s = np.cos(roll), np.sin(roll)
    sin_direction = s * 2 * (y * z - w * x) - c * 2 * (x * y + w * z)
    cos_direction = c * (1 - 2 * (y * y + z * z)) - s * 2 * (x * z + w * y)
    return np.stack([roll, pitch, np.arctan2(sin_direction, cos_direction)], axis=-1)


def matrices_from_euler(angles: Array) -> Array:
    """Return the y-x-z matrix of each row of (roll, pitch, direction), as an (n, 3, 3) array."""
    cr, cp, cd = np.cos(angles.T)
    sr, sp, sd = np.sin(angles.T)
    entries = np.array([[ cd*cr + sd*sp*sr,  sd*cp,  -cd*sr + sd*sp*cr],
                        [-sd*cr + cd*sp*sr,  cd*cp,   sd*sr + cd*sp*cr],
                        [            cp*sr,    -sp,              cp*cr]])  # fmt: skip
    return entries.transpose(2, 0, 1)


def angles_in_sequence(sequence: str, matrices: Array, middle_sign: int) -> Array:
    """Return a row of clockwise angles for each matrix, as `sequences.sequence_angles` does for one."""
    first_axis, middle_axis, _ = tuple(sequence)
    i, j, k, sign = AXIS_INDICES[first_axis + middle_axis + third_axis(first_axis, middle_axis)]
    m = matrices.transpose(1, 2, 0)  # Now m[row, column] holds that entry of every matrix.
    if repeats_an_axis(sequence):
        room = np.hypot(m[i, j], m[i, k])
        middle = np.arctan2(middle_sign * room, m[i, i])
        first = np.arctan2(middle_sign * m[i, j], -sign * middle_sign * m[i, k])
    else:
        room = np.hypot(m[k, j], m[k, k])
        middle = np.arctan2(sign * m[k, i], room)
        first = np.arctan2(-sign * m[k, j], m[k, k])
    first = np.where(room > LOCKED, first, 0.0)

    # With the first turn undone, column j is the middle axis, as the last turn alone has moved it.
    column = np.cos(first) * m[:, j] + sign * np.sin(first) * m[:, k]
    sin_last = -sign * column[k] if repeats_an_axis(sequence) else sign * column[i]
    return np.stack([first, middle, np.arctan2(sin_last, column[j])], axis=-1)


def turns_between(start: Array, end: Array) -> tuple[Array, Array]:
    """Return the unit axes, (n, 3), and the angles, (n,), of the shortest turns between pairs of quaternions.

    A quaternion's sign makes no difference. Where there is no turn, the axis is zero.
    """
    turn = product(end, start * _CONJUGATE)
    w, xyz = turn[:, 0], turn[:, 1:]
    sin_half_angle = np.linalg.norm(xyz, axis=1)
    sign = np.where(w < 0, -1, 1)  # of q and -q, the one whose w is positive goes the short way round
    scale = sign / np.maximum(sin_half_angle, 1e-300)  # with no turn, this must not divide by zero
    return xyz * scale[:, None], 2 * np.arctan2(sin_half_angle, np.abs(w))


def noses(angles: Array) -> Array:
    """Return the unit vector along the nose for each row of y-x-z angles. It is the matrix's middle column."""
    _, pitch, direction = angles.T
    return np.stack([np.sin(direction) * np.cos(pitch), np.cos(direction) * np.cos(pitch), -np.sin(pitch)], axis=-1)


def mean_noses(start: Array, axes: Array, angles: Array) -> Array:
    """Return the average of each nose vector, as it turns evenly from `start` through an angle about a unit axis.

    This is Rodrigues' formula, integrated over the angle and divided by it.
    """
    along = axes * (axes * start).sum(axis=1, keepdims=True)
    t = angles[:, None]
    # numpy's sinc(x) is sin(pi x) / (pi x), which is safe at 0.
    mean_cos = np.sinc(t / np.pi)  # sin t / t
    mean_sin = np.sin(t / 2) * np.sinc(t / 2 / np.pi)  # (1 - cos t) / t
    mean: Array = along + mean_cos * (start - along) + mean_sin * np.cross(axes, start)
    return mean
