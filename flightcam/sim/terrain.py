"""The endless ground.

A relief tile is shifted, stretched and raised by broad noise that never repeats. That surface is
sampled every CELL metres, and the ground is the triangles between the samples, which are the very
triangles drawn near the camera. Lakes lie at height 0.
"""

from functools import cached_property, lru_cache
from math import floor
from typing import Literal, NamedTuple

import numpy as np

from flightcam.geometry.checks import Array
from flightcam.sim.relief import SIZE, SPACING, TOP, Field, make_relief, scramble

TerrainKind = Literal["hills", "flat"]

CELL = 50.0
REGION = 9000.0  # metres over which the broad noise changes
LOWEST_RANGE, HIGHEST_RANGE = 1100.0, 2100.0  # metres from valley floor to peak
LOWEST_LAKE, HIGHEST_LAKE = 0.055, 0.09  # the relief that a region is flooded to
HIGHEST = HIGHEST_RANGE * TOP  # no ground is above this
_PATCH = 16  # cells along a side of the patches that `height` keeps


class Samples(NamedTuple):
    height: Array  # negative on a lake bed
    shift_x: Array  # added to the position before the relief is read
    shift_y: Array
    lake: Array  # the relief at the shore


class Terrain:
    def __init__(self, kind: TerrainKind, seed: int) -> None:
        self.kind, self.seed = kind, seed
        self._patch = lru_cache(maxsize=256)(self._make_patch)

    @cached_property
    def relief(self) -> Field:
        return make_relief(self.seed)

    def sample(self, x: Array, y: Array) -> Samples:
        shift_x, shift_y, ranges, basins = self._broad_noise(x / REGION, y / REGION)
        shift_x, shift_y = 3600 * shift_x, 3600 * shift_y
        scale = LOWEST_RANGE + (HIGHEST_RANGE - LOWEST_RANGE) * ranges
        lake = LOWEST_LAKE + (HIGHEST_LAKE - LOWEST_LAKE) * basins
        i, u = np.divmod((x + shift_x) / SPACING, 1)
        j, v = np.divmod((y + shift_y) / SPACING, 1)
        i, j = i.astype(np.int64), j.astype(np.int64)
        a, b, c, d = (self.relief[(j + dj) % SIZE, (i + di) % SIZE] for dj in (0, 1) for di in (0, 1))
        relief = (a + (b - a) * u) * (1 - v) + (c + (d - c) * u) * v
        return Samples(scale * (relief - lake), shift_x, shift_y, lake)

    def height(self, x: float, y: float) -> float:
        """The height of the ground or the lake at a point."""
        if self.kind == "flat":
            return 0.0
        i, j = floor(x / CELL), floor(y / CELL)
        u, v = x / CELL - i, y / CELL - j
        rows = self._patch(i // _PATCH, j // _PATCH)
        i, j = i % _PATCH, j % _PATCH
        south, north = rows[j], rows[j + 1]
        if u >= v:  # each cell is cut from its south-west corner to its north-east one
            return south[i] + u * (south[i + 1] - south[i]) + v * (north[i + 1] - south[i + 1])
        return south[i] + v * (north[i] - south[i]) + u * (north[i + 1] - north[i])

    def highest(self, x: Array, y: Array) -> float:
        """About the highest ground under any of many points."""
        return 0.0 if self.kind == "flat" else max(0.0, float(self.sample(x, y).height.max()))

    def _make_patch(self, east: int, north: int) -> list[list[float]]:
        j, i = np.mgrid[0 : _PATCH + 1, 0 : _PATCH + 1]
        heights = self.sample((east * _PATCH + i) * CELL, (north * _PATCH + j) * CELL).height
        rows: list[list[float]] = np.maximum(heights, 0).tolist()
        return rows

    def _broad_noise(self, x: Array, y: Array) -> Array:
        """Four smooth fields from 0 to 1, each from 16 of the bits hashed at the regions' corners."""
        (i, u), (j, v) = np.divmod(x, 1), np.divmod(y, 1)
        u, v = (u * u * (3 - 2 * u))[..., None], (v * v * (3 - 2 * v))[..., None]
        corners = (i.astype(np.int64) + (j.astype(np.int64) << 32))[..., None] + [0, 1, 1 << 32, 1 + (1 << 32)]
        bits = scramble(corners, self.seed).astype("<u8").view("<u2") / 65535
        a, b, c, d = bits[..., 0:4], bits[..., 4:8], bits[..., 8:12], bits[..., 12:16]
        fields: Array = np.moveaxis((a + (b - a) * u) * (1 - v) + (c + (d - c) * u) * v, -1, 0)
        return fields


@lru_cache(maxsize=4)
def terrain_for(kind: TerrainKind, seed: int) -> Terrain:
    return Terrain(kind, seed)
