"""This module fills a map's voids, which are the cells that have no height."""

import numpy as np
from numpy.typing import NDArray

from flightcam.terrain.interpolation import read_clamped
from flightcam.terrain.noise import bands

_COAST = 40.0  # metres; ground that is higher than this at a void's edge is no coast
_MIN_SEA = 0.02  # as a share of the map
_SMOOTHINGS = 8
_MAX_SMOOTHED = 500_000  # cells; more would take long, and lie far from any ground that is known


def flood_the_sea(heights: NDArray[np.float32]) -> int:
    """Set to 0 each void that a coast surrounds, since many maps give the sea no height. Return their count."""
    voids = np.isnan(heights)
    if voids.mean() < _MIN_SEA or not -_COAST / 4 < np.nanmin(heights) < _COAST / 2:
        return 0
    beside_a_void = voids.copy()
    for grown, original in ((beside_a_void, voids), (beside_a_void.T, voids.T)):
        grown[1:] |= original[:-1]
        grown[:-1] |= original[1:]
    shores = np.where(beside_a_void, heights, np.nan)
    fill_voids(shores)
    sea = voids & (shores < _COAST)
    heights[sea] = 0
    return int(np.count_nonzero(sea))


def fill_voids(heights: NDArray[np.float32]) -> None:
    """Fill each NaN from the same map at half the size, whose own voids are filled in the same way."""
    voids = np.isnan(heights)
    if not voids.any():
        return
    coarse = _halved(heights, voids)
    fill_voids(coarse)
    for band in bands(len(heights)):
        rows, columns = np.nonzero(voids[band])
        heights[band][rows, columns] = read_clamped(coarse, (columns - 0.5) / 2, (rows + band.start - 0.5) / 2)
    if np.count_nonzero(voids) < _MAX_SMOOTHED:
        _smooth(heights, *np.nonzero(voids))


def _halved(heights: NDArray[np.float32], voids: NDArray[np.bool_]) -> NDArray[np.float32]:
    """Return a map of half the size, in which each cell is the mean of the known cells in a square of four."""
    shape = [(side + 1) // 2 for side in heights.shape]
    total, count = np.zeros(shape, np.float32), np.zeros(shape, np.float32)
    for row, column in np.ndindex(2, 2):
        known = ~voids[row::2, column::2]
        rows, columns = known.shape
        total[:rows, :columns] += np.where(known, heights[row::2, column::2], 0)
        count[:rows, :columns] += known
    with np.errstate(invalid="ignore"):
        return total / count


def _smooth(heights: NDArray[np.float32], rows: NDArray[np.intp], columns: NDArray[np.intp]) -> None:
    """Set each of these cells to the mean of its neighbours, so that the filling meets the ground with no step."""
    last_row, last_column = np.subtract(heights.shape, 1)
    north, south = np.minimum(rows + 1, last_row), np.maximum(rows - 1, 0)
    east, west = np.minimum(columns + 1, last_column), np.maximum(columns - 1, 0)
    for _ in range(_SMOOTHINGS):
        across = heights[rows, east] + heights[rows, west]
        heights[rows, columns] = (across + heights[north, columns] + heights[south, columns]) / 4
