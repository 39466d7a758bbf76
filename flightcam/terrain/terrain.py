"""This module is the interface of every kind of ground, for the flight that must not go through it and the picture."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property, lru_cache
from math import floor
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from flightcam.geometry.checks import Array

CELL = 50.0  # metres between the corners of the ground's triangles, unless a map has finer cells
MESHES = (CELL, 25.0, 12.5, 6.25, 3.125, 1.5625)  # what it may be on such a map: each is half of the one before
_PATCH = 16  # cells along a side of the patches whose corners `height` keeps


@dataclass(frozen=True, eq=False)
class ReliefMap:
    """A ReliefMap is a square map of the land's shape, which wraps at its edges.

    The ground texture is baked from it.
    """

    levels: NDArray[Any]  # from 0 on the valley floor to about 1 on a high peak, indexed [north, east]
    spacing: float  # metres between its samples
    rise: float  # metres from level 0 to level 1, on average
    shores: tuple[float, float]  # the lowest and the highest level at which a lake's shore may lie
    # A real map's levels only say what grows where. It has these besides, in metres.
    heights: NDArray[np.float32] | None = None
    above_water: NDArray[np.float16] | None = None
    emphasis: float = 1.0  # slopes are lit as if they were this many times as steep
    raggedness: float = 1.0  # of the forest's belt

    @property
    def size(self) -> int:
        """Return the number of samples along a side."""
        return len(self.levels)

    @property
    def width(self) -> float:
        """Return the length of a side, in metres."""
        return self.size * self.spacing


class GroundSamples(NamedTuple):
    """GroundSamples describes the ground under many points at once."""

    height: Array  # of the ground, or of the water over it
    above_water: Array  # metres over the nearest water's level, and negative on its bed
    map_x: Array  # where each point lies on the relief map, in metres
    map_y: Array
    shore: Array  # the map's level at the water's edge, around there


class Edge(NamedTuple):
    """An Edge says where ground that is not endless ends, in metres."""

    east: float  # and west, of the origin
    north: float
    fade: float  # beyond that, until it is lost in the haze


class Terrain(ABC):
    """A Terrain is the ground. It is sampled every `mesh` metres, and made of the triangles between the samples.

    Those are the very triangles that are drawn near the camera, so what you see is what you hit.
    """

    top: float  # no ground is above this height
    bottom = 0.0  # and none below this
    cloud_base = 2150.0
    mesh = CELL  # one of MESHES
    edge: Edge | None = None

    @property
    @abstractmethod
    def relief_map(self) -> ReliefMap | None:
        """Return the relief map, or None for ground that is level everywhere and is drawn as one plane."""

    @abstractmethod
    def sample(self, x: Array, y: Array) -> GroundSamples:
        """Return the smooth surface on which the triangles' corners lie, at some points."""

    @abstractmethod
    def opening(self) -> tuple[float, float, float]:
        """Return the position at which a free flight starts, heading north."""

    def height(self, x: float, y: float) -> float:
        """Return the height of the ground or the lake at a point, on the very triangle that is drawn there."""
        mesh = self.mesh
        column, row = floor(x / mesh), floor(y / mesh)
        u, v = x / mesh - column, y / mesh - row  # how far across its cell the point lies, from 0 to 1
        corners = self._patch(column // _PATCH, row // _PATCH)
        south, north = corners[row % _PATCH], corners[row % _PATCH + 1]
        west = column % _PATCH
        east = west + 1
        if u >= v:  # each cell is cut from its south-west corner to its north-east one
            return south[west] + u * (south[east] - south[west]) + v * (north[east] - south[east])
        return south[west] + v * (north[west] - south[west]) + u * (north[east] - north[west])

    def heights(self, x: Array, y: Array) -> Array:
        """Return the height of the smooth surface under each of many points. It is close to what `height` gives."""
        return self.sample(x, y).height

    @property
    def halvings(self) -> int:
        """Return how many times CELL is halved to give `mesh`."""
        return MESHES.index(self.mesh)

    def covers(self, x: Array, y: Array) -> NDArray[np.bool_]:
        """Say which of some points lie within the terrain's edge."""
        return np.ones(np.shape(x), bool)

    @cached_property
    def _patch(self) -> Callable[[int, int], list[list[float]]]:
        """Return a cached `_make_patch`. `height` is asked at every step, so the corners near the aircraft are kept."""
        return lru_cache(maxsize=256)(self._make_patch)

    def _make_patch(self, east: int, north: int) -> list[list[float]]:
        rows, columns = np.mgrid[0 : _PATCH + 1, 0 : _PATCH + 1]
        heights = self.heights((east * _PATCH + columns) * self.mesh, (north * _PATCH + rows) * self.mesh)
        corners: list[list[float]] = heights.tolist()
        return corners
