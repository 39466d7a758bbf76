"""This module lists the inputs that each function is tried on. They never change, and the simplest come first."""

from collections.abc import Iterator
from functools import cache
from itertools import product
from math import radians
from typing import Any, Literal, NamedTuple

import numpy as np

from flightcam.geometry.checks import Array
from flightcam.geometry.convention import Convention
from flightcam.geometry.sequences import Triple
from flightcam.seeded_random import uniform

Kind = Literal["simple", "pole", "random"]  # Slips are told apart on the random cases, where nothing is special.

_RANDOM_CASES = 24
_SEED = 27
_SIMPLE_ANGLES = (0, 90, 30, 180, -90, -180, 135, 360, 0.01)  # in degrees, as all angles here are until they are used
# A student may take all that is within a few degrees of a pole for the pole itself, so no other case comes that near.
_STEEPEST = 85
_SIMPLE_AXES = ((0, 0, 1), (1, 0, 0), (0, 1, 0), (0, 0, 2), (0, -1, 0), (0.6, 0, 0.8), (1, 1, 1), (0.01, 0.02, -0.02))
_SIMPLE_POINTS = ((1, 0, 0), (0, 0, 1), (1, 2, 3))


class Case(NamedTuple):
    """A Case is one input of a function."""

    arguments: tuple[Any, ...]
    kind: Kind
    written: str  # the arguments as Python, for the student to try
    remark: str = ""  # what a matrix among them stands for


@cache
def cases_for(name: str, convention: Convention) -> list[Case]:
    """Return the cases of one of the nine functions."""
    if name.startswith("rotation_"):
        return list(_single_turn_cases())
    if name == "perspective":
        return list(_perspective_cases())
    if name in ("rotate", "matrix_from_axis_angle"):
        return list(_axis_cases(with_point=name == "rotate"))
    makers = {"matrix_from_euler": _euler_cases, "euler_from_matrix": _matrix_cases, "view_matrix": _view_cases}
    return list(makers[name](convention))


def _single_turn_cases() -> Iterator[Case]:
    for angle in _SIMPLE_ANGLES:
        yield Case((radians(angle),), "simple", _written_angle(angle))
    for (share,) in _random_rows(1):
        angle = _angle_within(180, share)
        yield Case((radians(angle),), "random", _written_angle(angle))


def _euler_cases(convention: Convention) -> Iterator[Case]:
    for angles, kind in _attitudes(convention):
        typed = convention.as_typed(angles)
        yield Case(tuple(map(radians, typed)), kind, ", ".join(map(_written_angle, typed)))


def _matrix_cases(convention: Convention) -> Iterator[Case]:
    for angles, kind in _attitudes(convention):
        m = _exact_matrix(angles, convention)
        yield Case((m,), kind, _written_array(m), f"That is the matrix of {_named(angles, convention)}.")


def _view_cases(convention: Convention) -> Iterator[Case]:
    positions = iter(_random_rows(3))
    for angles, kind in _attitudes(convention):
        m = _exact_matrix(angles, convention)
        remark = f"That is the orientation of {_named(angles, convention)}."
        places = [np.round(200 * next(positions) - 100)] if kind == "random" else [np.zeros(3), np.array([1.0, 2, 3])]
        for position in places:
            yield Case((m, position), kind, f"{_written_array(m)}, {_written_array(position)}", remark)


def _attitudes(convention: Convention) -> Iterator[tuple[Triple, Kind]]:
    """Yield three angles in the order that they act. Those with the fewest turns come first."""
    simple = sorted(
        product((0, 90, 30, 180, -90), repeat=3), key=lambda angles: (np.count_nonzero(angles), 180 in angles)
    )
    for first, second, third in simple:
        is_pole = convention.is_locked(np.radians([first, second, third]).tolist())
        yield (first, second, third), "pole" if is_pole else "simple"
    level = 90 if convention.repeats_an_axis else 0  # the middle angle that is farthest from both poles
    for inner, middle, outer in _random_rows(3):
        yield (_angle_within(180, inner), level + _angle_within(_STEEPEST, middle), _angle_within(180, outer)), "random"


def _exact_matrix(angles: Triple, convention: Convention) -> Array:
    """Return a matrix whose zeros are exact. At a pole, cos 90° = 6e-17 would still betray the angles to atan2."""
    return convention.matrix(np.radians(angles).tolist()).round(15) + 0.0


def _axis_cases(with_point: bool) -> Iterator[Case]:
    def case(point: Array, axis: Array, angle: float, kind: Kind) -> Case:
        vectors = (point, axis) if with_point else (axis,)
        written = ", ".join([*map(_written_array, vectors), _written_angle(angle)])
        return Case((*vectors, radians(angle)), kind, written)

    points = _SIMPLE_POINTS if with_point else _SIMPLE_POINTS[:1]
    for axis, angle, point in product(_SIMPLE_AXES, (90, 0, 180, 30, 0.01), points):
        yield case(np.array(point, float), np.array(axis, float), angle, "simple")

    # Every second axis has length 1, which tells a missing normalisation from any other slip.
    for count, row in enumerate(_random_rows(7)):
        point, axis = np.round(10 * row[:6] - 5, 1).reshape(2, 3)
        if count % 2 == 0:
            axis /= np.linalg.norm(axis)
        yield case(point, axis, _angle_within(180, row[6]), "random")


def _perspective_cases() -> Iterator[Case]:
    def case(fov_y: float, aspect: float, near: float, far: float, kind: Kind) -> Case:
        written = f"{_written_angle(fov_y)}, {aspect:g}, {near:g}, {far:g}"
        return Case((radians(fov_y), float(aspect), float(near), float(far)), kind, written)

    for fov_y, aspect, (near, far) in product((90, 60), (1, 2), ((1, 3), (0.1, 1000))):
        yield case(fov_y, aspect, near, far, "simple")
    for wide, flat, close, deep in _random_rows(4).round(2).tolist():
        yield case(20.5 + 100 * wide, 0.505 + 2 * flat, 0.5 + 2 * close, 5 + 50 * deep, "random")


def _random_rows(width: int) -> Array:
    """Return a row of random numbers from 0 to 1 for each random case."""
    return uniform(_RANDOM_CASES * width, _SEED + width).reshape(_RANDOM_CASES, width)


def _angle_within(limit: int, share: float) -> float:
    """Return an angle between -limit and limit degrees. It ends in .5, so it is never 0°, 90° or 180°."""
    return int(2 * limit * share) - limit + 0.5


def _written_angle(angle: float) -> str:
    return f"radians({angle:g})" if angle else "0"


def _written_array(array: Array) -> str:
    return f"np.array({_written_list(array)}, float)"


def _written_list(array: Array) -> str:
    if array.ndim == 2:
        return f"[{', '.join(map(_written_list, array))}]"
    return f"[{', '.join(f'{round(value, 6):zg}' for value in array.tolist())}]"


def _named(angles: Triple, convention: Convention) -> str:
    typed = zip(convention.typed, convention.as_typed(angles), strict=True)
    return ", ".join(f"{name} {angle:g}°" for name, angle in typed)
