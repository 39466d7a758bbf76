"""This module has the mistakes in a view matrix and in a projection."""

from collections.abc import Callable, Iterator
from functools import cache, partial
from itertools import product
from math import tan

import numpy as np

from flightcam.classroom.convert.check.slips import Slip
from flightcam.classroom.convert.check.view_matrix import (
    CAMERA_AXES,
    FIXED_UP,
    NOT_INVERTED,
    NOT_NEGATED,
    NOT_ROTATED,
    POSITION_ITSELF,
    ways_to_build_a_view,
)
from flightcam.classroom.homework.check.mistakes.mistake import (
    BY_COLUMNS,
    ENTRYWISE,
    UNITS,
    Mistake,
    mistake_from_function,
)
from flightcam.classroom.homework.reference import affine
from flightcam.geometry.checks import Array
from flightcam.geometry.convention import Convention

MIRRORED = Slip("mirrored", "Its first row points left, so the picture is mirrored. That row is the camera's right.")
UPSIDE_DOWN = Slip("upside down", "Its second row points down, so the picture is flipped. That row is the camera's up.")
IN_BODY_AXES = Slip(
    "translation not rotated",
    "Its last column is in the aircraft's axes. It should be -R @ position, with R its own 3x3.",
)
IN_BOTTOM_ROW = Slip(BY_COLUMNS.name, "Its translation is in the bottom row. On paper it is the last column.")
# `convert --check` words these slips for a calculation on paper. These words are for code.
_LAST_COLUMN = "It should be -R @ position, with R its own 3x3."
_WORDS_FOR_CODE = {
    NOT_INVERTED: "It takes the camera to the world. Invert it: the camera's axes are rows, not columns.",
    CAMERA_AXES: "Its rows are the aircraft's x, y and z axes. They should be its right, its up and its back.",
    FIXED_UP: "It is a look-at with the world's up, so the roll is lost. Use the camera's own up.",
    NOT_ROTATED: f"Its last column is -position, not rotated. {_LAST_COLUMN}",
    NOT_NEGATED: f"Its last column has the wrong sign. {_LAST_COLUMN}",
    POSITION_ITSELF: f"Its last column is the position itself. {_LAST_COLUMN}",
}

ZERO_TO_ONE = Slip(
    "0-to-1 depth", "Its depth range is 0 to 1, as in Direct3D and Vulkan. OpenGL's runs from -1 at near to 1 at far."
)
NEAR_FOR_FAR = Slip("near for far", "Near and far have changed places, so far things are drawn over near ones.")
LOOKS_UP_Z = Slip("left-handed", "It is for an eye that looks along +z. OpenGL's looks down -z, so w is -z.")
WHOLE_ANGLE = Slip("whole angle", "It takes the tangent of the whole field of view. It should be tan(fov_y / 2).")
TANGENT = Slip("tan for 1/tan", "It multiplies by tan(fov_y / 2). A wider view makes things smaller, so divide by it.")
TIMES_ASPECT = Slip("aspect inverted", "It multiplies x by the aspect. A wider picture shows more, so divide by it.")
HORIZONTAL = Slip("horizontal field of view", "It takes fov_y for the angle from left to right, but it is vertical.")

Slips = tuple[Slip, ...]


def view_mistakes(convention: Convention) -> Iterator[Mistake]:
    """Yield the mistakes in view_matrix: those that `convert --check` knows, and some that only code makes."""
    for place, (slips, _) in enumerate(_wrong_views(convention, _ANY_ORIENTATION, np.ones(3))):
        reworded = [Slip(slip.name, _WORDS_FOR_CODE.get(slip, slip.words)) for slip in slips]
        yield mistake_from_function(reworded, partial(_wrong_view, convention, place))


# This attitude is at no convention's pole, so every kind of look-at exists for it.
_ANY_ORIENTATION = np.array([[2, -1, 2], [2, 2, -1], [-1, 2, 2]]) / 3


def _wrong_view(convention: Convention, place: int, m: Array, position: Array) -> Array:
    _, view = _wrong_views(convention, m, position)[place]
    return view


def _wrong_views(convention: Convention, m: Array, position: Array) -> list[tuple[Slips, Array]]:
    return _views_by_value(convention, tuple(m.ravel().tolist()), tuple(position.tolist()))


