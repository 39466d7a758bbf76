"""From the numbers of any one form to a matrix."""

from collections.abc import Sequence
from math import hypot, radians
from typing import NamedTuple

import numpy as np

from flightcam.classroom.conversion.working import euler_working, matrix_working, quaternion_working, rodrigues_working
from flightcam.geometry.axis_angle import matrix_from_axis_angle
from flightcam.geometry.checks import TYPED, Array, as_rotation
from flightcam.geometry.euler import Euler, matrix_from_euler
from flightcam.geometry.quaternion import matrix_from_quaternion

FORMS = {"euler": 3, "axis-angle": 4, "matrix": 9, "axes": 9, "quaternion": 4}  # and how many numbers each takes
ANGLE_PLACES = {"euler": (0, 1, 2), "axis-angle": (3,)}  # which of a form's numbers are angles

# A correction that is smaller than these is only the rounding of what was typed, and earns no note.
NOTED_SCALING = 1e-5
NOTED_MOVE = 1e-6
TWO_DECIMALS = 0.03  # how far MᵀM can be from I when a rotation is rounded to two decimals


class Reading(NamedTuple):
    """The rotation that some numbers stand for, any notes on how they were taken, and the working."""

    matrix: Array
    notes: list[str]
    working: list[str]


def read_form(form: str, values: Sequence[float], order: str) -> Reading:
    """Angles are degrees. Raises ValueError if the numbers are no rotation."""
    if form == "euler":
        return _read_euler(values, order)
    if form == "axis-angle":
        return _read_axis_angle(values)
    if form == "quaternion":
        return _read_quaternion(values)
    rows = np.reshape(values, (3, 3))
    if form == "matrix":
        return _read_matrix(rows, "the matrix")
    return _read_matrix(rows.T, "the matrix with these axes as columns")


def _read_euler(values: Sequence[float], order: str) -> Reading:
    angles = Euler(*map(radians, values))
    working = euler_working(angles, order)
    return Reading(matrix_from_euler(*angles, order), notes=[], working=working)


def _read_axis_angle(values: Sequence[float]) -> Reading:
    axis = values[:3]
    angle = radians(values[3])
    return Reading(matrix_from_axis_angle(axis, angle), notes=[], working=rodrigues_working(axis, angle))


def _read_quaternion(values: Sequence[float]) -> Reading:
    m = matrix_from_quaternion(values)
    length = hypot(*values)
    notes = []
    if abs(length - 1) > NOTED_SCALING:
        notes.append(f"The quaternion has length {length:.6g}; it was scaled to 1.")
    return Reading(m, notes, quaternion_working(m))


def _read_matrix(given: Array, name: str) -> Reading:
    """`name` is what a refusal calls the matrix."""
    try:
        m = as_rotation(given, name)
    except ValueError as error:
        if _has_too_few_decimals(given):
            raise ValueError(f"{error}. It is close: give three decimals or more") from None
        raise
    moved = float(np.abs(m - given).max())
    notes = []
    if moved > NOTED_MOVE:
        notes.append(f"Taken as the nearest rotation; no entry moved by more than {moved:.1g}.")
    return Reading(m, notes, matrix_working(given))


def _has_too_few_decimals(given: Array) -> bool:
    """Whether a refused matrix looks like a rotation that was rounded too far."""
    if np.abs(given).max() >= 2:  # far from any rotation, and MᵀM might overflow
        return False
    error = float(np.abs(given.T @ given - np.eye(3)).max())
    return TYPED < error < TWO_DECIMALS
