"""This module asks pyproj about coordinate reference systems (CRS), which are the grids that maps are drawn on.

pyproj takes a tenth of a second to load, so this module is imported only for a map that names such a grid.
"""

from contextlib import suppress
from dataclasses import replace
from math import degrees

import numpy as np
import pyproj
from pyproj import CRS, Geod, Transformer
from pyproj.crs import CoordinateOperation, ProjectedCRS  # type: ignore[attr-defined]
from pyproj.exceptions import ProjError

from flightcam.terrain.maps.grid import DegreeGrid, Grid, ProjectedGrid

_WGS_84 = "EPSG:4326"  # the latitudes and longitudes that satellite receivers give
_TRUE_ENOUGH = 0.01  # a grid whose metres are within this share of true ones is taken as it is, as surveyors take it
_MAX_SLANT = 5.0  # degrees by which a cell's corners may differ from a right angle without a warning
_FAR_OUTSIDE = 10.0  # degrees of latitude beyond the region that a grid was made for
_PROBE = 100.0  # units of the grid, over which its scale is measured

pyproj.network.set_network_enabled(False)  # type: ignore[attr-defined]  # flightcam downloads nothing


def from_code(code: int) -> CRS | None:
    """Return the system with this EPSG code, or None if there is none."""
    return from_text(f"EPSG:{code}")


def from_text(text: str) -> CRS | None:
    """Return the system that well-known text (WKT) of any version or a code describes, or None if it is not valid."""
    with suppress(ProjError, ValueError):
        return CRS(text)
    return None


def from_parts(projection_code: int, geographic_code: int) -> CRS | None:
    """Return the system that applies a projection, such as a zone of UTM, to a system of latitudes and longitudes."""
    with suppress(ProjError):
        projection = CoordinateOperation.from_epsg(projection_code)
        return CRS(ProjectedCRS(projection, geodetic_crs=CRS.from_epsg(geographic_code)).to_wkt())
    return None


def unit_with_code(code: int) -> float | None:
    """Return the metres in the unit of length that has this EPSG code."""
    units = pyproj.get_units_map("EPSG", "linear").values()
    return next((unit.conv_factor for unit in units if unit.code == str(code)), None)


def cell_unit(system: CRS) -> float | None:
    """Return the metres in a unit of a projected system's eastings and northings."""
    return system.axis_info[0].unit_conversion_factor if system.is_projected else None


def height_unit(system: CRS) -> float | None:
    """Return the metres in a unit of a system's heights, if it has any. It is negative if they are depths."""
    for axis in system.axis_info:
        if axis.direction in ("up", "down"):
            return axis.unit_conversion_factor * (1 if axis.direction == "up" else -1)
    return None


def degree_grid(cells: Grid, system: CRS) -> DegreeGrid:
    """Place cells whose coordinates are longitudes and latitudes, on any datum and in any unit of angle."""
    unit = round(degrees(system.axis_info[0].unit_conversion_factor), 9)
    (east, north), (x, y) = cells.step, cells.centre
    grid = DegreeGrid(cells.columns, cells.rows, (east * unit, north * unit), (x * unit, y * unit))
    with suppress(ProjError):
        longitude, latitude = Transformer.from_crs(system.to_2d(), _WGS_84, always_xy=True).transform(
            x, y, errcheck=True
        )
        return replace(grid, datum_shift=(longitude - x * unit, latitude - y * unit))
    return grid


def projected_grid(cells: Grid, system: CRS, unit: float, warnings: list[str]) -> Grid:
    """Place cells whose coordinates are eastings and northings in units of `unit` metres, and find their true size.

    Cells that cannot be placed on the Earth keep the size that the file gives them.
    """
    east, north = cells.step
    as_given = replace(cells, step=(east * unit, north * unit))
    system_units = unit / (cell_unit(system) or unit)  # a GeoTIFF may use another unit than its system's own
    x, y = (system_units * coordinate for coordinate in cells.centre)
    try:
        project = Transformer.from_crs(_WGS_84, system.to_2d(), always_xy=True).transform
        probe = _PROBE * system_units
        longitudes, latitudes = project([x, x + probe, x], [y, y, y + probe], errcheck=True, direction="INVERSE")
    except ProjError:
        return as_given

    # Walk from the centre along each axis of the grid, and see how far and which way that leads on the ground.
    bearings, _, metres = Geod(ellps="WGS84").inv(
        [longitudes[0]] * 2, [latitudes[0]] * 2, longitudes[1:], latitudes[1:]
    )
    true_metres = np.round(np.divide(metres, _PROBE * unit), 4)  # rounded, to be the same on any machine
    if not (true_metres > 0).all():
        return as_given
    step = as_given.step
    if np.abs(true_metres - 1).max() > _TRUE_ENOUGH:
        if _is_far_outside(system, latitudes[0]):
            warnings.append(f"its coordinates lie far outside its grid, {system.name}, so its place is not known")
            return as_given
        step = (step[0] * float(true_metres[0]), step[1] * float(true_metres[1]))
    if abs((bearings[0] - bearings[1]) % 360 - 90) > _MAX_SLANT:
        warnings.append("its grid distorts the land's shape here; save the map in degrees or UTM")
    return ProjectedGrid(
        cells.columns,
        cells.rows,
        step,
        cells.centre,
        centre_on_earth=(longitudes[0], latitudes[0]),
        projected_centre=(x, y),
        projected_step=(east * system_units, north * system_units),
        project=project,
    )


def _is_far_outside(system: CRS, latitude: float) -> bool:
    region = system.area_of_use
    return region is not None and not region.south - _FAR_OUTSIDE < latitude < region.north + _FAR_OUTSIDE
