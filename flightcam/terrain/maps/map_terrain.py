"""This module makes a height map into ground. x and y are metres east and north of its centre, and z above the sea."""

from functools import cached_property
from math import ceil
from pathlib import Path
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from flightcam.geometry.checks import Array
from flightcam.terrain.interpolation import read_clamped
from flightcam.terrain.maps import climate, lakes
from flightcam.terrain.maps.grid import Grid, HeightMap
from flightcam.terrain.maps.scale import Scale
from flightcam.terrain.noise import bands
from flightcam.terrain.terrain import CELL, MESHES, Edge, GroundSamples, ReliefMap, Terrain

NARROWEST_SKIRT, WIDEST_SKIRT = 800.0, 5000.0  # metres beyond the edge, over which the ground sinks into the haze
_FINEST_TEXTURE = 30.0  # metres between its samples
_TEXTURE_SIZES = (512, 1024, 2048)
_LAKE_CELL = 45.0  # metres; lakes are looked for in cells no finer
_SEA_SIDE = 0.4  # the share of the map's rim that must be water, for all beyond it to be so too
_RISE = 1500.0  # metres: it only sets how finely the ground texture tells heights at a shore apart
_STEEP = 0.6  # the slope that the steepest tenth of the map is lit as, at least
_MAX_EMPHASIS = 2.5
_RAGGEDNESS = 0.45
_VIEW = 9000.0  # metres from the start to the peak that it faces


class MapSource(NamedTuple):
    """A MapSource says which file some ground was read from, and how."""

    path: Path
    scale: Scale
    warnings: tuple[str, ...]
    was_misread: bool  # whether release 1.4 made other heights or cells of the file than these
    is_misread: bool  # whether these are what it made, which are kept for whatever was stored over them


def mesh_for(grid: Grid) -> float:
    """Return the widest mesh that is no wider than the map's cells, or else the finest that there is."""
    return next((mesh for mesh in MESHES if mesh <= round(min(grid.cell), 6)), MESHES[-1])


