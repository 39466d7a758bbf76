"""The same mathematics for a million attitudes at once. Quaternions are rows of (w, x, y, z)."""

import numpy as np

from flightcam.geometry.checks import Array
from flightcam.geometry.euler import LOCKED


def product(a: Array, b: Array) -> Array:
    """The rotation b, then a."""
    aw, ax, ay, az = a.T
    bw, bx, by, bz = b.T
    return np.stack([aw*bw - ax*bx - ay*by - az*bz, aw*bx + ax*bw + ay*bz - az*by,
                     aw*by - ax*bz + ay*bw + az*bx, aw*bz + ax*by - ay*bx + az*bw], axis=-1)  # fmt: skip


def quaternions_from_euler(angles: Array) -> Array:
    """From rows of y-x-z (roll, pitch, direction)."""
    cr, cp, cd = np.cos(angles.T / 2)
    sr, sp, sd = np.sin(-angles.T / 2)  # the angles are clockwise
    return np.stack([cd*cp*cr - sd*sp*sr, cd*sp*cr - sd*cp*sr,
                     cd*cp*sr + sd*sp*cr, cd*sp*sr + sd*cp*cr], axis=-1)  # fmt: skip


def quaternions_from_matrices(matrices: Array) -> Array:
    """From n rotation matrices. Each row of the symmetric matrix below is the quaternion, times 4w, 4x, 4y or 4z."""
    (a, b, c), (d, e, f), (g, h, i) = matrices.transpose(1, 2, 0)
    multiples = np.array([[1 + a + e + i,         h - f,         c - g,         d - b],
                          [        h - f, 1 + a - e - i,         b + d,         c + g],
                          [        c - g,         b + d, 1 - a + e - i,         f + h],
                          [        d - b,         c + g,         f + h, 1 - a - e + i]])  # fmt: skip
    longest = np.diagonal(multiples).argmax(axis=1)  # which rounding harms least
    chosen = multiples[longest, :, np.arange(len(matrices))]
    quaternions: Array = chosen / np.linalg.norm(chosen, axis=1, keepdims=True)
    return quaternions


def rotated(quaternions: Array, vectors: Array) -> Array:
    """Turn each vector by its quaternion q, which may have any length but zero: q v q⁻¹."""
    inverses = quaternions * (1, -1, -1, -1) / (quaternions**2).sum(axis=1, keepdims=True)
    return product(product(quaternions, np.insert(vectors, 0, 0, axis=1)), inverses)[:, 1:]


def euler_from_quaternions(unit: Array) -> Array:
    """As `euler.recover`, with the matrix's entries written in w, x, y, z."""
    w, x, y, z = unit.T
    wing_z = 2 * (x * z - w * y)
    nose_z = 2 * (y * z + w * x)
    up_z = 1 - 2 * (x * x + y * y)
    cos_pitch = np.hypot(wing_z, up_z)
    roll = np.where(cos_pitch > LOCKED, np.arctan2(wing_z, up_z), 0.0)
    c, s = np.cos(roll), np.sin(roll)
    direction = np.arctan2(
        s * 2 * (y * z - w * x) - c * 2 * (x * y + w * z), c * (1 - 2 * (y * y + z * z)) - s * 2 * (x * z + w * y)
    )
    return np.stack([roll, np.arctan2(-nose_z, cos_pitch), direction], axis=-1)


def turns_between(start: Array, end: Array) -> tuple[Array, Array]:
    """The axes and angles of the shortest turns. A quaternion's sign makes no difference."""
    turn = product(end, start * (1, -1, -1, -1))
    sine = np.linalg.norm(turn[:, 1:], axis=1)
    axes = turn[:, 1:] * (np.where(turn[:, 0] < 0, -1, 1) / np.maximum(sine, 1e-300))[:, None]
    return axes, 2 * np.arctan2(sine, np.abs(turn[:, 0]))


def noses(angles: Array) -> Array:
    """The middle column of each y-x-z matrix."""
    _, pitch, direction = angles.T
    return np.stack([np.sin(direction) * np.cos(pitch), np.cos(direction) * np.cos(pitch), -np.sin(pitch)], axis=-1)


def mean_noses(start: Array, axes: Array, angles: Array) -> Array:
    """The average of each nose through an even turn: Rodrigues' formula, integrated over the angle."""
    along = axes * (axes * start).sum(axis=1, keepdims=True)
    t = angles[:, None]
    mean: Array = (
        along + np.sinc(t / np.pi) * (start - along) + np.sin(t / 2) * np.sinc(t / 2 / np.pi) * np.cross(axes, start)
    )
    return mean
