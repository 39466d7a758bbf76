"""This module has the mistakes in a view matrix and in a projection."""

from collections.abc import Callable, Iterator
from functools import cache, partial
from itertools import product
from math import tan

import numpy as np

from flightcam.classroom.convert.check.slips import Slip
from flightcam.classroom.convert.check.view_matrix import FIXED_UP, NOT_INVERTED, ways_to_build_a_view
from flightcam.classroom.homework.check.mistakes.mistake import BY_COLUMNS, ENTRYWISE, UNITS, Mistake, giving
from flightcam.classroom.homework.reference import affine
from flightcam.geometry.checks import Array
from flightcam.geometry.convention import Convention

MIRRORED = Slip("mirrored", "Its first row points left, so the picture is mirrored. That row is the camera's right.")
UPSIDE_DOWN = Slip("upside down", "Its second row points down, so the picture is flipped. That row is the camera's up.")

ZERO_TO_ONE = Slip(
    "0-to-1 depth", "Its depth range is 0 to 1, as in Direct3D and Vulkan. OpenGL's runs from -1 at near to 1 at far."
)
NEAR_FOR_FAR = Slip("near for far", "Near and far have changed places, so far things are drawn over near ones.")
LOOKS_UP_Z = Slip("left-handed", "It is for an eye that looks along +z. OpenGL's looks down -z, so w is -z.")
WHOLE_ANGLE = Slip("whole angle", "It takes the tangent of the whole field of view. The edge is half of that away.")
TANGENT = Slip("tan for 1/tan", "It multiplies by tan(fov_y / 2). A wider view makes things smaller, so divide by it.")
TIMES_ASPECT = Slip("aspect inverted", "It multiplies x by the aspect. A wider picture shows more, so divide by it.")
HORIZONTAL = Slip("horizontal field of view", "It takes fov_y for the angle from left to right, but it is vertical.")

Slips = tuple[Slip, ...]


def view_mistakes(convention: Convention) -> Iterator[Mistake]:
    """Yield the mistakes in view_matrix: those that `convert --check` knows, and some that only code makes."""
    for place, (slips, _) in enumerate(_wrong_views(convention, _ANY_ORIENTATION, np.ones(3))):
        yield giving(slips, partial(_wrong_view, convention, place))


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
    orientation = convention.to_orientation(np.reshape(entries, (3, 3)))
    position = np.array(coordinates)
    right = convention.view_matrix(orientation, position)
    views = [
        (tuple(slips), affine(rows, moved))
        for slips, rows, moved in ways_to_build_a_view(orientation, position, convention)
    ]
    views += [
        ((NOT_INVERTED,), affine(right[:3, :3].T, -right[:3, :3].T @ position)),
        ((MIRRORED,), np.diag([-1, 1, 1, 1]) @ right),
        ((UPSIDE_DOWN,), np.diag([1, -1, 1, 1]) @ right),
        ((ENTRYWISE,), affine(right[:3, :3]) * affine(np.eye(3), -position)),
    ]
    for up in (*np.eye(3), *-np.eye(3)):
        rows = _look_at(back=right[2, :3], up=up)
        views.append(((FIXED_UP,), affine(rows, -rows @ position)))
    return views + [((*slips, BY_COLUMNS), view.T) for slips, view in views]


def _look_at(back: Array, up: Array) -> Array:
    """Return the rows of a look-at, as gluLookAt makes them."""
    right = np.cross(up, back)
    right /= np.linalg.norm(right)
    return np.array([right, np.cross(back, right), back])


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
    for unit, zoom, scales, depths, layout in product(UNITS, _ZOOMS, _SCALES, _DEPTHS, layouts):
        slips = [slip for slips, _ in (unit, zoom, scales, depths, layout) for slip in slips]
        yield giving(slips, partial(_projection, unit[1], zoom[1], scales[1], depths[1], layout[1]))


def _projection(factor: float, zoom: Zoom, scales: Scales, depths: Depths, by_columns: bool, *given: float) -> Array:
    fov_y, aspect, near, far = given
    x, y = scales(zoom(factor * fov_y), aspect)
    a, b, w = depths(near, far)
    m = np.array([[x, 0, 0, 0],
                  [0, y, 0, 0],
                  [0, 0, a, b],
                  [0, 0, w, 0]])  # fmt: skip
    return m.T if by_columns else m
