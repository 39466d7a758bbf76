"""The endless hills are one tile of relief, shifted, stretched and flooded by broad noise that never repeats."""

from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from flightcam.geometry.checks import Array
from flightcam.seeded_random import four_at
from flightcam.terrain.interpolation import blend, read_wrapping
from flightcam.terrain.relief import SPACING, TOP, make_relief
from flightcam.terrain.terrain import GroundSamples, ReliefMap, Terrain

REGION = 9000.0  # metres over which the broad noise changes
GREATEST_SHIFT = 3600  # metres by which it moves the tile
LOWEST_RANGE, HIGHEST_RANGE = 1100.0, 2100.0  # metres from valley floor to peak
LOWEST_LAKE, HIGHEST_LAKE = 0.055, 0.09  # the relief that a region is flooded to


class Hills(Terrain):
    """The Hills are mountain ranges, valleys and lakes, made from a seed."""

    top = HIGHEST_RANGE * TOP

    def __init__(self, seed: int) -> None:
        self.seed = seed

    @cached_property
    def relief_map(self) -> ReliefMap:
        rise = (LOWEST_RANGE + HIGHEST_RANGE) / 2
        return ReliefMap(make_relief(self.seed), SPACING, rise, shores=(LOWEST_LAKE, HIGHEST_LAKE))

    def sample(self, x: Array, y: Array) -> GroundSamples:
        eastward, northward, ranges, basins = self._broad_noise(x / REGION, y / REGION)
        map_x = x + GREATEST_SHIFT * eastward
        map_y = y + GREATEST_SHIFT * northward
        rise = LOWEST_RANGE + (HIGHEST_RANGE - LOWEST_RANGE) * ranges
        shore = LOWEST_LAKE + (HIGHEST_LAKE - LOWEST_LAKE) * basins
        level = read_wrapping(self.relief_map.levels, map_x / SPACING, map_y / SPACING)
        above_water = rise * (level - shore)
        return GroundSamples(np.maximum(above_water, 0), above_water, map_x, map_y, shore)

    def opening(self) -> tuple[float, float, float]:
        """Return a start that has a fine view under the first seed, and 5 km of clear air under any."""
        x, y = 2700.0, -4800.0
        ahead = 25.0 * np.arange(200)
        highest = float(self.heights(np.full(len(ahead), x), y + ahead).max())
        return x, y, max(1300.0, round(highest, -1) + 400)

    def _broad_noise(self, x: Array, y: Array) -> Array:
        """Return four smooth fields from 0 to 1. x and y count regions."""
        x, y = np.broadcast_arrays(x, y)
        column, u = np.divmod(x, 1)
        row, v = np.divmod(y, 1)

        south_west, south_east, north_west, north_east = self._corners(column.astype(np.int64), row.astype(np.int64))
        return blend(south_west, south_east, north_west, north_east, _eased(u), _eased(v))

    def _corners(self, column: NDArray[np.int64], row: NDArray[np.int64]) -> Array:
        """Return the noise at the four corners of each point's region, indexed [corner, field, point]."""
        # Many points share a few regions, so each region is worked out once.
        _, first, which = np.unique((column << 32) + row, return_index=True, return_inverse=True)
        east = column.take(first) + np.array([[0], [1], [0], [1]])
        north = row.take(first) + np.array([[0], [0], [1], [1]])
        return four_at(east, north, self.seed).swapaxes(0, 1).take(which.reshape(column.shape), axis=2)


def _eased(share: Array) -> Array:
    """Map 0 to 1 onto itself with no slope at either end, so that regions meet without a crease."""
    return share * share * (3 - 2 * share)
