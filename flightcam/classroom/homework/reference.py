"""This module has the nine functions that a student may write, as they should be in any convention."""

from collections.abc import Callable
from keyword import iskeyword
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from flightcam.geometry.axis_angle import matrix_from_axis_angle, rotate
from flightcam.geometry.checks import Array, as_rotation
from flightcam.geometry.convention import Convention, Turn
from flightcam.geometry.view import perspective

# Each function's name leads to the shape of its result. They stand in the order in which a student writes them.
SHAPES: dict[str, tuple[int, ...]] = {
    "rotation_x": (3, 3),
    "rotation_y": (3, 3),
    "rotation_z": (3, 3),
    "matrix_from_euler": (3, 3),
    "euler_from_matrix": (3,),
    "rotate": (3,),
    "matrix_from_axis_angle": (3, 3),
    "view_matrix": (4, 4),
    "perspective": (4, 4),
}
FUNCTIONS = tuple(SHAPES)
_PARAMETERS = {
    "euler_from_matrix": ("m",),
    "rotate": ("point", "axis", "angle"),
    "matrix_from_axis_angle": ("axis", "angle"),
    "view_matrix": ("orientation", "position"),
    "perspective": ("fov_y", "aspect", "near", "far"),
}
TOLERANCE = 1e-4  # of an entry. float32 is good to about 1e-7, and the rest allows for its errors to add up.


def reference_functions(convention: Convention) -> dict[str, Callable[..., Array]]:
    """Return the right functions by their names. They take angles in the order that the convention types them."""

    def matrix_from_euler(a: float, b: float, c: float) -> Array:
        return convention.matrix(convention.from_typed((a, b, c)))

    def euler_from_matrix(m: Array) -> Array:
        return np.array(convention.as_typed(convention.angles(as_rotation(m))))

    body_to_eye = convention.view_matrix(convention.at_zero, np.zeros(3))[:3, :3]

    def view_matrix(orientation: Array, position: Array) -> Array:
        """Unlike the library's, this takes any 3x3, so that a student's sheared one gives a sheared picture."""
        rows = body_to_eye @ orientation[:3, :3].T
        return affine(rows, -rows @ position)

    return {
        "rotation_x": turn_about("x", convention).matrix,
        "rotation_y": turn_about("y", convention).matrix,
        "rotation_z": turn_about("z", convention).matrix,
        "matrix_from_euler": matrix_from_euler,
        "euler_from_matrix": euler_from_matrix,
        "rotate": rotate,
        "matrix_from_axis_angle": matrix_from_axis_angle,
        "view_matrix": view_matrix,
        "perspective": perspective,
    }


def parameters_of(name: str, convention: Convention) -> tuple[str, ...]:
    """Return the names of a function's parameters. The three angles have the convention's names, if Python allows."""
    if name != "matrix_from_euler":
        return _PARAMETERS.get(name, ("angle",))
    if all(angle.isascii() and angle.isidentifier() and not iskeyword(angle) for angle in convention.typed):
        return convention.typed
    return "a", "b", "c"


def turn_about(axis: str, convention: Convention) -> Turn:
    """Return the convention's first turn about an axis.

    An axis that it never turns about, such as y in z-x-z, takes the sign of its first turn.
    """
    for turn in convention.turns:
        if turn.axis == axis:
            return turn
    return Turn(name="angle", symbol="a", axis=axis, sign=convention.turns[0].sign)


def affine(m: Array, translation: ArrayLike = (0, 0, 0)) -> Array:
    """Return the 4x4 that has any 3x3 in its upper left, and a translation as its last column."""
    whole = np.eye(4)
    whole[:3, :3] = m
    whole[:3, 3] = translation
    return whole


def differing_entries(got: Array, expected: Array) -> Any:
    """Return an array of booleans that marks each entry of `got` that differs from `expected`.

    A column of large numbers, such as a view matrix's translation, has a tolerance that is larger in proportion.
    """
    largest_in_column = np.abs(expected).max(axis=0)
    return np.abs(got - expected) > TOLERANCE * np.maximum(largest_in_column, 1)


def agree(got: Array, expected: Array) -> bool:
    return not differing_entries(got, expected).any()
