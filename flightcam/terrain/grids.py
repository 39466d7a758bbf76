"""Reading a grid of samples at points between them."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from flightcam.geometry.checks import Array


def blend(south_west: Array, south_east: Array, north_west: Array, north_east: Array, u: Array, v: Array) -> Array:
    """The value at u of the way east and v of the way north across a square."""
    south = south_west + (south_east - south_west) * u
    north = north_west + (north_east - north_west) * u
    return south * (1 - v) + north * v


def read_wrapping(grid: NDArray[Any], x: Array, y: Array) -> Array:
    """A square grid that wraps at its edges. x and y count samples, and index its last two axes as [north, east]."""
    size = grid.shape[-1]
    column, u = np.divmod(x, 1)
    row, v = np.divmod(y, 1)
    west = column.astype(np.int64) % size
    south = row.astype(np.int64) % size
    east = (west + 1) % size
    north = (south + 1) % size
    corners = (grid[..., south, west], grid[..., south, east], grid[..., north, west], grid[..., north, east])
    south_west, south_east, north_west, north_east = (corner.astype(np.float64, copy=False) for corner in corners)
    return blend(south_west, south_east, north_west, north_east, u, v)
