"""This module reads what a user's function returns: an array, nested lists, or a matrix of PyGLM's or pyglet's."""

from math import isqrt
from typing import Any

import numpy as np

from flightcam.geometry.checks import Array, as_floats


def as_numbers(value: Any) -> Array:
    """Return a value as an array whose rows are the rows on paper. Raises ValueError."""
    if value is None:
        raise ValueError("the result is None. Is a `return` missing?")
    # Both libraries keep a matrix column by column, as OpenGL does.
    if _is_pyglm_matrix(value):
        return np.array(value.to_list(), float).T
    if _is_pyglet_matrix(value):
        side = isqrt(len(value))
        return np.array(value, float).reshape(side, side).T
    try:
        return as_floats(value, "the result")
    except ValueError:
        kind = type(value).__name__
        raise ValueError(f"the result must be real numbers, in rows of equal length; this {kind} is not") from None


def in_type_of(example: Any, numbers: Array) -> Any:
    """Return an array as the same type as `example`, so that the user's code can go on working with it."""
    if _is_pyglm_matrix(example) or _is_pyglet_matrix(example):
        return type(example)(*numbers.ravel(order="F").tolist())
    if isinstance(example, np.ndarray):
        return numbers.view(type(example))  # For an np.matrix, `*` is the matrix product.
    if type(example) in (list, tuple):
        return type(example)(numbers.tolist())
    return type(example)(*numbers.tolist())  # a vector or a named tuple


def _is_pyglm_matrix(value: Any) -> bool:
    kind = type(value)
    return kind.__module__ in ("glm", "pyglm.glm") and "mat" in kind.__name__


def _is_pyglet_matrix(value: Any) -> bool:
    kind = type(value)
    return kind.__module__ == "pyglet.math" and kind.__name__.startswith("Mat")
