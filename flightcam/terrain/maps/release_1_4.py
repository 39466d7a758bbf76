"""This module reads a map's units as release 1.4 did, mistakes included. Nothing here may be corrected.

A recording or a course holds the checksum of the ground that it was made over. If that ground was misread, only the
same misreading gives it back, with the rings and the crashes where they were. `cache.find_map` falls back on it.
"""

from dataclasses import replace
from pathlib import Path
from typing import Any

from flightcam.storage.text import read_text
from flightcam.terrain.maps.grid import DegreeGrid, Grid
from flightcam.terrain.maps.raster import Conversion, Interpretation, between
from flightcam.terrain.maps.scale import Scale

_METRES = {9002: 0.3048, 9003: 1200 / 3937}  # in the only units that it knew besides the metre, by EPSG code


def misread_geotiff(
    right: Interpretation, cells: Grid | None, keys: dict[str, Any], scale: Scale
) -> Interpretation | None:
    """Return how release 1.4 read a GeoTIFF, or None if it read it rightly.

    That release took units from two keys alone, and knew of no scale, offset or stretched grid.

    `cells` is the grid in the file's own units, or None if --map-cell overrules it.
    """
    grid = right.grid
    if cells:
        is_in_degrees = keys.get("GTModelTypeGeoKey") == 2
        grid = _grid(grid, cells, is_in_degrees, _METRES.get(keys.get("ProjLinearUnitsGeoKey", 0), 1.0))
    conversions = [Conversion(_METRES.get(keys.get("VerticalUnitsGeoKey", 0), 1.0))]
    if scale.heights:
        conversions.append(between(scale.heights, 65_535))
    return _if_wrong(Interpretation(grid, tuple(conversions)), right)


def misread_esri(right: Interpretation, cells: Grid | None, path: Path) -> Interpretation | None:
    """Return how release 1.4 read an ASCII grid, or None if it read it rightly.

    That release took all heights for metres, and the cells for feet if the .prj had the word "foot" anywhere.
    """
    grid = right.grid
    if cells:
        prj = path.with_suffix(".prj")
        words = read_text(prj).lower() if prj.is_file() else ""
        is_projected = "projc" in words
        is_in_degrees = not is_projected and ("geog" in words or max(cells.step) < 0.05) and abs(cells.centre[0]) <= 360
        grid = _grid(grid, cells, is_in_degrees, 0.3048 if is_projected and "foot" in words else 1.0)
    return _if_wrong(Interpretation(grid), right)


def _grid(right: Grid, cells: Grid, is_in_degrees: bool, unit: float) -> Grid:
    if is_in_degrees and abs(cells.centre[1]) < 90:
        return DegreeGrid(cells.columns, cells.rows, cells.step, cells.centre)
    east, north = cells.step
    return replace(cells if isinstance(right, DegreeGrid) else right, step=(east * unit, north * unit))


def _if_wrong(reading: Interpretation, right: Interpretation) -> Interpretation | None:
    ours, theirs = ([step for step in one.conversions if step != Conversion()] for one in (reading, right))
    return None if ours == theirs and reading.grid.fingerprint == right.grid.fingerprint else reading
