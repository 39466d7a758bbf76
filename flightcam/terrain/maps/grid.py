"""Where a height map's cells lie: in metres east and north of its centre, and on the globe."""

from dataclasses import dataclass
from functools import cached_property
from math import radians, sqrt
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from flightcam.geometry.checks import Array

# The shape of the Earth, from WGS 84.
EQUATOR_RADIUS = 6_378_137.0  # metres
ECCENTRICITY_SQUARED = 0.00669437999
_PARALLELS = 129  # between which the length of a degree is taken to change evenly


def metres_a_degree(latitude: Any) -> tuple[Any, Any]:
    """Eastward and northward, at one latitude or many."""
    angle = np.radians(latitude)
    squeeze = 1 - ECCENTRICITY_SQUARED * np.sin(angle) ** 2
    across = radians(EQUATOR_RADIUS) / np.sqrt(squeeze)
    return across * np.cos(angle), across * (1 - ECCENTRICITY_SQUARED) / squeeze


class Zone(NamedTuple):
    """One of UTM's."""

    number: int
    is_south: bool

    def metres_of(self, latitude: Array, longitude: Array) -> tuple[Array, Array]:
        """Easting and northing, by Krüger's series. Its first two terms are good to a centimetre."""
        e = sqrt(ECCENTRICITY_SQUARED)
        n = (1 - sqrt(1 - e * e)) / (1 + sqrt(1 - e * e))
        radius = 0.9996 * EQUATOR_RADIUS / (1 + n) * (1 + n * n / 4)
        sine = np.sin(np.radians(np.clip(latitude, -89.9, 89.9)))
        aside = np.radians(np.clip((longitude - 6 * self.number + 3) % 360 - 180, -80, 80))  # of the middle meridian
        tangent = np.sinh(np.arctanh(sine) - e * np.arctanh(e * sine))
        point = np.arctan2(tangent, np.cos(aside)) + 1j * np.arctanh(np.sin(aside) / np.hypot(1, tangent))
        point = point + (n / 2 - 2 * n * n / 3) * np.sin(2 * point) + 13 * n * n / 48 * np.sin(4 * point)
        return 500_000 + radius * point.imag, 1e7 * self.is_south + radius * point.real


@dataclass(frozen=True)
class Grid:
    """Cells in metres. Columns count from the west and rows from the south."""

    columns: int
    rows: int
    step: tuple[float, float]  # from one cell to the next, eastward and northward
    centre: tuple[float, float] = (0.0, 0.0)  # in the same units
    zone: Zone | None = None  # that the centre is given in, if that is known

    @cached_property
    def half_size(self) -> tuple[float, float]:
        """Metres from the centre to the last column, and to the last row."""
        return (self.columns - 1) * self.step[0] / 2, (self.rows - 1) * self.step[1] / 2

    @property
    def cell(self) -> tuple[float, float]:
        """Its metres, eastward and northward."""
        east, north = self.half_size
        return 2 * east / (self.columns - 1), 2 * north / (self.rows - 1)

    @property
    def latitude(self) -> float | None:
        """Of the centre, to within a degree."""
        return (self.centre[1] - 1e7 * self.zone.is_south) / 110_900 if self.zone else None

    def cells_of(self, x: Array, y: Array) -> tuple[Array, Array]:
        """The column and the row, with their fractions."""
        return x / self.step[0] + (self.columns - 1) / 2, y / self.step[1] + (self.rows - 1) / 2

    def place_of(self, latitude: Array, longitude: Array) -> tuple[Array, Array]:
        """x and y, for a map whose `latitude` is known."""
        assert self.zone
        east, north = self.zone.metres_of(latitude, longitude)
        return east - self.centre[0], north - self.centre[1]


@dataclass(frozen=True)
class DegreeGrid(Grid):
    """Cells in degrees. Each row is as long as its own latitude makes it, so every cell keeps its shape."""

    @cached_property
    def _parallels(self) -> tuple[Array, Array, Array]:
        """Latitudes over the map and well beyond, the y of each, and the metres in a degree along it."""
        reach = (self.rows - 1) * self.step[1] + 1
        latitudes = self.centre[1] + np.linspace(-reach, reach, _PARALLELS)
        east, north = np.round(metres_a_degree(np.clip(latitudes, -89.5, 89.5)), 3)  # the same on any processor
        y = np.append(0, np.cumsum(np.diff(latitudes) * (north[1:] + north[:-1]) / 2))
        return latitudes, y - y[_PARALLELS // 2], east

    @cached_property
    def half_size(self) -> tuple[float, float]:
        longitude, latitude = self.centre
        half_width, half_height = (self.columns - 1) * self.step[0] / 2, (self.rows - 1) * self.step[1] / 2
        x, y = self.place_of(latitude + np.array([0, half_height]), longitude + np.array([half_width, 0]))
        return float(x[0]), float(y[1])

    @property
    def latitude(self) -> float:
        return self.centre[1]

    def cells_of(self, x: Array, y: Array) -> tuple[Array, Array]:
        latitudes, ys, east = self._parallels
        return super().cells_of(x / np.interp(y, ys, east), np.interp(y, ys, latitudes) - self.centre[1])

    def place_of(self, latitude: Array, longitude: Array) -> tuple[Array, Array]:
        latitudes, ys, east = self._parallels
        beyond = (latitude - np.clip(latitude, latitudes[0], latitudes[-1])) * 111_200
        degrees_east = (longitude - self.centre[0] + 180) % 360 - 180
        return degrees_east * np.interp(latitude, latitudes, east), np.interp(latitude, latitudes, ys) + beyond


class HeightMap(NamedTuple):
    """A file as it was read."""

    heights: NDArray[np.float32]  # metres, indexed [north, east]; NaN in a void
    grid: Grid
