"""This module reads what a GeoTIFF's keys say of its grid and its units. The keys have tifffile's names."""

from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np

from flightcam.errors import InputError
from flightcam.terrain.maps.grid import DegreeGrid, Grid
from flightcam.terrain.maps.units import FOOT, US_SURVEY_FOOT

if TYPE_CHECKING:
    from pyproj import CRS

Keys = dict[str, Any]

_GEOGRAPHIC = 2  # a model type: coordinates are longitudes and latitudes
_AT_POINTS = 2  # a raster type: the tie point is a cell's centre, and not its corner
_USER_DEFINED = 32767  # in place of an EPSG code
_WGS_84 = 4326
_DEGREE = 9102
_CLASSIC_DATUMS = range(6120, 6800)  # each of these has a geographic system whose code is less by _DATUM_TO_SYSTEM
_DATUM_TO_SYSTEM = 2000
_COMMON_UNITS = {9001: 1.0, 9002: FOOT, 9003: US_SURVEY_FOOT}  # metres, by EPSG code
_UTM_PROJECTIONS = (*range(16001, 16061), *range(16101, 16161))  # EPSG codes of the zones, on no particular datum
_ESRI_WKT = "ESRI PE String = "  # in a citation, before the whole system as well-known text


def cells_of(path: Path, keys: Keys, columns: int, rows: int) -> Grid:
    """Return the grid in the file's own units."""
    if "ModelTransformation" in keys:
        (east, skew, _, west), (other_skew, south, _, top), *_ = keys["ModelTransformation"]
        north = 0 if skew or other_skew else -south
    elif "ModelPixelScale" in keys and "ModelTiepoint" in keys:
        east, north, _ = keys["ModelPixelScale"]
        column, row, _, x, y, _ = np.ravel(keys["ModelTiepoint"])[:6].tolist()
        west, top = x - column * east, y + row * north
    else:
        raise _unknown(path, "it has no projection and no scale")
    if not (east > 0 and north > 0):
        raise _unknown(path, "its projection does not have north at the top")
    half = 0 if keys.get("GTRasterTypeGeoKey") == _AT_POINTS else 1
    centre = (west + east * (columns - 1 + half) / 2, top - north * (rows - 1 + half) / 2)
    return Grid(columns, rows, (east, north), centre)


def grid_of(path: Path, keys: Keys, cells: Grid, warnings: list[str]) -> Grid:
    """Return the true size and the place of cells that are given in the file's own units."""
    if keys.get("GTModelTypeGeoKey") == _GEOGRAPHIC and abs(cells.centre[1]) < 90:
        return _degree_grid(cells, _geographic_code(keys))
    from flightcam.terrain.maps import crs

    system, unit = _projected_system(keys), cell_unit(keys)
    if system and unit:
        return crs.projected_grid(cells, system, unit, warnings)
    code = int(keys.get("ProjectedCSTypeGeoKey", _USER_DEFINED))
    name = "" if code == _USER_DEFINED else f" (EPSG:{code})"
    if not unit or (code == _USER_DEFINED and keys.get("ProjectionGeoKey") not in _UTM_PROJECTIONS):
        raise _unknown(path, f"its projection{name} is not known, so the true size of its cells is not")
    warnings.append(f"its grid{name} is not known, so its cells are taken at the size that it gives")
    return replace(cells, step=(cells.step[0] * unit, cells.step[1] * unit))


def cell_unit(keys: Keys) -> float | None:
    """Return the metres in a unit of a projected grid. GeoTIFF 1.1 leaves that to the grid's EPSG code."""
    if not keys or keys.get("GTModelTypeGeoKey") == _GEOGRAPHIC:
        return None
    from flightcam.terrain.maps import crs

    if unit := _unit_with_code(keys.get("ProjLinearUnitsGeoKey")) or keys.get("ProjLinearUnitSizeGeoKey"):
        return float(unit)
    system = _projected_system(keys)
    return crs.cell_unit(system) if system else None


def height_unit(keys: Keys) -> float | None:
    """Return the metres in a unit of height, if the keys name the unit or a vertical system."""
    if unit := _unit_with_code(keys.get("VerticalUnitsGeoKey")):
        return unit
    if "VerticalCSTypeGeoKey" not in keys and not _esri_wkt(keys):
        return None
    from flightcam.terrain.maps import crs

    system = crs.from_code(int(keys.get("VerticalCSTypeGeoKey", _USER_DEFINED))) or crs.from_text(_esri_wkt(keys))
    return crs.height_unit(system) if system else None


def height_scale_and_offset(keys: Keys) -> tuple[float, float]:
    """Return the scale and offset of the heights. A vertical system takes them from the tie point."""
    has_vertical_system = "VerticalCSTypeGeoKey" in keys or "VerticalUnitsGeoKey" in keys
    if has_vertical_system and "ModelTiepoint" in keys and (scale := keys.get("ModelPixelScale", (0, 0, 0))[2]):
        _, _, value, _, _, height = np.ravel(keys["ModelTiepoint"])[:6].tolist()
        return scale, height - value * scale
    return 1.0, 0.0


def _degree_grid(cells: Grid, code: int) -> DegreeGrid:
    if code not in (_WGS_84, _USER_DEFINED):
        from flightcam.terrain.maps import crs

        system = crs.from_code(code)
        if system and system.is_geographic:
            return crs.degree_grid(cells, system)
    return DegreeGrid(cells.columns, cells.rows, cells.step, cells.centre)


def _projected_system(keys: Keys) -> "CRS | None":
    from flightcam.terrain.maps import crs

    system = (
        crs.from_code(int(keys.get("ProjectedCSTypeGeoKey", _USER_DEFINED)))
        or crs.from_text(_esri_wkt(keys))
        or crs.from_parts(int(keys.get("ProjectionGeoKey", 0)), _geographic_code(keys))
    )
    return system if system and system.is_projected else None


def _geographic_code(keys: Keys) -> int:
    """Return the EPSG code of the file's latitudes and longitudes, which it may give by naming their datum alone."""
    code = int(keys.get("GeographicTypeGeoKey", _USER_DEFINED))
    datum = int(keys.get("GeogGeodeticDatumGeoKey", _USER_DEFINED))
    is_in_degrees = keys.get("GeogAngularUnitsGeoKey", _DEGREE) == _DEGREE
    return datum - _DATUM_TO_SYSTEM if code == _USER_DEFINED and datum in _CLASSIC_DATUMS and is_in_degrees else code


def _esri_wkt(keys: Keys) -> str:
    return str(keys.get("PCSCitationGeoKey", "")).partition(_ESRI_WKT)[2]


def _unit_with_code(code: int | None) -> float | None:
    if code is None or code in _COMMON_UNITS:
        return _COMMON_UNITS.get(code or 0)
    from flightcam.terrain.maps import crs

    return crs.unit_with_code(int(code))


def _unknown(path: Path, cause: str) -> InputError:
    return InputError(f"{path}: {cause}; save it in degrees (EPSG:4326) or UTM, or give a cell's size with --map-cell")
