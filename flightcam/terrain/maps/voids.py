"""Filling the cells of a map that have no height."""

import numpy as np
from numpy.typing import NDArray

from flightcam.terrain.grids import read_within
from flightcam.terrain.noise import bands

_COAST = 40.0  # metres; ground that is higher than this at a void's edge is no coast
_LEAST_SEA = 0.02  # as a share of the map
_SMOOTHINGS = 8
_MOST_SMOOTHED = 500_000  # cells; more would take long, and lie far from any ground that is known


def flood_the_sea(heights: NDArray[np.float32]) -> int:
    """Many maps give no height for the sea. It is any void that a coast surrounds. Returns how many cells that is."""
    voids = np.isnan(heights)
    if voids.mean() < _LEAST_SEA or not -_COAST / 4 < np.nanmin(heights) < _COAST / 2:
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
    """Each NaN takes its height from the same map at half the size, whose voids are filled in the same way."""
    voids = np.isnan(heights)
    if not voids.any():
        return
    coarse = _halved(heights, voids)
    fill_voids(coarse)
    for band in bands(len(heights)):
        rows, columns = np.nonzero(voids[band])
        heights[band][rows, columns] = read_within(coarse, (columns - 0.5) / 2, (rows + band.start - 0.5) / 2)
    if np.count_nonzero(voids) < _MOST_SMOOTHED:
        _smooth(heights, *np.nonzero(voids))


def _halved(heights: NDArray[np.float32], voids: NDArray[np.bool_]) -> NDArray[np.float32]:
    """The mean of the known cells in each square of four."""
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
    """Each of these cells becomes the mean of its neighbours, so that the filling meets the ground with no step."""
    last_row, last_column = np.subtract(heights.shape, 1)
    north, south = np.minimum(rows + 1, last_row), np.maximum(rows - 1, 0)
    east, west = np.minimum(columns + 1, last_column), np.maximum(columns - 1, 0)
    for _ in range(_SMOOTHINGS):
        across = heights[rows, east] + heights[rows, west]
        heights[rows, columns] = (across + heights[north, columns] + heights[south, columns]) / 4