class MapTerrain(Terrain):
    """A MapTerrain is the ground of a height map. Beyond its edge the map is mirrored, and levels out as it fades."""

    def __init__(self, height_map: HeightMap, mesh: float, source: MapSource, voids: int = 0, sea: int = 0) -> None:
        """Make the ground of a mended map. `voids` counts the cells that were filled, and `sea` those filled as sea."""
        self._heights, self.grid = height_map
        self.mesh = mesh
        self.voids, self.sea = voids, sea
        self.source = source
        self.bottom, self.top = float(self._heights.min()), float(self._heights.max())
        self.cloud_base = max(self.cloud_base + min(self.bottom, 0), 0.85 * self.top + 500)
        rim = np.sort(np.concatenate([*self._heights[[0, -1]], *self._heights[:, [0, -1]].T]))
        self._outside = float(rim[len(rim) // 3])  # the height of the ground far beyond the edge
        drop = max(rim[-1] - self._outside, self._outside - rim[0])
        skirt = np.clip(max(0.4 * min(self.grid.half_size), 3 * drop), NARROWEST_SKIRT, WIDEST_SKIRT)
        self.edge: Edge = Edge(*self.grid.half_size, float(round(skirt)))

    @cached_property
    def relief_map(self) -> ReliefMap:
        """Return the relief map, whose first sample lies at -`_reach` in x and in y."""
        size = next((size for size in _TEXTURE_SIZES if 2 * self._reach / size < 2 * _FINEST_TEXTURE), 2048)
        spacing = 2 * self._reach / size
        stride = max(1, int(_LAKE_CELL / min(self.grid.cell)), ceil(max(self._heights.shape) / size / 1.5))
        water = lakes.level_areas(self._heights[::stride, ::stride], stride * min(self.grid.cell))

        rim = np.concatenate([*water[[0, -1]], *water[:, [0, -1]].T])
        is_in_the_sea = rim.mean() > _SEA_SIDE

        along = spacing * np.arange(size, dtype=float) - self._reach
        heights, wetness = np.empty((size, size), np.float32), np.empty((size, size), np.float32)
        growth = np.empty((size, size), np.float16)
        for band in bands(size):
            column, row, kept = (part.astype(np.float32) for part in self._on_the_map(along, along[band, None]))
            heights[band] = self._outside + kept * (read_clamped(self._heights, column, row) - self._outside)
            wetness[band] = read_clamped(water, column / stride, row / stride) * (kept > 0.5)
            if is_in_the_sea:
                wetness[band][(kept < 1) & (np.abs(heights[band] - self._outside) < 1)] = 1
            growth[band] = np.minimum(4 * kept, 1)
        lines = climate.tree_and_snow_lines(self.grid.latitude, self.bottom, self.top)
        levels = climate.levels_of(heights, growth, *lines)
        above_water = lakes.height_above_water(wetness, spacing)
        return ReliefMap(levels, spacing, _RISE, (0, 0), heights, above_water, self._emphasis(), _RAGGEDNESS)

    def sample(self, x: Array, y: Array) -> GroundSamples:
        """Return the ground under some points.

        A lake's surface is the map's own height there, and its bed is made up.
        """
        surface = self.heights(x, y)
        relief_map = self.relief_map
        assert relief_map.above_water is not None
        last = relief_map.width - relief_map.spacing
        map_x, map_y = np.clip(x + self._reach, 0, last), np.clip(y + self._reach, 0, last)
        above_water = read_clamped(relief_map.above_water, map_x / relief_map.spacing, map_y / relief_map.spacing)
        return GroundSamples(surface, above_water, map_x, map_y, np.zeros(np.shape(surface)))

    def heights(self, x: Array, y: Array) -> Array:
        column, row, kept = self._on_the_map(np.asarray(x, float), np.asarray(y, float))
        return read_clamped(self._heights, column, row) * kept + self._outside * (1 - kept)

    def covers(self, x: Array, y: Array) -> NDArray[np.bool_]:
        column, row = self.grid.cells_of(x, y)
        return (column >= 0) & (column <= self.grid.columns - 1) & (row >= 0) & (row <= self.grid.rows - 1)

    def opening(self) -> tuple[float, float, float]:
        """Return a start south of the highest peak that has room before it, clear of the ground for most of the way."""
        east, north, _ = self.edge
        view = min(_VIEW, 1.2 * north)
        x, y = np.meshgrid(np.linspace(-0.85 * east, 0.85 * east, 200), np.linspace(view - north, 0.9 * north, 200))
        heights = self.heights(x, y)
        peak = np.rint(heights).argmax()
        start_x, start_y = round(x.flat[peak]), round(y.flat[peak] - view)
        ahead = self.heights(np.full(100, start_x), start_y + np.linspace(0, 0.6 * view, 100))
        room = min(400.0, 100 + view / 20)
        level_with_peak = heights.flat[peak] - 0.02 * view
        return float(start_x), float(start_y), float(round(max(ahead.max() + room, level_with_peak), -1))

    def _emphasis(self) -> float:
        """Return how strongly slopes are shaded.

        Gentle country gets more, as on a paper map, so that its form shows.
        """
        stride = max(1, round(CELL / self.grid.cell[0]))
        rises = np.diff(self._heights[:: ceil(self.grid.rows / 100), ::stride], axis=1)
        steep = np.quantile(np.abs(rises), 0.9) / (stride * self.grid.cell[0]) if rises.size else 0
        return round(_STEEP / float(np.clip(steep, _STEEP / _MAX_EMPHASIS, _STEEP)), 1)

    @cached_property
    def _reach(self) -> float:
        """Return half the width of the relief map, in metres."""
        return float(ceil(max(1.03 * max(self.edge[:2]) + self.edge.fade, 256 * _FINEST_TEXTURE / 2)))

    def _on_the_map(self, x: Array, y: Array) -> tuple[Array, Array, Array]:
        """Return the column and row to read, and the share of that height to keep: 1 on the map, and 0 far off it."""
        column, row = self.grid.cells_of(x, y)
        last_column, last_row = self.grid.columns - 1, self.grid.rows - 1
        kept = self._kept(column, last_column, self.grid.cell[0]) * self._kept(row, last_row, self.grid.cell[1])
        return last_column - np.abs(last_column - np.abs(column)), last_row - np.abs(last_row - np.abs(row)), kept

    def _kept(self, cells: Array, last: int, metres: float) -> Array:
        beyond = np.clip((np.abs(cells - last / 2) - last / 2) * (metres / self.edge.fade), 0, 1)
        return 1 - beyond * beyond * (3 - 2 * beyond)