@cache
def _views_by_value(
    convention: Convention, entries: tuple[float, ...], coordinates: tuple[float, ...]
) -> list[tuple[Slips, Array]]:
    """Return the right view matrix of one case and all the wrong ones, always in the same order."""
    m, position = np.reshape(entries, (3, 3)), np.array(coordinates)
    orientation = convention.to_orientation(m)
    right = convention.view_matrix(orientation, position)
    rows, moved = right[:3, :3], right[:3, 3]
    body_to_eye = rows @ m  # It only swaps and negates axes. Much code has it as a factor of its own.
    untransposed = body_to_eye @ m

    views = [
        (tuple(slips), affine(*parts)) for slips, *parts in ways_to_build_a_view(orientation, position, convention)
    ]
    views += [
        ((NOT_INVERTED,), affine(rows.T, -rows.T @ position)),
        ((NOT_INVERTED,), affine(untransposed, -untransposed @ position)),
        ((NOT_INVERTED,), affine(untransposed, body_to_eye @ position)),
        ((NOT_INVERTED, NOT_ROTATED), affine(untransposed, -body_to_eye @ position)),
        ((NOT_INVERTED, NOT_ROTATED), affine(untransposed, -position)),
        ((NOT_ROTATED,), affine(rows, -body_to_eye @ position)),
        ((IN_BODY_AXES,), affine(rows, -m.T @ position)),
        ((IN_BOTTOM_ROW,), affine(rows.T, moved).T),
        ((MIRRORED,), np.diag([-1, 1, 1, 1]) @ right),
        ((UPSIDE_DOWN,), np.diag([1, -1, 1, 1]) @ right),
        ((ENTRYWISE,), affine(rows) * affine(np.eye(3), -position)),
    ]
    for up in (*np.eye(3), *-np.eye(3)):
        views += [((FIXED_UP,), affine(level, -level @ position)) for level in _look_ats(back=rows[2], up=up)]
    return views + [((*slips, BY_COLUMNS), view.T) for slips, view in views]


def _look_ats(back: Array, up: Array) -> Iterator[Array]:
    """Yield the rows of a look-at: as gluLookAt makes them, and without its normalising or its second cross product."""
    across = np.cross(up, back)
    for right in (across / np.linalg.norm(across), across):
        yield np.array([right, np.cross(back, right), back])
        yield np.array([right, up, back])


# A projection's mistakes are made in three independent parts: its zoom, its aspect, and its depths.

Zoom = Callable[[float], float]  # from the field of view
Scales = Callable[[float, float], tuple[float, float]]  # of x and y, from the zoom and the aspect
Depths = Callable[[float, float], tuple[float, float, float]]  # the three other entries, from near and far

_ZOOMS: list[tuple[Slips, Zoom]] = [
    ((), lambda fov_y: 1 / tan(fov_y / 2)),
    ((WHOLE_ANGLE,), lambda fov_y: 1 / tan(fov_y)),
    ((TANGENT,), lambda fov_y: tan(fov_y / 2)),
]
_SCALES: list[tuple[Slips, Scales]] = [
    ((), lambda zoom, aspect: (zoom / aspect, zoom)),
    ((TIMES_ASPECT,), lambda zoom, aspect: (zoom * aspect, zoom)),
    ((HORIZONTAL,), lambda zoom, aspect: (zoom, zoom * aspect)),
]
_DEPTHS: list[tuple[Slips, Depths]] = [
    ((),                        lambda n, f: ((f + n) / (n - f), 2 * f * n / (n - f), -1)),
    ((ZERO_TO_ONE,),            lambda n, f: (      f / (n - f),     f * n / (n - f), -1)),
    ((NEAR_FOR_FAR,),           lambda n, f: ((f + n) / (f - n), 2 * f * n / (f - n), -1)),
    ((LOOKS_UP_Z,),             lambda n, f: ((f + n) / (f - n), 2 * f * n / (n - f),  1)),
    ((ZERO_TO_ONE, LOOKS_UP_Z), lambda n, f: (      f / (f - n),     f * n / (n - f),  1)),
]  # fmt: skip


def projection_mistakes() -> Iterator[Mistake]:
    """Yield the mistakes in perspective."""
    layouts = (((), False), ((BY_COLUMNS,), True))
    for choices in product(UNITS, _ZOOMS, _SCALES, _DEPTHS, layouts):
        (_, factor), (_, zoom), (_, scales), (_, depths), (_, by_columns) = choices
        slips = [slip for slips, _ in choices for slip in slips]
        yield mistake_from_function(slips, partial(_projection, factor, zoom, scales, depths, by_columns))


def _projection(factor: float, zoom: Zoom, scales: Scales, depths: Depths, by_columns: bool, *given: float) -> Array:
    fov_y, aspect, near, far = given
    x, y = scales(zoom(factor * fov_y), aspect)
    a, b, w = depths(near, far)
    m = np.array([[x, 0, 0, 0],
                  [0, y, 0, 0],
                  [0, 0, a, b],
                  [0, 0, w, 0]])  # fmt: skip
    return m.T if by_columns else m
