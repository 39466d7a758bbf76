"""This module turns the numbers of any one form into a matrix."""

from collections.abc import Sequence
from math import hypot
from typing import NamedTuple

import numpy as np

from flightcam.geometry.axis_angle import matrix_from_axis_angle
from flightcam.geometry.checks import Array, as_rotation
from flightcam.geometry.convention import Convention
from flightcam.geometry.view import looking_along

# A correction that is smaller than these is only the rounding of what was typed, and earns no note.
NOTED_SCALING = 1e-5
NOTED_MOVE = 1e-6
ROUNDED = 0.08  # how far MᵀM may be from I: two decimals reach 0.018, and 0.9 for cos 30° makes 0.06


class CorrectedMatrix(NamedTuple):
    """A CorrectedMatrix is the matrix of some numbers, with notes on anything that had to be corrected."""

    matrix: Array
    notes: list[str]


def read_form(form: str, values: Sequence[float], convention: Convention) -> CorrectedMatrix:
    """Return the matrix of a form's values, whose angles are radians. Raises ValueError if they are no rotation."""
    if form == "euler":
        return CorrectedMatrix(convention.matrix(convention.from_typed(values)), notes=[])
    if form == "quaternion":
        return _read_quaternion(values, convention)
    if form == "matrix":
        return _read_matrix(np.reshape(values, (3, 3)))
    if form == "look-at":  # the values are the way from the camera to the point that it looks at
        level = looking_along(convention.world_axes.T @ values)
        return CorrectedMatrix(convention.from_orientation(level), notes=[])
    return CorrectedMatrix(matrix_from_axis_angle(*axis_and_angle(form, values)), notes=[])


def axis_and_angle(form: str, values: Sequence[float]) -> tuple[Sequence[float], float]:
    """Split an axis-angle or a rotation vector into an axis and an angle. A zero vector is given the z axis."""
    if form == "axis-angle":
        return values[:3], values[3]
    angle = hypot(*values)
    return (values if angle else (0, 0, 1)), angle


def _read_quaternion(values: Sequence[float], convention: Convention) -> CorrectedMatrix:
    m = convention.matrix_from_quaternion(values)
    length = hypot(*values)
    notes = []
    if abs(length - 1) > NOTED_SCALING:
        notes.append(f"The quaternion has length {length:.6g}; it was scaled to 1.")
    return CorrectedMatrix(m, notes)


def _read_matrix(given: Array) -> CorrectedMatrix:
    """Round a matrix to the nearest rotation. If it is far from any, `as_rotation` says what is wrong."""
    m = as_rotation(given, "the matrix", tolerance=ROUNDED)
    moved = float(np.abs(m - given).max())
    notes = []
    if moved > NOTED_MOVE:
        notes.append(f"Taken as the nearest rotation; no entry moved by more than {moved:.2g}.")
    return CorrectedMatrix(m, notes)
