"""This module finds a map's water, which is whatever is quite level over a wide area."""

from math import ceil

import numpy as np
from numpy.typing import NDArray

from flightcam.terrain.interpolation import blurred

Mask = NDArray[np.bool_]

NARROWEST = 240.0  # metres that must be level in both directions. Fields are often level over less, to the metre.
BANK = 0.22  # metres that the ground is taken to rise above the water, for each metre from the shore
DEEPEST = 14.0
_DRIEST = 10_000.0
_MIN_CELLS = 2  # on each side of the middle of that
_REACH = 10  # cells by which a lake then spreads into its bays


def level_areas(heights: NDArray[np.float32], cell: float) -> Mask:
    same_eastward = heights[:, 1:] == heights[:, :-1]
    same_northward = heights[1:] == heights[:-1]
    radius = max(_MIN_CELLS, ceil(NARROWEST / cell / 2))
    water = np.ones(heights.shape, bool)
    for _ in range(radius):  # keep only what is level with all of its neighbours, and they with theirs
        water = _where_all_level(_where_all_level(water, same_eastward).T, same_northward.T).T
    for _ in range(radius + _REACH if water.any() else 0):
        _spread(water, same_eastward)
        _spread(water.T, same_northward.T)
    return water


def _where_all_level(water: Mask, same: Mask) -> Mask:
    kept = water.copy(order="K")
    kept[:, 1:] &= water[:, :-1] & same
    kept[:, :-1] &= water[:, 1:] & same
    return kept


def _spread(water: Mask, same: Mask) -> None:
    water[:, 1:] |= water[:, :-1] & same
    water[:, :-1] |= water[:, 1:] & same


def height_above_water(wetness: NDArray[np.float32], spacing: float) -> NDArray[np.float16]:
    """Return heights above water as if each lake lay in a bowl. `wetness` runs from 0 on land to 1 in a lake."""
    water = wetness > 0.5
    rise = np.float32(BANK * spacing)
    steps = np.maximum(_steps_to(water) - 1, 0).astype(np.float32)  # beyond the cells at the shore
    above_water = blurred(rise * (steps + np.float32(1.4) * (1 - 2 * wetness)))
    return above_water.clip(-DEEPEST, _DRIEST).astype(np.float16)


def _steps_to(marked: Mask) -> NDArray[np.int16]:
    """Return how many steps along the grid lead from each sample to the nearest marked one."""
    steps = np.where(marked, 0, len(marked)).astype(np.int16)
    along = np.arange(len(marked), dtype=np.int16)
    for axis, count in enumerate((along[:, None], along)):
        for _ in range(2):  # one way, and then the other
            steps = np.flip(np.minimum.accumulate(steps - count, axis) + count, axis)
    return steps
