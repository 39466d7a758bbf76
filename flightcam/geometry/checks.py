"""Argument checks, kept apart so that the formulas stay bare."""

import math

import numpy as np
from numpy.typing import ArrayLike, NDArray

Array = NDArray[np.float64]

# Both tolerances bound the largest entry of MᵀM - I.
ROUNDING = 1e-13  # float64 noise: the matrix is used as it stands
TYPED = 5e-3  # three typed decimals reach 1.8e-3: the nearest rotation is used


def as_number(value: float, name: str) -> float:
    try:
        if math.isfinite(value):
            return float(value)
    except (TypeError, OverflowError):
        raise ValueError(f"{name} must be one number, not {value!r} (wrong shape or type)") from None
    raise ValueError(f"{name} must be finite, not NaN or infinite")


def as_floats(values: ArrayLike, name: str) -> Array:
    try:
        array = np.asarray(values)
        if array.dtype.kind != "c":
            return array.astype(np.float64)
    except (TypeError, ValueError, OverflowError):
        pass
    raise ValueError(f"{name} must be real numbers in a regular shape")


def as_array(values: ArrayLike, shape: tuple[int, ...], name: str) -> Array:
    array = as_floats(values, name)
    if array.shape != shape:
        raise ValueError(f"{name} must have shape {shape}, not {array.shape}")
    if not all(map(math.isfinite, array.ravel().tolist())):
        raise ValueError(f"{name} must be finite, not NaN or infinite")
    return array


def as_points(values: ArrayLike) -> Array:
    points = as_floats(values, "points")
    if points.ndim not in (1, 2) or points.shape[-1] != 3:
        raise ValueError(f"points must have shape (3,) or (n, 3), not {points.shape}")
    if not np.isfinite(points).all():
        raise ValueError("points must be finite, not NaN or infinite")
    return points


def as_unit_axis(axis: ArrayLike) -> tuple[float, float, float]:
    x, y, z = as_array(axis, (3,), "axis").tolist()
    largest = max(abs(x), abs(y), abs(z))
    if largest == 0:
        raise ValueError("axis is zero, so it has no direction to turn about")
    x, y, z = x / largest, y / largest, z / largest  # so that the length cannot overflow or underflow
    length = math.hypot(x, y, z)
    return x / length, y / length, z / length


def as_rotation(matrix: ArrayLike, name: str = "matrix", tolerance: float = TYPED) -> Array:
    """The rotation that `matrix` stands for, or a ValueError that says why it is none."""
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
    if a * (e * i - f * h) - b * (d * i - f * g) + c * (d * h - e * g) < 0:
        raise ValueError(f"{name} is a reflection, not a rotation: its determinant is -1 (left-handed axes)")
    if max(max(lengths) ** 2 - 1, 1 - min(lengths) ** 2, max(dots), -min(dots)) <= ROUNDING:
        return m
    u, _, vt = np.linalg.svd(m)
    nearest: Array = u @ vt
    return nearest
