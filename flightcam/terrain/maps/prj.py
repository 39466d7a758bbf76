"""This module reads the .prj file beside an ASCII grid, which names its coordinate reference system and its units."""

import re
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from flightcam.errors import InputError
from flightcam.storage.text import read_text
from flightcam.terrain.maps.grid import DegreeGrid, Grid
from flightcam.terrain.maps.units import unit_named

if TYPE_CHECKING:
    from pyproj import CRS

_LARGEST_DEGREE_CELL = 0.05  # with no .prj to say otherwise, any larger cell is in metres
_UTM_NORTH, _UTM_SOUTH = 32600, 32700  # a zone's number is added to these for its EPSG code


class Prj(NamedTuple):
    """A Prj holds what a .prj file says. Each part is None if the file leaves it unsaid."""

    path: Path | None = None
    system: "CRS | None" = None
    is_in_degrees: bool | None = None
    cell_unit: float | None = None  # in metres
    height_unit: float | None = None
    is_unknown_mercator: bool = False


def read_prj(map_path: Path) -> Prj:
    """Read the .prj beside a map, if it has one."""
    path = next((path for path in map(map_path.with_suffix, (".prj", ".PRJ")) if path.is_file()), None)
    if not path:
        return Prj()
    from flightcam.terrain.maps import crs

    text = read_text(path).strip()
    # pyproj would take a bare word for the nearest name that it knows, and a PROJ string may name other files.
    is_wkt_or_code = re.match(r"(?i)\w+\s*\[|epsg:\d+$", text)
    system = crs.from_text(text) if is_wkt_or_code else None
    if system and (system.is_geographic or system.is_projected):
        return Prj(path, system, system.is_geographic, crs.cell_unit(system), crs.height_unit(system))
    return _read_loosely(path, text.lower())


def _read_loosely(path: Path, text: str) -> Prj:
    """Find the units and the zone of UTM in text that pyproj refuses: incomplete WKT, or Arc/Info's keywords."""
    from flightcam.terrain.maps import crs

    across, upward, *_ = *re.split(r"vert_?cr?s", text), ""
    is_projected = "projc" in text
    cell_unit = _unit_in(across, keyword="units")
    zone = re.search(r"utm[ _\s]+zone[ _\s]+(\d\d?)([ns])", text)
    system = None
    if zone and 1 <= int(zone[1]) <= 60:
        system = crs.from_code((_UTM_SOUTH if zone[2] == "s" else _UTM_NORTH) + int(zone[1]))
    is_in_degrees = False if is_projected else "geog" in text or None
    is_mercator = "mercator" in re.sub(r"(transverse|oblique)[ _]mercator", "", text)
    height_unit = _unit_in(upward, keyword="zunits") or _unit_after("zunits", text)
    return Prj(path, system, is_in_degrees, cell_unit, height_unit, is_mercator)


def _unit_in(text: str, keyword: str) -> float | None:
    """Return the metres in the last unit of length that WKT names, or else in the unit after Arc/Info's keyword."""
    units = [unit for name in re.findall(r'unit\s*\[\s*"([^"]*)"', text) if (unit := unit_named(name))]
    return units[-1] if units else _unit_after(keyword, text)


def _unit_after(keyword: str, text: str) -> float | None:
    found = re.search(rf"\b{keyword}\s+(\w+)", text)
    return unit_named(found[1]) if found else None


def grid_of(cells: Grid, prj: Prj, warnings: list[str]) -> Grid:
    """Return the true size and the place of cells that are given in the file's own units."""
    x, y = cells.centre
    is_in_degrees = max(cells.step) < _LARGEST_DEGREE_CELL if prj.is_in_degrees is None else prj.is_in_degrees
    is_in_degrees = is_in_degrees and abs(y) < 90 and abs(x) <= 360
    if prj.system and prj.system.is_geographic == is_in_degrees:
        from flightcam.terrain.maps import crs

        if is_in_degrees:
            return crs.degree_grid(cells, prj.system)
        return crs.projected_grid(cells, prj.system, prj.cell_unit or 1.0, warnings)
    if is_in_degrees:
        return DegreeGrid(cells.columns, cells.rows, cells.step, cells.centre)
    if prj.is_unknown_mercator:
        raise InputError(
            f"{prj.path}: this Mercator grid is not described in full, and its metres are not true ones; "
            "give the size of a cell with --map-cell"
        )
    if prj.path and not prj.cell_unit:
        warnings.append(f"{prj.path.name} names no grid that fits it, so its cells are taken as metres")
    unit = prj.cell_unit or 1.0
    return replace(cells, step=(cells.step[0] * unit, cells.step[1] * unit))
