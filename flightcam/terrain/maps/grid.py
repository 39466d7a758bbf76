"""This module says where a height map's cells lie: in metres east and north of its centre, and on the globe."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property
from math import radians
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from flightcam.geometry.checks import Array

# The shape of the Earth, from WGS 84.
EQUATOR_RADIUS = 6_378_137.0  # metres
ECCENTRICITY_SQUARED = 0.00669437999
_FAR_OFF = 2e7  # metres: half way round the Earth
_PARALLELS = 129  # between which the length of a degree is taken to change evenly


def metres_per_degree(latitude: Any) -> tuple[Any, Any]:
    """Return the metres in a degree eastward and in a degree northward, at one latitude or many."""
    angle = np.radians(latitude)
    squeeze = 1 - ECCENTRICITY_SQUARED * np.sin(angle) ** 2
    across = radians(EQUATOR_RADIUS) / np.sqrt(squeeze)
    return across * np.cos(angle), across * (1 - ECCENTRICITY_SQUARED) / squeeze


@dataclass(frozen=True)
class Grid:
    """A Grid has cells in metres, and no known place on Earth. Columns count from the west and rows from the south."""

    columns: int
    rows: int
    step: tuple[float, float]  # from one cell to the next, eastward and northward
    centre: tuple[float, float] = (0.0, 0.0)  # in the file's own coordinates

    @property
    def fingerprint(self) -> str:
        """Return the part of a map's checksum that stands for its cells. Stored files rely on its exact form."""
        return repr([self.columns, *(f"{one:.9g}" for one in (*self.step, *self.centre))])

    @cached_property
    def half_size(self) -> tuple[float, float]:
        """Return the metres from the centre to the last column, and to the last row."""
        return (self.columns - 1) * self.step[0] / 2, (self.rows - 1) * self.step[1] / 2

    @property
    def cell(self) -> tuple[float, float]:
        """Return a cell's size in metres, eastward and northward."""
        east, north = self.half_size
        return 2 * east / (self.columns - 1), 2 * north / (self.rows - 1)

    @property
    def latitude(self) -> float | None:
        """Return the latitude of the centre, or None if the map's place is not known."""
        return None

    def cells_of(self, x: Array, y: Array) -> tuple[Array, Array]:
        """Return the column and the row, with their fractions, at x and y metres from the centre."""
        return x / self.step[0] + (self.columns - 1) / 2, y / self.step[1] + (self.rows - 1) / 2

    def place_of(self, latitude: Array, longitude: Array) -> tuple[Array, Array]:
        """Return x and y for WGS 84 coordinates. Only a grid whose `latitude` is known can."""
        raise ValueError("the map's place on Earth is not known")


@dataclass(frozen=True, kw_only=True)
class ProjectedGrid(Grid):
    """A ProjectedGrid lies on a projection such as UTM.

    Its `step` is in true metres, whatever the projection's units.
    """

    centre_on_earth: tuple[float, float]  # longitude and latitude
    projected_centre: tuple[float, float]  # easting and northing, in the projection's units
    projected_step: tuple[float, float]
    project: Callable[[Array, Array], tuple[Any, Any]] = field(compare=False)  # from longitude and latitude to those

    @property
    def latitude(self) -> float:
        return self.centre_on_earth[1]

    def place_of(self, latitude: Array, longitude: Array) -> tuple[Array, Array]:
        projected = self.project(longitude, latitude)
        x, y = (
            (np.asarray(coordinate) - centre) * (metres / units)
            for coordinate, centre, metres, units in zip(
                projected, self.projected_centre, self.step, self.projected_step, strict=True
            )
        )
        # A projection gives infinity for a point that is too far round the globe.
        return np.clip(x, -_FAR_OFF, _FAR_OFF), np.clip(y, -_FAR_OFF, _FAR_OFF)


@dataclass(frozen=True)
class DegreeGrid(Grid):
    """A DegreeGrid has cells in degrees. Each row is as long as its latitude makes it, so cells keep their shape."""

    datum_shift: tuple[float, float] = (0.0, 0.0)  # from the file's longitudes and latitudes to those of WGS 84

    @cached_property
    def _parallels(self) -> tuple[Array, Array, Array]:
        """Return latitudes over the map and well beyond it, the y of each, and the metres in a degree along each."""
        reach = (self.rows - 1) * self.step[1] + 1
        latitudes = self.centre[1] + np.linspace(-reach, reach, _PARALLELS)
        east, north = np.round(metres_per_degree(np.clip(latitudes, -89.5, 89.5)), 3)  # the same on any processor
        y = np.append(0, np.cumsum(np.diff(latitudes) * (north[1:] + north[:-1]) / 2))
        return latitudes, y - y[_PARALLELS // 2], east

    @cached_property
    def half_size(self) -> tuple[float, float]:
        longitude, latitude = self.centre
        half_width, half_height = (self.columns - 1) * self.step[0] / 2, (self.rows - 1) * self.step[1] / 2
        x, y = self._metres_of(latitude + np.array([0, half_height]), longitude + np.array([half_width, 0]))
        return float(x[0]), float(y[1])

    @property
    def latitude(self) -> float:
        return self.centre[1]

    def cells_of(self, x: Array, y: Array) -> tuple[Array, Array]:
        latitudes, ys, east = self._parallels
        return super().cells_of(x / np.interp(y, ys, east), np.interp(y, ys, latitudes) - self.centre[1])

    def place_of(self, latitude: Array, longitude: Array) -> tuple[Array, Array]:
        return self._metres_of(latitude - self.datum_shift[1], longitude - self.datum_shift[0])

    def _metres_of(self, latitude: Array, longitude: Array) -> tuple[Array, Array]:
        """Return x and y for coordinates on the file's own datum."""
        latitudes, ys, east = self._parallels
        beyond = (latitude - np.clip(latitude, latitudes[0], latitudes[-1])) * 111_200
        degrees_east = (longitude - self.centre[0] + 180) % 360 - 180
        return degrees_east * np.interp(latitude, latitudes, east), np.interp(latitude, latitudes, ys) + beyond


class HeightMap(NamedTuple):
    """A HeightMap holds a map's heights, and says where they lie."""

    heights: NDArray[np.float32]  # metres, indexed [north, east]; NaN in a void
    grid: Grid
