"""This module decides what grows where on a real map. It gives each sample a level from meadow up to snow."""

import numpy as np
from numpy.typing import NDArray

from flightcam.terrain.interpolation import blurred
from flightcam.terrain.noise import bands

# Roughly where trees end, in metres, at these latitudes.
_LATITUDES = (0, 28, 38, 46, 60, 68, 75)
_TREE_LINES = (3900, 3900, 3000, 2050, 1000, 500, 0)
USUAL_LATITUDE = 46.0  # for a map that does not say
SNOW_OVER_TREES = 900.0  # metres
_LOWEST_BARE_TOP = 1200.0  # a lower hill is wooded to its top, where the climate allows
_MIN_RANGE = 800.0  # and so is one that rises less than this

_MEADOW, _FOREST, _TREE_LINE, _ROCK, _SNOW_LINE = 0.07, 0.2, 0.3, 0.53, 0.68  # as ground_baking.py knows them
_HEATH = 0.39
_BLOCK = 16  # samples, in which a valley's floor is looked for
_FIELDS = 70.0  # metres over that, to which they reach


def tree_and_snow_lines(latitude: float | None, lowest: float, highest: float) -> tuple[float, float]:
    """Return the heights of the tree line and the snow line. Wind keeps the top of any range bare."""
    by_climate = float(np.interp(abs(USUAL_LATITUDE if latitude is None else latitude), _LATITUDES, _TREE_LINES))
    if latitude is None:  # a map that lies high all over is from nearer the equator
        by_climate = max(by_climate, lowest + 0.25 * (highest - lowest))
    by_wind = max(lowest + 0.72 * (highest - lowest), lowest + _MIN_RANGE, _LOWEST_BARE_TOP)
    return min(by_climate, by_wind), by_climate + SNOW_OVER_TREES


def levels_of(
    heights: NDArray[np.float32], growth: NDArray[np.float16], tree_line: float, snow_line: float
) -> NDArray[np.float16]:
    """Return each sample's level. Valley floors are meadow, their sides forest, and higher ground is ever barer.

    Where `growth` falls from 1 to 0, beyond the map, all becomes an empty heath.
    """
    steps = (tree_line - 400, tree_line, tree_line + 330, snow_line, snow_line + 1000)
    floors = _floors(heights)
    levels = np.empty(heights.shape, np.float16)
    for band in bands(len(heights)):
        by_height = np.interp(heights[band], steps, (_FOREST, _TREE_LINE, _ROCK, _SNOW_LINE, 1))
        in_valley = np.clip(1.2 - (heights[band] - floors[band]) / np.float32(_FIELDS), 0, 1)
        is_mild = np.clip((np.float32(tree_line) - heights[band]) / 500, 0, 1)
        grown = by_height - (_FOREST - _MEADOW) * in_valley * is_mild
        levels[band] = _HEATH + (grown - _HEATH) * growth[band]
    return levels


def _floors(heights: NDArray[np.float32]) -> NDArray[np.float32]:
    """Return a smooth surface through the lowest ground around each sample."""
    blocks = len(heights) // _BLOCK
    floors: NDArray[np.float32] = (
        heights.reshape(blocks, _BLOCK, -1).min(axis=1).reshape(blocks, blocks, _BLOCK).min(axis=2)
    )
    floors = np.minimum(floors, blurred(floors))
    while len(floors) < len(heights):
        floors = blurred(floors.repeat(2, axis=0).repeat(2, axis=1))
    return floors
