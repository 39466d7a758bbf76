"""This module holds a height map as its file has it, and turns its values into metres."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from flightcam.terrain.maps.grid import Grid, HeightMap

LOWEST, HIGHEST = -11_500, 9_500  # metres; any other height marks a void
SRTM_VOID = -32768  # many files use it without saying so, and in feet it would pass for a depth


class Conversion(NamedTuple):
    """A Conversion says that a height in metres is the stored value times `factor`, plus `offset`."""

    factor: float = 1.0
    offset: float = 0.0


class Interpretation(NamedTuple):
    """An Interpretation is one way to understand a file: where its cells lie, and what its values mean."""

    grid: Grid
    conversions: tuple[Conversion, ...] = ()  # applied in turn


class Raster(NamedTuple):
    """A Raster holds the values of a file, with what the file says about them."""

    values: NDArray[np.float32]  # row 0 is in the north, and a void is NaN
    reading: Interpretation
    reading_in_1_4: Interpretation | None = None  # only if release 1.4 misread the file: see release_1_4.py
    warnings: tuple[str, ...] = ()


def between(heights: tuple[float, float], white: int) -> Conversion:
    """Return the conversion that gives a picture's black the first of these heights, and its white the second."""
    low, high = heights
    return Conversion((high - low) / white, low)


def in_metres(values: NDArray[np.float32], reading: Interpretation) -> HeightMap:
    """Turn a raster's values into heights. A map may be large, so the array is changed in place."""
    with np.errstate(invalid="ignore", over="ignore"):
        for factor, offset in reading.conversions:
            values *= np.float32(factor)
            values += np.float32(offset)
        values[(values < LOWEST) | (values > HIGHEST)] = np.nan
    return HeightMap(values[::-1], reading.grid)
