"""This module reads a grid of samples at points between them."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from flightcam.geometry.checks import Array


def blend(south_west: Array, south_east: Array, north_west: Array, north_east: Array, u: Array, v: Array) -> Array:
    """Interpolate between a square's corners, at u of the way east and v of the way north."""
    south = south_west + (south_east - south_west) * u
    north = north_west + (north_east - north_west) * u
    return south * (1 - v) + north * v


def read_wrapping(grid: NDArray[Any], x: Array, y: Array) -> Array:
    """Interpolate a square grid that wraps at its edges. x and y count samples, and it is indexed [north, east]."""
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


def read_clamped(grid: NDArray[Any], x: NDArray[Any], y: NDArray[Any]) -> Array:
    """Interpolate a grid of any shape. Beyond its edges, it has the values that are at its edges."""
    rows, columns = grid.shape
    x, y = np.clip(x, 0, columns - 1), np.clip(y, 0, rows - 1)
    west, south = x.astype(np.int32), y.astype(np.int32)
    east, north = np.minimum(west + 1, columns - 1), np.minimum(south + 1, rows - 1)
    corners = (grid[south, west], grid[south, east], grid[north, west], grid[north, east])
    south_west, south_east, north_west, north_east = (corner.astype(x.dtype, copy=False) for corner in corners)
    return blend(south_west, south_east, north_west, north_east, x - west.astype(x.dtype), y - south.astype(x.dtype))


def blurred(grid: NDArray[np.float32]) -> NDArray[np.float32]:
    """Return a grid in which each sample is mixed with its eight neighbours."""
    padded = np.pad(grid, 1, "edge")
    across = padded[:, :-2] + padded[:, 2:] + 2 * padded[:, 1:-1]
    mixed: NDArray[np.float32] = (across[:-2] + across[2:] + 2 * across[1:-1]) / 16
    return mixed
