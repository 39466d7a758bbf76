"""This module makes the triangles of a whole landmark, and of the shadow that it casts on the ground."""

from typing import NamedTuple

import numpy as np

from flightcam.geometry.checks import Array
from flightcam.render.light import SUNWARD
from flightcam.render.scene.landmarks import Landmark
from flightcam.render.scene.models import VERTEX_LAYOUT, load_model, placed
from flightcam.terrain.terrain import Terrain

SHADOW_LENGTH = 2.5  # for each metre of height. A tree's is no longer either, however low the sun.
_SLICES = 14  # across a shadow, between which its outline is straight
_AWAY = -np.array(SUNWARD)  # the level direction in which shadows fall
_ACROSS = np.array([_AWAY[1], -_AWAY[0]])


class LandmarkShape(NamedTuple):
    """A LandmarkShape has rows for model.glsl, which are measured from the landmark's first piece."""

    body: Array  # all the pieces that stand still
    shadow: Array


def shape_of(landmark: Landmark, terrain: Terrain) -> LandmarkShape:
    middle = landmark.positions[0]
    bodies = []
    shadows = [np.empty((0, 3))]
    for piece, orientation, position in zip(
        landmark.kind.pieces, landmark.orientations, landmark.positions, strict=True
    ):
        if piece.spin:
            continue
        rows = placed(load_model(piece.model), orientation, position - middle)
        bodies.append(rows)
        if piece.casts_shadow:
            shadows.append(_shadow_of(rows[:, :3] + middle, position[2] - piece.z, terrain) - middle)

    corners = np.concatenate(shadows)
    shadow = np.zeros((len(corners), sum(VERTEX_LAYOUT)))  # which makes it black
    shadow[:, :3] = corners
    return LandmarkShape(np.concatenate(bodies), shadow)


def _shadow_of(corners: Array, ground: float, terrain: Terrain) -> Array:
    """Return the corners of the shadow of some triangles, which stand on ground of that height.

    The triangles' own shadows would overlap, and darken the ground twice. So this is one strip round all of them.
    """
    heights = np.maximum(corners[:, 2] - ground, 0)
    along = corners[:, :2] @ _AWAY + SHADOW_LENGTH * heights
    slices = np.linspace(along.min() + 0.01, along.max() - 0.01, _SLICES)
    sides = _sides_at(slices, along.reshape(-1, 3), (corners[:, :2] @ _ACROSS).reshape(-1, 3))

    outline = (slices[:, None, None] * _AWAY + sides[..., None] * _ACROSS).reshape(-1, 2)  # each slice's two ends
    draped = np.array([(x, y, terrain.height(x, y)) for x, y in outline.tolist()])
    strip = 2 * np.arange(_SLICES - 1)[:, None] + np.array([0, 1, 3, 0, 3, 2])
    triangles: Array = draped[strip.ravel()]
    return triangles


def _sides_at(slices: Array, along: Array, across: Array) -> Array:
    """Return the least and the greatest `across` at which an edge crosses each slice. Each triangle has a row."""
    start, end = along.ravel(), np.roll(along, 1, axis=1).ravel()
    start_across, end_across = across.ravel(), np.roll(across, 1, axis=1).ravel()
    share = (slices[:, None] - start) / np.where(start == end, 1e-9, end - start)  # of the way along each edge
    crosses = (share >= 0) & (share <= 1)
    crossings = start_across + share * (end_across - start_across)
    least = crossings.min(axis=1, where=crosses, initial=across.max())
    greatest = crossings.max(axis=1, where=crosses, initial=across.min())
    return np.column_stack([least, np.maximum(least, greatest)])
