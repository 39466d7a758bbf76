"""This module finds maps by name and checksum, so that a recording or a course gets its ground again."""

import hashlib
import os
from collections import deque
from contextlib import suppress
from functools import lru_cache
from pathlib import Path
from weakref import WeakValueDictionary

import numpy as np
from msgspec.structs import replace

from flightcam.errors import InputError
from flightcam.terrain.kinds import MapFile
from flightcam.terrain.maps.formats import read_map
from flightcam.terrain.maps.map_terrain import MapSource, MapTerrain, mesh_for
from flightcam.terrain.maps.raster import in_metres
from flightcam.terrain.maps.scale import Scale
from flightcam.terrain.maps.voids import fill_voids, flood_the_sea
from flightcam.terrain.terrain import CELL

NARROWEST, WIDEST = 100.0, 1e6  # metres across a map

_in_use: WeakValueDictionary[tuple[str, float], MapTerrain] = WeakValueDictionary()  # by checksum and mesh
_newest: deque[MapTerrain] = deque(maxlen=1)  # which is kept even while nothing flies over it


def open_map(path: Path, scale: Scale, mesh: float | None = None, misread: bool = False) -> MapFile:
    """Read a map now, so that `ground_of` has it at hand.

    The last two arguments give back the ground of a stored file: its mesh, and the units as release 1.4 took them.
    """
    raster = read_map(path, scale)
    misreading = raster.reading_in_1_4
    heights, grid = height_map = in_metres(raster.values, misreading if misread and misreading else raster.reading)
    across = 2 * max(grid.half_size)
    if not NARROWEST <= across <= WIDEST or not min(grid.half_size) > 0:
        raise InputError(
            f"{path}: the map would be {across:,.0f} m across, and must be from {NARROWEST:g} m to "
            f"{WIDEST / 1000:,.0f} km; if its cells are misread, give their size with --map-cell"
        )
    voids = int(np.count_nonzero(np.isnan(heights)))
    if voids == heights.size:
        raise InputError(f"{path}: it holds no heights, only voids")
    sea = flood_the_sea(heights)
    fill_voids(heights)

    digest = hashlib.sha256(grid.fingerprint.encode())
    for row in heights:
        digest.update((row + np.float32(0)).astype("<f4").tobytes())  # adding 0 turns -0.0 into 0.0
    checksum = digest.hexdigest()[:16]
    mesh = mesh or mesh_for(grid)
    was_misread, is_misread = bool(misreading) and not misread, bool(misreading) and misread
    source = MapSource(path.resolve(), scale, raster.warnings, was_misread, is_misread)
    ground = _in_use.get((checksum, mesh))
    if not ground or ground.grid != grid:  # the checksum leaves out where on Earth the grid lies
        ground = _in_use[checksum, mesh] = MapTerrain(height_map, mesh, source, voids, sea)
    ground.source = source
    _newest.append(ground)
    return MapFile(str(source.path), checksum, scale.cell, scale.heights, mesh)


def ground_of(named: MapFile) -> MapTerrain:
    """Return the terrain of a map. Raises InputError if its file has gone or changed."""
    if (named.checksum, named.mesh) not in _in_use:
        find_map(named)
    return _in_use[named.checksum, named.mesh]


def find_map(named: MapFile, beside: Path | None = None) -> MapFile:
    """Find the very ground that a file names: where the map was, or else under the same name in a folder.

    With no checksum, any map of that name will do, as it is read today. Raises InputError.
    """
    if (named.checksum, named.mesh) in _in_use:
        return named
    name = named.name
    paths = [path for path in (Path(named.file), *([beside / name] if beside else [])) if os.path.isfile(path)]  # noqa: PTH113
    scale = Scale(named.cell, named.heights)
    for path in paths:
        if not named.checksum:
            return open_map(path, scale)
        if found := _open_as(named, path, scale):
            return found
    # The user may have opened the map from another place, as it is read today.
    for (checksum, _), ground in list(_in_use.items()):
        if named.checksum and (checksum == named.checksum or ground.source.was_misread):
            with suppress(InputError):
                if found := _open_as(named, ground.source.path, ground.source.scale):
                    return found
    raise InputError(f"its map {paths[0]} has changed" if paths else f"its map {named.file} is missing")


def _open_as(named: MapFile, path: Path, scale: Scale) -> MapFile | None:
    """Open a map in the way that gives this checksum, if any does."""
    try:
        found = open_map(path, scale, named.mesh)
    except InputError:  # at its true size it may be past a limit that it was within
        with suppress(InputError):
            if (found := open_map(path, scale, named.mesh, misread=True)).checksum == named.checksum:
                return found
        raise
    if found.checksum != named.checksum and ground_of(found).source.was_misread:
        with suppress(InputError):
            found = open_map(path, scale, named.mesh, misread=True)
    return found if found.checksum == named.checksum else None


def in_place_of(named: MapFile | None, given: MapFile) -> MapFile:
    """Use the map that the user gave for the one that a file names. If it is the same map, it gives the same ground.

    A picture that was given with no scale, and so is not open yet, takes the scale that the file has for it.
    """
    if named and not given.checksum:
        given = replace(given, cell=named.cell, heights=named.heights)
    if named and named.checksum and (named.checksum, named.mesh) != (given.checksum, given.mesh):
        return _open_as(named, Path(given.file), Scale(given.cell, given.heights)) or find_map(given)
    return find_map(given)


def as_in_1_4(named: MapFile) -> MapFile:
    """Return the ground that release 1.4 made of the same file. Raises InputError if it made none."""
    return open_map(Path(named.file), Scale(named.cell, named.heights), CELL, misread=True)


def misread_twin(named: MapFile | None) -> MapFile | None:
    """Return what release 1.4 made of the same file, but only if that had other heights or cells."""
    with suppress(InputError):
        if named and (ground := ground_of(named)).source.was_misread:
            twin = as_in_1_4(named)
            _newest.append(ground)  # which is still the one that will be flown over
            return twin
    return None


@lru_cache(maxsize=16)
def misread_checksum(named: MapFile) -> str | None:
    """Return the checksum of the `misread_twin`. It is kept, since finding it means reading the file again."""
    twin = misread_twin(named)
    return twin.checksum if twin else None


def describe(named: MapFile) -> str:
    """Return the map's `summary`, and any warnings about how it was read."""
    return "; ".join([summary(named), *ground_of(named).source.warnings])


def summary(named: MapFile) -> str:
    """Return a line that gives the map's size, its heights and its voids."""
    ground = ground_of(named)
    east, north = (2 * half / 1000 for half in ground.grid.half_size)
    wide, long = ground.grid.cell
    line = f"{named.name}: {_rounded_text(east)} x {_rounded_text(north)} km "
    line += f"in cells of {_rounded_text(wide)} x {_rounded_text(long)} m, "
    line += f"from {ground.bottom:z.0f} to {ground.top:z.0f} m high"
    if ground.voids:
        share = ground.voids / ground.grid.columns / ground.grid.rows
        line += f"; {ground.voids:,} {'void was' if ground.voids == 1 else 'voids were'} filled ({share:.1%})"
    if ground.sea:
        line += f", {ground.sea:,} of them as sea"
    return line


def _rounded_text(size: float) -> str:
    return f"{size:.0f}" if size >= 100 else f"{size:.3g}"
