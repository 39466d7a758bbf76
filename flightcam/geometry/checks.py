"""This module checks the library's arguments, so that the formulas in the other modules stay bare.

Each function returns its argument in the form that the formulas need, or raises a ValueError that calls it `name`.
"""

import math

import numpy as np
from numpy.typing import ArrayLike, NDArray

Array = NDArray[np.float64]

# Both tolerances bound the largest entry of MᵀM - I.
NOISE_TOLERANCE = 1e-13  # float64 noise: the matrix is used as it stands
TYPED_TOLERANCE = 5e-3  # three typed decimals reach 1.8e-3: the nearest rotation is used


def as_number(value: float, name: str) -> float:
    """Return one finite number as a float."""
    try:
        if math.isfinite(value):
            return float(value)
    except (TypeError, OverflowError):
        raise ValueError(f"{name} must be one number, not {value!r} (wrong shape or type)") from None
    raise ValueError(f"{name} must be finite, not NaN or infinite")


def as_floats(values: ArrayLike, name: str) -> Array:
    """Return real numbers, in any regular shape, as a float64 array. They need not be finite."""
    try:
        array = np.asarray(values)
        if array.dtype.kind != "c":  # complex numbers would lose their imaginary parts
            return array.astype(np.float64)
    except (TypeError, ValueError, OverflowError):
        pass
    raise ValueError(f"{name} must be real numbers in a regular shape")


def as_array(values: ArrayLike, shape: tuple[int, ...], name: str) -> Array:
    """Return finite numbers as a float64 array, which must have exactly this shape."""
    array = as_floats(values, name)
    if array.shape != shape:
        raise ValueError(f"{name} must have shape {shape}, not {array.shape}")
    if not all(map(math.isfinite, array.ravel().tolist())):
        raise ValueError(f"{name} must be finite, not NaN or infinite")
    return array


def as_points(values: ArrayLike) -> Array:
    """Return one point, of shape (3,), or rows of points, of shape (n, 3), as a float64 array."""
    points = as_floats(values, "points")
    if points.ndim not in (1, 2) or points.shape[-1] != 3:
        raise ValueError(f"points must have shape (3,) or (n, 3), not {points.shape}")
    if not np.isfinite(points).all():
        raise ValueError("points must be finite, not NaN or infinite")
    return points


def as_unit_axis(axis: ArrayLike) -> tuple[float, float, float]:
    """Return three numbers, which must not all be zero, scaled to length 1."""
    x, y, z = as_array(axis, (3,), "axis").tolist()
    largest = max(abs(x), abs(y), abs(z))
    if largest == 0:
        raise ValueError("axis is zero, so it has no direction to turn about")
    x, y, z = x / largest, y / largest, z / largest  # so that the length cannot overflow or underflow
    length = math.hypot(x, y, z)
    return x / length, y / length, z / length


def as_rotation(matrix: ArrayLike, name: str = "matrix", tolerance: float = TYPED_TOLERANCE) -> Array:
    """Return the 3x3 rotation that `matrix` stands for, or raise a ValueError that says why it is none.

    A rotation's columns have length 1, are at right angles, and are right-handed. If the first two hold only to
    within `tolerance`, the nearest true rotation is returned.
    """
    m = as_array(matrix, (3, 3), name)
    (a, b, c), (d, e, f), (g, h, i) = m.tolist()
    lengths = (math.hypot(a, d, g), math.hypot(b, e, h), math.hypot(c, f, i))
    for column, length in zip("XYZ", lengths, strict=True):
        if abs(length * length - 1) > tolerance:
            raise ValueError(f"{name} is not a rotation: column {column} has length {length:.4g}, not 1")
    dots = (a * b + d * e + g * h, a * c + d * f + g * i, b * c + e * f + h * i)
    for columns, dot in zip(("X and Y", "X and Z", "Y and Z"), dots, strict=True):
        if abs(dot) > tolerance:
            apart = math.degrees(math.acos(max(-1.0, min(1.0, dot))))
            raise ValueError(f"{name} is not a rotation: columns {columns} are {apart:.1f}° apart, not 90°")
    determinant = a * (e * i - f * h) - b * (d * i - f * g) + c * (d * h - e * g)
    if determinant < 0:
        raise ValueError(f"{name} is a reflection, not a rotation: its determinant is -1 (left-handed axes)")

    largest_error = max(max(lengths) ** 2 - 1, 1 - min(lengths) ** 2, max(dots), -min(dots))
    if largest_error <= NOISE_TOLERANCE:
        return m
    # The singular value decomposition is M = U S Vᵀ, where S only stretches. Without S, the nearest rotation is left.
    u, _, vt = np.linalg.svd(m)
    nearest: Array = u @ vt
    return nearest
