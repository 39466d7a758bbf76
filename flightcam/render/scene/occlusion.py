"""This module finds what the nearer hills hide. In a valley that is most of the world, and it need not be drawn.

Rays go out from the eye in every direction. Along each, the steepest slope up to the ground so far is the
skyline there, and whatever lies farther on and under that slope is hidden. Each guess errs toward drawing.
"""

from functools import cache
from math import dist
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from flightcam.geometry.checks import Array
from flightcam.render.scene.tiles import CELLS, RING, ROW, Ints, morph_start
from flightcam.terrain.terrain import CELL

RAYS = 128
STEP = 100.0  # metres between the points along a ray
LEEWAY = 28.0  # metres that the eye may move before all is looked at again; the hills are taken as that much smaller
LEVELS = 2  # of detail, whose cells the rays cross: the one with cells of CELL, and the next
_KEPT = RING * CELLS  # cells along a side of each level's table, which wraps just as the mesh's slots do
_DIP = 0.12  # of a cell's width, by which the ground may lie lower between rays, or as it morphs
_WIDEST = 6  # rays on either side of a thing's middle; anything wider is drawn

_BESIDE = np.arange(-_WIDEST, _WIDEST + 1)[:, None]


class _Points(NamedTuple):
    """_Points lists the points along the rays, with a row for each distance and a column for each ray."""

    away: Array  # metres
    level: Ints  # of detail, that is drawn there
    cell: Array  # that level's, in metres
    east: Array  # from the eye, in those cells
    north: Array
    among_finer: NDArray[np.bool_]  # the rows where a finer mesh may be drawn in place of those cells


@cache
def _points_for(mesh_range: int) -> _Points:
    away = STEP * np.arange(1, (2 * mesh_range - 2) * CELL / STEP)[:, None]
    level = (away > (mesh_range - 2) * CELL).astype(np.int64)
    cell = CELL * 2.0**level
    bearing = 2 * np.pi * np.arange(RAYS) / RAYS
    among_finer = away[:, 0] < morph_start(mesh_range) * CELL
    return _Points(away, level, cell, away * np.cos(bearing) / cell, away * np.sin(bearing) / cell, among_finer)


class HillOcclusion:
    """HillOcclusion keeps the lowest ground in each cell near the camera, and the skyline that it makes."""

    def __init__(self) -> None:
        self.eye = np.full(3, np.inf)
        self.hides = True  # If not, it says that everything may be seen.
        self.halvings = 0  # the terrain's: how many of its levels of detail are finer than CELL
        self._floors = np.zeros((LEVELS, _KEPT, _KEPT))
        self._slopes = np.full((1, RAYS), -np.inf)  # a row for what is nearer than any point, and one for each point

    def add_block(self, block: Ints, heights: NDArray[np.float32]) -> None:
        """Take in a block of ground, and the height of each of its vertices."""
        level, east, north = block.tolist()
        level -= self.halvings
        if 0 <= level < LEVELS:
            grid = heights.reshape(ROW, ROW)
            lower = np.minimum(grid[:-1], grid[1:])
            floors = np.minimum(lower[:, :-1], lower[:, 1:]) - _DIP * CELL * 2**level
            row, column = north * CELLS % _KEPT, east * CELLS % _KEPT
            self._floors[level, row : row + CELLS, column : column + CELLS] = floors

    def is_valid_for(self, eye: Array) -> bool:
        """Say whether the eye is still near enough to where the skyline was found."""
        return dist(eye.tolist(), self.eye.tolist()) < LEEWAY

    def look_from(self, eye: Array, mesh_range: int) -> None:
        points = _points_for(mesh_range)
        self.eye = eye.copy()  # a new array each time, by which others know that it has changed
        x, y, z = eye.tolist()
        column = np.floor(points.east + x / points.cell).astype(np.int32) % _KEPT
        row = np.floor(points.north + y / points.cell).astype(np.int32) % _KEPT
        floors = self._floors.take((points.level * _KEPT + row) * _KEPT + column)
        if not self.hides:
            floors[:] = -np.inf
        elif self.halvings:  # a gorge may run between the corners of a cell, so it is not sure to hide anything
            floors[points.among_finer] = -np.inf
        self._slopes = np.full((len(floors) + 1, RAYS), -np.inf)
        np.maximum.accumulate((floors - z - 1.5 * LEEWAY) / points.away, axis=0, out=self._slopes[1:])

    def shows(self, east: Array, north: Array, top: Array, radius: Array | float = 0.0) -> NDArray[np.bool_]:
        """Say which of some upright cylinders may be seen. Their middles and tops are measured from `eye`."""
        away = np.sqrt(east * east + north * north) + 1e-3
        nearest = np.maximum(away - radius, 1e-3)
        slope = np.maximum(top / nearest, top / (away + radius))
        point = np.minimum((nearest / STEP).astype(np.int64), len(self._slopes) - 1) * RAYS
        ray = np.arctan2(north, east) * (RAYS / (2 * np.pi)) + RAYS

        if np.isscalar(radius):  # thin things lie between two rays
            first = ray.astype(np.int64)
            rays = np.array([first, first + 1])
            too_wide: NDArray[np.bool_] | bool = False
        else:
            width = radius / nearest * (RAYS / (2 * np.pi)) + 0.5
            rays = (ray + 0.5 + np.clip(_BESIDE, -width, width)).astype(np.int64)
            too_wide = width > _WIDEST
        skyline = self._slopes.take(point + (rays & (RAYS - 1))).min(axis=0)
        shown: NDArray[np.bool_] = (slope > skyline) | too_wide
        return shown
