"""This module builds trees of height 1 and radius 1: solids for close by, and flat billboards for far off."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from flightcam.geometry.checks import Array
from flightcam.seeded_random import uniform

LAYOUT = (4, 4, 4)  # of a vertex: its place and its shade; its other place and shade; its normal, and 1 for bark
_FOOT = 0.13  # where a fir's boughs end
_CROWN = 0.6  # the middle of a broadleaf's
_CROWN_DEPTH = 0.4


class Shape(NamedTuple):
    """A Shape has a row of numbers for each vertex, and three vertex indices for each triangle.

    A vertex has two places. A solid eases to the other, a plainer one, before a billboard takes over from it.
    A billboard has the other when it is seen from above.
    """

    vertices: Array
    triangles: NDArray[np.int64]


class _Look(NamedTuple):
    """A _Look gives each vertex a position and a shade."""

    place: Array
    shade: Array


def _shape(look: _Look, other: _Look, normal: Array, triangles: NDArray[np.int64], bark: bool = False) -> Shape:
    unit = normal / np.linalg.norm(normal, axis=1, keepdims=True)
    return Shape(np.column_stack([*look, *other, unit, np.full(len(unit), float(bark))]), triangles)


def _plain_fir(place: Array) -> _Look:
    return _Look(place, 0.64 + 0.42 * place[:, 2])


def _plain_crown(place: Array) -> _Look:
    return _Look(place, 0.92 + 0.28 * (place[:, 2] - _CROWN) / _CROWN_DEPTH)


def _joined(shapes: list[Shape]) -> Shape:
    firsts = np.cumsum([0] + [len(shape.vertices) for shape in shapes])
    triangles = [shape.triangles + first for shape, first in zip(shapes, firsts, strict=False)]
    return Shape(np.concatenate([shape.vertices for shape in shapes]), np.concatenate(triangles))


def _fan(sides: int) -> NDArray[np.int64]:
    """Return the triangles that join vertex 0 to each side of the rim that follows it."""
    rim = np.arange(sides)
    return np.column_stack([0 * rim, 1 + rim, 1 + (rim + 1) % sides])


def _rim(sides: int, turn: float, radius: Array | float, z: Array | float) -> Array:
    around = turn + 2 * np.pi * np.arange(sides) / sides
    return np.column_stack(np.broadcast_arrays(radius * np.cos(around), radius * np.sin(around), z))


def _trunk(radius: float) -> Shape:
    """Build a trunk. It starts below the ground, so that it does not float on a slope."""
    place = np.vstack([(0, 0, 0.75), _rim(3, 0, radius, -0.05)])
    shade = np.array([0.2, 1, 1, 1])
    normal = place * (1, 1, 0) + (0, 0, 1e-3)
    return _shape(_Look(place, shade), _Look(place * (0, 0, 1), shade), normal, _fan(3), bark=True)


def fir(tiers: int, sides: int) -> Shape:
    """Build a fir from skirts of boughs, one over another. Every other bough is longer, lower and lighter."""
    shapes = []
    long = np.arange(sides) % 2
    for tier in range(tiers):
        down = (tier + 1) / tiers  # from the top to the foot
        hem = 1 - (1 - _FOOT) * down
        top = min(1.0, hem + 1.75 * (1 - _FOOT) / tiers)
        radius = (0.14 + 0.96 * down) * (0.72 + 0.36 * long)
        place = np.vstack([(0, 0, top), _rim(sides, tier, radius, hem + 0.16 / tiers * (0.5 - long))])
        # Far off, the lowest skirt stretches up to be the whole tree, and the others shrink inside it.
        cone = np.vstack([(0, 0, 1), _rim(sides, tier, 1.04 if down == 1 else 0.8 * down, hem)])
        normal = np.vstack([(0, 0, 1), _rim(sides, tier, 1, 0.45)])
        shade = np.array([1.15 if tier == 0 else 0.3, *(1.02 - 0.2 * down + 0.3 * long)])
        shapes.append(_shape(_Look(place, shade), _plain_fir(cone), normal, _fan(sides)))
    return _joined([*shapes, _trunk(0.16)])


def broadleaf(clumps: int) -> Shape:
    """Build a broadleaf tree from a lumpy crown, with smaller clumps of leaves round it."""
    ball = np.vstack([(0, 0, 1), _rim(5, 0, 0.894, 0.447), _rim(5, np.pi / 5, 0.894, -0.447), (0, 0, -1)])
    upper, next_upper = 1 + np.arange(5), 1 + (np.arange(5) + 1) % 5
    lower, next_lower = upper + 5, next_upper + 5
    belt = np.column_stack([upper, lower, next_upper, next_upper, lower, next_lower]).reshape(-1, 3)
    triangles = np.vstack([_fan(5), belt, 11 - _fan(5)])

    shapes = []
    for clump in range(clumps):
        lumps, leaves = uniform(2 * len(ball), seed=clump).reshape(2, -1)
        around = 2.4 * clump
        middle = np.array([0.55 * np.cos(around), 0.55 * np.sin(around), 0.35 * np.cos(1.7 * clump) - 0.12])
        size = 0.6
        if clump == 0:
            middle = np.array([0, 0, 0.1])
            size = 0.92
        place = middle + ball * size * (0.88 + 0.3 * lumps[:, None])
        other = ball * 1.05 if clump == 0 else 0 * ball
        shade = 0.78 + 0.3 * place[:, 2] + 0.3 * leaves
        stretch, lift = (1, 1, _CROWN_DEPTH), (0, 0, _CROWN)
        shapes.append(
            _shape(_Look(place * stretch + lift, shade), _plain_crown(other * stretch + lift), ball + place, triangles)
        )
    return _joined([*shapes, _trunk(0.14)])


# A billboard turns about z, so that its x runs across the screen and its y toward the eye.


def fir_billboard() -> Shape:
    side = np.array([[0, 0, 1], [-1, 0, _FOOT], [0, 1.1, _FOOT], [1, 0, _FOOT]])
    above = np.array([[0, -1, 1], [-1, 0, _FOOT], [0, 1.1, _FOOT], [1, 0, _FOOT]])
    normal = np.array([[0, 0, 1], [-1, 0.15, 0.45], [0, 1, 0.45], [1, 0.15, 0.45]])
    return _shape(_plain_fir(side), _plain_fir(above), normal, np.array([[0, 1, 2], [0, 2, 3]]))


def broadleaf_billboard() -> Shape:
    x, z, _ = _rim(6, 0, 1, 0).T
    side = np.column_stack([x, 0 * x, _CROWN + 1.1 * _CROWN_DEPTH * z])
    above = np.column_stack([x, -z, _CROWN + 0.6 * _CROWN_DEPTH * z])
    normal = np.column_stack([x, 0.7 + 0 * x, z + 0.3])
    return _shape(_plain_crown(side), _plain_crown(above), normal, _fan(5)[:-1])


def shadow() -> Shape:
    """Build a tree's shadow. Its x runs across the sun's rays, and its z is the height of the part that casts it."""
    place = np.array([[0, 0, -0.03], [-0.95, 0, 0.3], [0, 0, 1], [0.95, 0, 0.3]])
    look = _Look(place, np.array([1.2, 0.8, 0.25, 0.8]))
    return _shape(look, look, np.ones((4, 3)), np.array([[0, 2, 1], [0, 3, 2]]))
