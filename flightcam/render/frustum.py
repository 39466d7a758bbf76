"""This module finds what lies within a view's edges, so that the rest need not be drawn (frustum culling)."""

from math import hypot
from typing import Any

import numpy as np
from numpy.typing import NDArray

from flightcam.geometry.checks import Array


class Frustum:
    """A Frustum is the space between four planes, each through the eye and one edge of the view."""

    def __init__(self, world_to_clip: Array | None, eye: Array) -> None:
        """Find the planes from the matrices' product. With no matrix, the frustum holds everything."""
        # Each plane is a unit normal, which points inward, and an offset. A point p lies n . p + offset inside it.
        self._planes: list[tuple[float, float, float, float]] = [(0.0, 0.0, 0.0, 0.0)]
        if world_to_clip is not None:
            # A point is in view if its clip coordinates have -w < x < w and -w < y < w.
            x, y, _, w = world_to_clip.tolist()
            self._planes = [_plane(w, sign, row, eye.tolist()) for row in (x, y) for sign in (1, -1)]

    def holds_sphere(self, centre: tuple[float, float, float], radius: float) -> bool:
        """Say whether a sphere reaches inside all the planes."""
        x, y, z = centre
        return all(a * x + b * y + c * z + offset >= -radius for a, b, c, offset in self._planes)

    def boxes_inside(self, boxes: Array) -> NDArray[np.int64]:
        """Return the indices of the boxes that reach inside all the planes.

        The boxes lie along the world's axes. Each has a column: its centre, its three half sizes, and a 1.
        """
        # The corner that lies farthest inside a plane is |n| . half sizes farther inside than the centre.
        planes = [(a, b, c, abs(a), abs(b), abs(c), offset) for a, b, c, offset in self._planes]
        return _inside_all(np.array(planes), boxes)

    def points_inside(self, points: NDArray[np.float32], origin: Array, margin: float) -> NDArray[np.int64]:
        """Return the indices of the points that lie inside all the planes, or at most `margin` outside.

        Each point has a column: its x, y and z from `origin`, and a 1.
        """
        x, y, z = origin.tolist()
        planes = [(a, b, c, a * x + b * y + c * z + offset + margin) for a, b, c, offset in self._planes]
        return _inside_all(np.array(planes, np.float32), points)


def _plane(w: list[float], sign: int, row: list[float], eye: list[float]) -> tuple[float, float, float, float]:
    """Return the plane through the eye on which w + sign * row is 0."""
    a, b, c = w[0] + sign * row[0], w[1] + sign * row[1], w[2] + sign * row[2]
    length = hypot(a, b, c) or 1.0
    x, y, z = eye
    return a / length, b / length, c / length, -(a * x + b * y + c * z) / length


def _inside_all(planes: NDArray[Any], columns: NDArray[Any]) -> NDArray[np.int64]:
    least_inside = np.minimum.reduce(planes.dot(columns))
    indices: NDArray[np.int64] = (least_inside >= 0).nonzero()[0]
    return indices
