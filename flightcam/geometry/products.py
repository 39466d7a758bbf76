"""This module writes out the matrix products that a step of a flight needs.

numpy's `@` gives the same to 16 digits, but its last digit depends on the processor. A flight is tens of
thousands of products, each built on the last, and that digit would grow. These round alike everywhere.
"""

import numpy as np

from flightcam.geometry.checks import Array


def times(left: Array, right: Array) -> Array:
    """Return the product of two 3x3 matrices: each entry is a row of `left` times a column of `right`."""
    (a, b, c), (d, e, f), (g, h, i) = right.tolist()
    return np.array([[x*a + y*d + z*g,  x*b + y*e + z*h,  x*c + y*f + z*i] for x, y, z in left.tolist()])  # fmt: skip


def in_body_frame(vector: Array, orientation: Array) -> tuple[float, float, float]:
    """Return how far a world vector goes along the right wing, the nose and up. This is Mᵀ v."""
    x, y, z = vector.tolist()
    (a, b, c), (d, e, f), (g, h, i) = orientation.tolist()
    return x*a + y*d + z*g,  x*b + y*e + z*h,  x*c + y*f + z*i  # fmt: skip
