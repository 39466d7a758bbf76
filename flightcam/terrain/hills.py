"""Endless hills: one tile of relief, shifted, stretched and flooded by broad noise that never repeats."""

from functools import cached_property

import numpy as np

from flightcam.chance import scramble
from flightcam.geometry.checks import Array
from flightcam.terrain.relief import SPACING, TOP, make_relief
from flightcam.terrain.terrain import ReliefMap, Samples, Terrain

REGION = 9000.0  # metres over which the broad noise changes
GREATEST_SHIFT = 3600  # metres by which it moves the tile
LOWEST_RANGE, HIGHEST_RANGE = 1100.0, 2100.0  # metres from valley floor to peak
LOWEST_LAKE, HIGHEST_LAKE = 0.055, 0.09  # the relief that a region is flooded to


class Hills(Terrain):
    """Mountain ranges, valleys and lakes, made from a seed."""

    top = HIGHEST_RANGE * TOP

    def __init__(self, seed: int) -> None:
        self.seed = seed

    @cached_property
    def relief_map(self) -> ReliefMap:
        rise = (LOWEST_RANGE + HIGHEST_RANGE) / 2
        return ReliefMap(make_relief(self.seed), SPACING, rise, shores=(LOWEST_LAKE, HIGHEST_LAKE))

    def sample(self, x: Array, y: Array) -> Samples:
        eastward, northward, ranges, basins = self._broad_noise(x / REGION, y / REGION)
        map_x = x + GREATEST_SHIFT * eastward
        map_y = y + GREATEST_SHIFT * northward
        rise = LOWEST_RANGE + (HIGHEST_RANGE - LOWEST_RANGE) * ranges
        shore = LOWEST_LAKE + (HIGHEST_LAKE - LOWEST_LAKE) * basins
        height = rise * (self._level_at(map_x, map_y) - shore)
        return Samples(height, map_x, map_y, shore)

    def opening(self) -> tuple[float, float, float]:
        """With a fine view under the first seed, and 5 km of clear air under any."""
        x, y = 2700.0, -4800.0
        ahead = 25.0 * np.arange(200)
        highest = float(self.heights(np.full(len(ahead), x), y + ahead).max())
        return x, y, max(1300.0, round(highest, -1) + 400)

    def _level_at(self, map_x: Array, map_y: Array) -> Array:
        """The relief between its samples."""
        levels = self.relief_map.levels
        size = self.relief_map.size
        column, u = np.divmod(map_x / SPACING, 1)
        row, v = np.divmod(map_y / SPACING, 1)
        west = column.astype(np.int64) % size
        south = row.astype(np.int64) % size
        east = (west + 1) % size
        north = (south + 1) % size
        return _blend(levels[south, west], levels[south, east], levels[north, west], levels[north, east], u, v)

    def _broad_noise(self, x: Array, y: Array) -> Array:
        """Four smooth fields from 0 to 1. x and y count regions."""
        column, u = np.divmod(x, 1)
        row, v = np.divmod(y, 1)

        # Each corner of a region has a number of its own: its row in the upper 32 bits, its column in the lower.
        to_north = 1 << 32
        south_west = column.astype(np.int64) + row.astype(np.int64) * to_north
        corners = south_west[..., None] + [0, 1, to_north, to_north + 1]

        # A corner's 64 random bits are cut into four numbers of 16, one for each field.
        values = scramble(corners, self.seed).astype("<u8").view("<u2") / 65535
        a, b, c, d = np.split(values, 4, axis=-1)
        fields = _blend(a, b, c, d, _eased(u)[..., None], _eased(v)[..., None])
        return np.moveaxis(fields, -1, 0)


def _eased(share: Array) -> Array:
    """From 0 to 1, with no slope at either end, so that regions meet without a crease."""
    return share * share * (3 - 2 * share)


def _blend(south_west: Array, south_east: Array, north_west: Array, north_east: Array, u: Array, v: Array) -> Array:
    """The value at u of the way east and v of the way north across a square."""
    south = south_west + (south_east - south_west) * u
    north = north_west + (north_east - north_west) * u
    return south * (1 - v) + north * v
